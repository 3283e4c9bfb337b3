import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { refuse } from "../../base/problem.ts";
import { pathInRules } from "../../engine/rules/path-in-folder.ts";
import { copyPermissions, refuseReadOnly } from "../../engine/rules/permissions.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { onFile } from "../../records/input/file.ts";
import { identityOf, inputIdentity } from "../../records/input/file-identity.ts";

export type Write = (text: string | Uint8Array) => Promise<void>;

async function toStandardOutput(text: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const STANDARD_OUTPUT = 1;

/** All that a run reads. */
interface Inputs {
  files: (string | undefined)[];
  rulebooks: Rulebook[];
}

function refuseInput(output: string | number, { files, rulebooks }: Inputs): void {
  const place = { file: typeof output === "string" ? output : "standard output" };
  const identity = identityOf(output);
  const input = identity && [...files, "-"].find((file) => file !== undefined && inputIdentity(file) === identity);
  if (input)
    refuse(
      `the output would replace an input: ${input === "-" ? "standard input" : input}`,
      "choose another name",
      place,
    );
  const [path] = rulebooks.flatMap((rulebook) => pathInRules(rulebook, output) ?? []);
  if (path !== undefined)
    refuse(`the output would be an input too: ${path} in the rules folder`, "write it outside the rules folder", place);
}

/** Gives `produce` a way to write to standard output, or to a file that appears only once it is whole. */
export async function writeTo<Value>(
  path: string | undefined,
  inputs: Inputs,
  produce: (write: Write) => Promise<Value>,
): Promise<Value> {
  if (path === undefined || path === "-") {
    refuseInput(STANDARD_OUTPUT, inputs);
    return produce(toStandardOutput);
  }
  refuseInput(path, inputs);
  const existing = onFile(path, () => statSync(path, { throwIfNoEntry: false }));

  // A device or a pipe is written to as it is. A link is written through.
  const isDirect = existing && !existing.isFile();
  if (existing?.isFile()) refuseReadOnly(path, existing, path);
  const target = existing?.isFile() ? realpathSync.native(path) : path;
  const partial = isDirect ? path : join(dirname(target), `.${basename(target)}.${randomUUID().slice(0, 8)}.partial`);
  const file = onFile(path, () => openSync(partial, isDirect ? "w" : "wx", existing?.mode));
  if (!isDirect) process.once("exit", () => rmSync(partial, { force: true }));
  for (const [signal, status] of Object.entries(SIGNALS)) process.once(signal, () => process.exit(status));

  const value = await produce(async (text) => onFile(path, () => writeFileSync(file, text)));
  onFile(path, () => {
    if (!isDirect) fsyncSync(file);
    closeSync(file);
    if (existing?.isFile()) copyPermissions(existing, partial);
    if (!isDirect) renameSync(partial, target);
  });
  return value;
}
