// Every rule goes out in each format, comes back, and must be proved the same.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { COMMAND, printRace, race } from "./measure.mjs";

export function benchExchange({ campus, scratch, rounds }) {
  // A command that exits with 1 has left a rule out or found a difference, and this then throws.
  const run = (args) => execFileSync(process.execPath, args, { cwd: campus, stdio: "pipe" });
  const contenders = {};
  for (const format of ["banner", "catalog"]) {
    const [table, back] = [join(scratch, `${format}.csv`), join(scratch, format)];
    const out = [COMMAND, "export", "--format", format, "--out", table];
    const compare = [COMMAND, "diff", "rules", back, "--meaning"];
    for (const args of [out, [COMMAND, "import", table, "--out", back], compare]) run(args);
    Object.assign(contenders, { [`export as ${format}`]: out, [`diff --meaning with the ${format}`]: compare });
  }
  printRace("out and back; all proved the same", race(contenders, campus, rounds));
}
