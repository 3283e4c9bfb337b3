// A witness is read and judged as `check` would, under each folder.
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import type { Checker } from "../../decision/checker.ts";
import { STATUSES, type Status } from "../../decision/decision.ts";
import type { Question } from "../../decision/ruling.ts";
import { documentOf } from "../../input/document.ts";
import { studentFromJson } from "../../transcript/from-json.ts";
import type { Transcript } from "../../transcript/transcript.ts";
import { type Pair, termIn } from "../pair.ts";

export interface Candidate {
  transcript: Transcript;
  /** The term to check for. */
  term?: string;
}

export interface Witness extends Candidate {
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

export class Court {
  private readonly checkers: Pair<Checker>;
  private readonly code: string;

  constructor(checkers: Pair<Checker>, code: string) {
    this.checkers = checkers;
    this.code = code;
  }

  /** There is none for a record that the folder would refuse. */
  private async statuses(checker: Checker, candidates: Candidate[]): Promise<(Status | undefined)[]> {
    const { rulebook } = checker;
    const course = rulebook.find(this.code);
    const records = candidates.map(({ transcript, term }) =>
      outcomeOf(() =>
        checker.recordOf(studentFromJson(documentOf(transcript), rulebook.university), {
          term: termIn(rulebook, term),
        }),
      ),
    );
    const questions = records.flatMap((record): Question[] =>
      record instanceof PrereqError || !course ? [] : [{ record, course }],
    );
    const rulings = await checker.judge(questions);
    return records.map((record) => (record instanceof PrereqError ? undefined : (rulings.shift()?.status ?? "error")));
  }

  /** Those to whom the folders give different statuses. */
  async witnesses(candidates: Candidate[]): Promise<Witness[]> {
    const [earlier, later] = [
      await this.statuses(this.checkers[0], candidates),
      await this.statuses(this.checkers[1], candidates),
    ];
    return candidates.flatMap((candidate, index) => {
      const [before, after] = [earlier[index], later[index]];
      return before && after && before !== after ? { ...candidate, before, after } : [];
    });
  }

  /** With nothing left that the difference can do without. `needsTerm` keeps the term even so. */
  async smallest(found: Witness, needsTerm: boolean): Promise<Witness> {
    const firstOf = async (candidates: Candidate[]): Promise<Witness | undefined> =>
      (await this.witnesses(candidates)).find(({ before, after }) => before === found.before && after === found.after);
    let witness = found;
    for (let round = 0; round < MOST_SIMPLIFICATIONS; round++) {
      const smaller = await firstOf(
        simpler(witness.transcript).map((transcript) => ({ transcript, term: found.term })),
      );
      if (!smaller) break;
      witness = smaller;
    }
    // JSON has no use for a date that makes no difference.
    const undated: Transcript = JSON.parse(
      JSON.stringify(witness.transcript, (key, value) => (key === "term" ? undefined : value)),
    );
    const terms = needsTerm ? [found.term] : [undefined, found.term];
    return (await firstOf(terms.map((term) => ({ transcript: undated, term })))) ?? witness;
  }
}
