import { existsSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../base/collections.ts";
import { describePlace } from "../base/problem.ts";
import { numeral, plural } from "../base/words.ts";
import { readPublished } from "../import/entries.ts";
import { type ImportReport, importInto } from "../import/import.ts";
import { readInput } from "../input/file.ts";
import { inputIdentity } from "../input/identity.ts";
import { jsonLine, printable } from "../render/terminal.ts";
import { scanFolder } from "../rules/folder.ts";
import { SETTINGS_FILE } from "../rules/layout.ts";
import { settingsIn } from "../rules/university.ts";
import { complain, Exit, inFolder, print, section } from "./output.ts";

/** "this has two readings: the comma may…" is a cause; the author's words, in quotes at the end, are not. */
const splitCause = (message: string): [cause: string, words: string] => {
  const [, cause = message, words = ""] = /^(.*?): ((?:after )?"(?:[^"\\]|\\.)*")$/.exec(message) ?? [];
  return [cause, words];
};

function reportText({ imported, needsReview, remarks, kept, removed, unlisted }: ImportReport, out: string): string {
  const causes = [...groupBy(needsReview, ({ message }) => splitCause(message)[0])].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const total = imported.length + needsReview.length;
  const rowOf = (problem: ImportReport["needsReview"][number]): string =>
    `${describePlace(problem) || problem.course}  ${splitCause(problem.message)[1]}`.trimEnd();
  const remarkRows = [...groupBy(remarks, ({ text }) => text)].map(
    ([text, same]) => `${text}  in ${same.map(({ course }) => course).join(", ")}`,
  );
  return [
    ...causes.map(([cause, problems]) => section(`Needs review (${problems.length}): ${cause}`, problems.map(rowOf))),
    section(`Remarks, shown to students and not enforced (${remarks.length})`, remarkRows),
    section(`Edited since an import, and left as they are (${kept.length})`, kept),
    section(`Removed, since these courses now have no prerequisites (${removed.length})`, removed),
    section(`No longer in the catalog (${unlisted.length})`, unlisted),
    `Imported ${numeral(imported.length)} of ${plural(total, "rule")} into ${printable(out)}.\n`,
    needsReview.length > 0
      ? `The rest are errors until they are mended. To see how: prereq lint ${printable(out)}\n`
      : "",
  ].join("");
}

export async function importCatalog(file: string, { out, json }: { out: string; json?: boolean }): Promise<Exit> {
  const hasSettings = existsSync(join(out, SETTINGS_FILE));
  const columns = hasSettings ? await inFolder(out, () => settingsIn(scanFolder(out)).columns) : {};
  const published = await readPublished(await readInput(file), columns);
  complain(
    published.strays.filter(({ hasText }) => !hasText),
    "warning",
  );
  const report = await importInto(published, out, inputIdentity(file));
  print(
    json
      ? jsonLine({ ...report, needsReview: report.needsReview.map(({ excerpt: _, ...problem }) => problem) })
      : reportText(report, out),
  );
  return report.needsReview.length > 0 ? Exit.No : Exit.Yes;
}
