import { join } from "node:path";
import { initialise } from "../../authoring/init/init.ts";
import { printable } from "../../registration/render/terminal.ts";
import { Exit, print } from "./output.ts";

export async function init(folder: string | undefined, { rules }: { rules: string }): Promise<Exit> {
  const root = folder ?? rules;
  const written = initialise(root).map((path) => `  ${join(root, path)}`);
  const where = root === "rules" ? "" : ` ${root}`;
  const lines =
    written.length > 0
      ? ["Wrote", ...written, "", `Next: prereq lint${where} && prereq test${where}`]
      : [`${root} has all that it needs.`];
  print(`${lines.map(printable).join("\n")}\n`);
  return Exit.Yes;
}
