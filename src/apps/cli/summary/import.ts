import type { ImportReport } from "../../../authoring/import/import.ts";
import { groupBy } from "../../../base/collections.ts";
import { describePlace } from "../../../base/problem.ts";
import { numeral, plural, someOf } from "../../../base/words.ts";
import { clipped, fits, ranking, type Screen } from "../../../registration/render/screen.ts";
import { printable } from "../../../registration/render/terminal.ts";
import { section } from "../output.ts";
import { causesOf, splitCause } from "./causes.ts";
import { commandLine, SEE_ALL } from "./next-command.ts";
import { sheetLine, statesText } from "./states.ts";

const MOST_CAUSES = 5;
const REMARKS = "Remarks, shown to students and not enforced";
const KEPT = "Edited since an import, and left as they are";
const CHANGED = "Changed in the catalog since they were confirmed or edited, and still in force";

const counted = (heading: string, rows: string[]): string => section(`${heading} (${rows.length})`, rows);

function everything({ needsReview, remarks, kept, changed }: ImportReport): string {
  const causes = [...groupBy(needsReview, ({ message }) => splitCause(message)[0])].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const rowOf = (problem: ImportReport["needsReview"][number]): string =>
    `${describePlace(problem) || problem.course}  ${splitCause(problem.message)[1]}`.trimEnd();
  const remarkRows = [...groupBy(remarks, ({ text }) => text)].map(
    ([text, same]) => `${text}  in ${same.map(({ course }) => course).join(", ")}`,
  );
  return [
    ...causes.map(([cause, problems]) => section(`Needs review (${problems.length}): ${cause}`, problems.map(rowOf))),
    section(`${REMARKS} (${remarks.length})`, remarkRows),
    counted(KEPT, kept),
    counted(CHANGED, changed),
  ].join("");
}

function commonest({ needsReview, remarks, kept, changed }: ImportReport, screen: Screen): string {
  const causes = causesOf(needsReview, ({ message }) => splitCause(message)[0]);
  const heading = screen.palette.bold(`Needs review (${numeral(needsReview.length)}), the commonest causes first`);
  const remarked = remarks.map(({ course }) => course);
  const line = (label: string, items: string[], noun: string): string =>
    items.length > 0
      ? `${clipped(`${label} (${numeral(items.length)}): ${someOf([...new Set(items)], noun)}`, screen.width)}\n`
      : "";
  return [
    causes.length > 0 ? `${heading}\n${ranking(causes, MOST_CAUSES, "causes", screen)}\n` : "",
    line(REMARKS, remarked, "course"),
    line(KEPT, kept, "file"),
    line("Changed in the catalog, and still in force", changed, "file"),
    `${SEE_ALL}\n`,
  ].join("");
}

function nextStep({ needsReview, remarks, states }: ImportReport, rules: string): string {
  if (states.changed > 0) return sheetLine(rules);
  if (needsReview.length + remarks.length > 0) return commandLine("review", { rules });
  return states.doubtful > 0 ? sheetLine(rules) : commandLine("lint", { rules });
}

function ending(report: ImportReport, out: string): string {
  const { imported, needsReview, states } = report;
  const total = plural(imported.length + needsReview.length, "rule");
  return [
    states.changed + states.doubtful + states.confirmed > 0 ? `${statesText(states)}\n` : "",
    `Imported ${numeral(imported.length)} of ${total} into ${printable(out)}.`,
    needsReview.length > 0 ? " The rest admit nobody until they are mended." : "",
    `\nNext: ${nextStep(report, out)}\n`,
  ].join("");
}

export function importSummary(report: ImportReport, out: string, all: boolean, screen: Screen): string {
  // A changed rule is named once.
  const shown = { ...report, kept: report.kept.filter((file) => !report.changed.includes(file)) };
  const [full, end] = [everything(shown), ending(report, out)];
  return [
    // These are never shortened, since a second import with --all would find nothing more to remove.
    counted("Removed, since the table no longer has these prerequisites", report.removed),
    counted("No longer in the catalog", report.unlisted),
    all || fits(full + end, screen) ? full : commonest(shown, screen),
    end,
  ].join("");
}
