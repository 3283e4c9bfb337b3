import { join } from "node:path";
import { exportFrom, type FormatName } from "../../authoring/export/export.ts";
import { groupBy } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { numeral, plural } from "../../base/words.ts";
import { situationOf } from "../../engine/decision/check-options.ts";
import { printable } from "../../registration/render/terminal.ts";
import { openRulebook } from "./inputs.ts";
import { writeTo } from "./out-file.ts";
import { Exit, warn } from "./output.ts";

interface ExportOptions {
  rules: string;
  format: FormatName;
  term?: string;
  out?: string;
}

const NO_POLICIES = "the table has no place for them. It admits the students whom only a policy refuses";

export async function exportRules(options: ExportOptions): Promise<Exit> {
  const { rules, format, out } = options;
  if (out !== undefined && /\.(xlsx?|ods|json|tsv)$/i.test(out))
    refuse("an export is CSV", "end its name in .csv", { file: out });
  const rulebook = await openRulebook(rules);
  const { term } = situationOf(options, rulebook.university, "--");
  const { written, leftOut, policies, warnings } = await writeTo(
    out,
    { files: [], rulebooks: [rulebook] },
    async (write) => {
      const done = await exportFrom(rulebook, format, term);
      await write(done.text);
      return done;
    },
  );
  warn(warnings);
  const reasons = [...groupBy(leftOut, ({ reason }) => reason)].sort(([, a], [, b]) => b.length - a.length);
  const lines = [
    ...reasons.flatMap(([reason, same]) => [
      `Left out (${numeral(same.length)}), since ${reason}`,
      `  ${same.map(({ course }) => course).join(", ")}`,
    ]),
    ...(policies.length > 0 ? [`Policies left out (${numeral(policies.length)}), since ${NO_POLICIES}`] : []),
    ...policies.map(({ file, reason }) => `  ${join(rules, file)}: ${reason}`),
    `Exported ${numeral(written)} of ${plural(written + leftOut.length, "course")}.`,
  ];
  process.stderr.write(lines.map((line) => `${printable(line)}\n`).join(""));
  return leftOut.length > 0 || policies.length > 0 ? Exit.No : Exit.Yes;
}
