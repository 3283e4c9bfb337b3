import type { Command } from "commander";
import { compareMeanings } from "../../authoring/diff/equivalence/compare.ts";
import { type DiffReport, reportPage } from "../../authoring/diff/equivalence/report.ts";
import type { FolderNames } from "../../authoring/diff/equivalence/wording.ts";
import type { Pair } from "../../authoring/diff/folder-pair.ts";
import { changesBetween, type RuleChange } from "../../authoring/diff/rule-changes.ts";
import { type SeatChange, type SeatsInFolder, seatChanges } from "../../authoring/diff/seat-changes.ts";
import { groupBy } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { situationOf } from "../../engine/decision/check-options.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { readInput } from "../../records/input/file.ts";
import { readInputs, studentsOf, type TranscriptFiles } from "../../records/transcript/read.ts";
import { readRoster, rosterWarnings } from "../../records/transcript/roster.ts";
import type { Term } from "../../records/university/terms.ts";
import { STATUS_LABELS } from "../../registration/render/marks.ts";
import { exceptionsOf, reasonOf } from "../../registration/render/reason.ts";
import { screenOf } from "../../registration/render/screen.ts";
import { jsonLine } from "../../registration/render/terminal.ts";
import { openPair } from "./diff-folders.ts";
import { writeTo } from "./out-file.ts";
import { Exit, print, section, warn, warnOfRows } from "./output.ts";
import { meaningJson, meaningText, unproved } from "./summary/equivalence.ts";

interface DiffOptions extends Partial<TranscriptFiles> {
  base?: string;
  roster?: string;
  term?: string;
  json?: boolean;
  meaning?: boolean;
  out?: string;
  all?: boolean;
}

/** Each folder reads the files for itself, since they may differ on what a grade or a code means. */
async function compareSeats(books: Pair<Rulebook>, options: DiffOptions): Promise<SeatChange[] | undefined> {
  const { transcript, roster, term } = options;
  if (!transcript && !roster) return undefined;
  if (!transcript || !roster || !term)
    refuse("to see who is affected, diff needs all three of --transcript, --roster and --term", "add what is missing");
  const [inputs, rosterFile] = [await readInputs({ ...options, transcript }), await readInput(roster)];
  const sideOf = async (rulebook: Rulebook): Promise<SeatsInFolder> => {
    const { university } = rulebook;
    const own = situationOf({ term }, university, "--").term as Term;
    return {
      rulebook,
      term: own,
      roster: await readRoster(rosterFile, own, university),
      students: await studentsOf(inputs, university, own),
    };
  };
  const sides: Pair<SeatsInFolder> = [await sideOf(books[0]), await sideOf(books[1])];
  warn(rosterWarnings(sides[1].roster, sides[1].students));
  warnOfRows(sides[1].students.warnings);
  return seatChanges(sides);
}

function changesText(changes: RuleChange[]): string {
  const causes = groupBy(
    changes.flatMap(({ course, causes }) => causes.map((cause) => ({ course, cause }))),
    ({ cause }) => cause,
  );
  const rows = [...causes].map(([cause, same]) => `${cause}: ${same.map(({ course }) => course).join(", ")}`);
  return changes.length > 0 ? section(`Courses whose rules changed (${changes.length})`, rows) : "No rule changed.\n";
}

function seatText({ student, course, before, after }: SeatChange): string {
  const gained = exceptionsOf(after).map((exception) => `by exception: ${exception}`);
  const lost = after.exception ? [] : exceptionsOf(before).map((exception) => `had the exception: ${exception}`);
  const why = [...gained, reasonOf(after) || `no longer stopped by: ${reasonOf(before)}`, ...lost];
  return `${student}  ${course}  ${STATUS_LABELS[before.status].short} → ${STATUS_LABELS[after.status].short}  ${why.join("; ")}`;
}

function seatsText(seats: SeatChange[]): string {
  const headings = { loses: "Lose a seat", gains: "Gain a seat", other: "Change status only" };
  const sections = Object.entries(headings).map(([change, heading]) => {
    const rows = seats.filter((seat) => seat.change === change).map(seatText);
    return section(`${heading} (${rows.length})`, rows);
  });
  return sections.join("") || "No registration changes its status.\n";
}

async function compare(names: FolderNames, books: Pair<Rulebook>, options: DiffOptions): Promise<DiffReport> {
  const [term] = books.map(({ university }) => situationOf(options, university, "--").term?.name);
  const report = { books, names, term, comparisons: await compareMeanings(books, term) };
  const inputs = { files: [options.transcript, options.roster, options.scores, options.approvals], rulebooks: books };
  if (options.out !== undefined)
    await writeTo(options.out, inputs, async (write) => {
      for (const piece of reportPage(report)) await write(piece);
    });
  return report;
}

export async function diff(
  first: string | undefined,
  second: string | undefined,
  options: DiffOptions,
  command: Command,
): Promise<Exit> {
  const { out, meaning, json, all = false } = options;
  if (out !== undefined && !meaning) refuse("only a comparison of meanings has a report", "add --meaning");
  if (out !== undefined && !/\.html?$/i.test(out))
    refuse("the report is a web page", "end its name in .html", { file: out });
  const { names, books } = await openPair(first, second, options.base, command);
  const seats = await compareSeats(books, options);
  const report = meaning ? await compare(names, books, options) : undefined;
  const changes = report && !json ? [] : changesBetween(books);
  if (json) print(jsonLine({ rules: report ? meaningJson(report, changes) : changes, seats }));
  else {
    print(report ? meaningText(report, all, screenOf(process.stdout)) : changesText(changes));
    if (seats) print(seatsText(seats));
  }
  return (report ? unproved(report) : changes).length > 0 || seats?.length ? Exit.No : Exit.Yes;
}
