// A comparison in words, for the terminal and the report.
import { capitalize, gradeText, listOf, numeral, plural } from "../../../base/words.ts";
import type { Status } from "../../../engine/decision/decision.ts";
import { approvalText } from "../../../engine/record/wording.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { both, fileText, type Pair, ruleText } from "../folder-pair.ts";
import { headedScriptsOf } from "../headed-scripts.ts";
import { type CourseComparison, SIDES, type Side } from "./compare.ts";
import type { TranscriptRow } from "./student-from-facts.ts";
import { stricterFor, type Witness } from "./witness.ts";

/** What to call each folder. */
export type FolderNames = Record<Side, string>;

const OUTCOMES: Record<Status, string> = {
  met: "admitted",
  conditional: "admitted conditionally",
  "needs-approval": "sent for approval",
  "not-met": "refused",
  error: "given an error",
};

function rowText({ course, grade, term, credits }: TranscriptRow, checked: string | undefined): string {
  if (term && term === checked) return `${course}${grade === null ? "" : ` (${gradeText(grade)})`} in the same term`;
  const notes = [
    grade === null ? "in progress" : gradeText(grade),
    credits !== undefined && plural(Number(credits), "credit"),
    term,
  ];
  return `${course} (${notes.filter(Boolean).join(", ")})`;
}

function studentText({ transcript, term, section, part }: Witness): string {
  const { id, name, courses, programs, minors, standing, scores, approvals, attributes } = transcript;
  const sittings = Object.entries(scores ?? {}).flatMap(([exam, own]) =>
    [own].flat().map((sitting) => {
      const { score, term: when } =
        typeof sitting === "object" && sitting ? sitting : { score: sitting, term: undefined };
      return `a score of ${score} on ${exam}${when ? ` in ${when}` : ""}`;
    }),
  );
  const has = [
    ...courses.map((row) => rowText(row, term)),
    ...sittings,
    ...(standing ? [`${standing} standing`] : []),
    ...(programs ?? []).map((program) => `a major in ${program}`),
    ...(minors ?? []).map((minor) => `a minor in ${minor}`),
    ...(approvals ?? []).map(({ by }) => approvalText(by)),
    ...Object.entries({ id, name, ...attributes }).flatMap(([key, value]) =>
      value === undefined ? [] : `${key} ${JSON.stringify(value)}`,
    ),
  ];
  const isDated =
    courses.some((row) => row.term && row.term !== term) || JSON.stringify(scores ?? {}).includes('"term"');
  const places = [isDated && term, section && `section ${section}`, part && `part ${part} of the term`].filter(Boolean);
  return `${places.length > 0 ? `in ${places.join(", ")}, ` : ""}a student with ${listOf(has, "and") || "an empty record"}`;
}

function witnessText(witness: Witness, names: FolderNames): string {
  const worse = stricterFor(witness);
  const under = (side: Side): string => `${OUTCOMES[witness[side]]} by ${names[side]}`;
  return `${capitalize(studentText(witness))} is ${under(worse === "before" ? "after" : "before")}, and ${under(worse)}.`;
}

/** What kind of finding it is. Those of one kind have the same words. */
export function verdictOf(comparison: CourseComparison, names: FolderNames): string {
  if (comparison.meaning === "same") return "the same";
  if (comparison.meaning === "unknown")
    return comparison.broken
      ? `the rule in ${names[comparison.broken.side]} does not work`
      : "not proved the same, and no student was found who tells them apart";
  const { absent, stricter, witnesses, isAboutMarks } = comparison;
  if (absent) return `${names[absent]} has no rule, and does not list the course as open`;
  const verdict =
    witnesses.length > 1
      ? "each is stricter for some students"
      : `${names[stricterFor(witnesses[0])]} is stricter${stricter ? "" : " for some students"}`;
  return isAboutMarks ? `${verdict}, but only about a pass that has no grade` : verdict;
}

/** The verdict, with when it holds. */
export const headlineOf = (comparison: CourseComparison, names: FolderNames): string =>
  [comparison.period.label, verdictOf(comparison, names)].filter(Boolean).join(", ");

/** The sentences that bear the verdict out. */
export function evidenceOf(comparison: CourseComparison, names: FolderNames): string[] {
  if (comparison.meaning === "differs")
    return comparison.absent ? [] : comparison.witnesses.map((each) => witnessText(each, names));
  return comparison.meaning === "unknown" && comparison.broken ? [comparison.broken.problem] : [];
}

/** Each folder's name with its rule, and again with each policy that the other folder has not got in that form. */
export function rulesOf(
  { course, period }: CourseComparison,
  books: Pair<Rulebook>,
  names: FolderNames,
): [name: string, text: string][] {
  const policies = both(books, (book) => headedScriptsOf("policy", book, course.code));
  return both(books, (book, side) => {
    const changed = [...policies[side].keys()].filter(
      (file) => policies[0].get(file)?.text !== policies[1].get(file)?.text,
    );
    const texts = [
      ruleText(book, course.code, period.term),
      ...changed.map((file) => `${file}: ${fileText(book, file)}`),
    ];
    return texts.map((text): [string, string] => [names[SIDES[side]], text]);
  }).flat();
}

export function totalsOf(comparisons: CourseComparison[]): string {
  const count = (wanted: CourseComparison["meaning"]): number =>
    comparisons.filter(({ meaning }) => meaning === wanted).length;
  const broken = comparisons.filter((each) => each.meaning === "same" && each.isBroken).length;
  const counts = [
    `${numeral(count("same") - broken)} proved the same`,
    `${numeral(count("differs"))} different`,
    `${numeral(count("unknown"))} unknown`,
    ...(broken > 0 ? [`${numeral(broken)} broken alike in both`] : []),
  ];
  return `${plural(comparisons.length, "course")}: ${counts.join(", ")}`;
}
