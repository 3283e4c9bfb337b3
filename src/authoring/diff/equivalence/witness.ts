// A witness is a made-up student to whom two folders give different statuses. Each is read and decided as `check` would.

import { unlessRefused } from "../../../base/problem.ts";
import type { Checker } from "../../../engine/decision/checker.ts";
import { STATUSES, type Status } from "../../../engine/decision/decision.ts";
import { documentOf } from "../../../records/input/document.ts";
import { studentFromJson } from "../../../records/transcript/from-json.ts";
import type { Transcript } from "../../../records/transcript/transcript.ts";
import { type Pair, termIn } from "../folder-pair.ts";

export interface WitnessCandidate {
  course: string;
  transcript: Transcript;
  /** The term to check for. */
  term?: string;
  section?: string;
  part?: string;
}

export interface Witness extends WitnessCandidate {
  before: Status;
  after: Status;
}

/** The folder that gives the worse status. */
export const stricterFor = ({ before, after }: Witness): "before" | "after" =>
  STATUSES.indexOf(before) > STATUSES.indexOf(after) ? "before" : "after";

const MOST_SIMPLIFICATIONS = 200;

/** The transcript with one thing less, in each way. */
function simpler(transcript: Transcript): Transcript[] {
  const without = (object: object, key: string): object =>
    Object.fromEntries(Object.entries(object).filter(([each]) => each !== key));
  const parts = Object.entries(transcript).flatMap(([name, value]) => {
    const smaller: object[] = Array.isArray(value)
      ? value.map((_, index) => value.toSpliced(index, 1))
      : Object.keys(typeof value === "object" && value ? value : {}).map((key) => without(value, key));
    const dropped = name !== "courses" && smaller.length === 0 ? [without(transcript, name)] : [];
    return [...dropped, ...smaller.map((each) => ({ ...transcript, [name]: each }))];
  });
  const { courses } = transcript;
  const uncounted = courses.flatMap((row, index) =>
    row.credits === undefined ? [] : { ...transcript, courses: courses.with(index, { ...row, credits: undefined }) },
  );
  return [...parts, ...uncounted] as Transcript[];
}

/** There is none for a record that the folder would refuse. */
async function statusesUnder(checker: Checker, candidates: WitnessCandidate[]): Promise<(Status | undefined)[]> {
  const { rulebook } = checker;
  const questions = candidates.map(({ course: code, transcript, term, section, part }) => {
    const course = rulebook.find(code);
    const record = unlessRefused(() => {
      const student = studentFromJson(documentOf(transcript), rulebook.university);
      return checker.recordOf(student, { term: termIn(rulebook, term), section, part });
    });
    if (!record) return undefined;
    return course ? { record, course } : "error";
  });
  const rulings = (await checker.judge(questions.filter((each) => typeof each === "object"))).reverse();
  return questions.map((each) => (typeof each === "object" ? rulings.pop()?.status : each));
}

/** The candidates to whom the folders give different statuses. */
export async function witnessesAmong(checkers: Pair<Checker>, candidates: WitnessCandidate[]): Promise<Witness[]> {
  const earlier = await statusesUnder(checkers[0], candidates);
  const later = await statusesUnder(checkers[1], candidates);
  return candidates.flatMap((candidate, index) => {
    const [before, after] = [earlier[index], later[index]];
    return before && after && before !== after ? { ...candidate, before, after } : [];
  });
}

/** Removes all that the difference does not depend on, apart from what `keeps` names. */
export async function smallestWitness(
  checkers: Pair<Checker>,
  found: Witness,
  keeps: "dates" | "term" | undefined,
): Promise<Witness> {
  const firstOf = async (candidates: WitnessCandidate[]): Promise<Witness | undefined> =>
    (await witnessesAmong(checkers, candidates)).find(
      ({ before, after }) => before === found.before && after === found.after,
    );
  let witness = found;
  for (let round = 0; round < MOST_SIMPLIFICATIONS; round++) {
    const smaller = await firstOf([
      ...(["section", "part"] as const).flatMap((key) => (witness[key] ? { ...witness, [key]: undefined } : [])),
      ...simpler(witness.transcript).map((transcript) => ({ ...witness, transcript })),
    ]);
    if (!smaller) break;
    witness = smaller;
  }
  if (keeps === "dates") return witness;
  // A row with no date is from the past, so most dates can go, and often the term too.
  const dated = (isKept: (term: unknown) => boolean): Transcript =>
    JSON.parse(
      JSON.stringify(witness.transcript, (key, value) => (key === "term" && !isKept(value) ? undefined : value)),
    );
  const plainer = [
    ...(keeps ? [] : [{ ...witness, transcript: dated(() => false), term: undefined }]),
    { ...witness, transcript: dated((term) => term === found.term) },
  ];
  return (await firstOf(plainer)) ?? witness;
}
