import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the run one folder to write in, and removes it afterwards. */
export default function setup() {
  const scratch = mkdtempSync(join(tmpdir(), "prereq-tests-"));
  process.env.PREREQ_SCRATCH = scratch;
  process.env.XDG_CACHE_HOME = join(scratch, "cache");
  // Nothing here uses the network, and loading certificates would slow the start of every command.
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => rmSync(scratch, { recursive: true, force: true });
}
