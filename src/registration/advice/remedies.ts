// Many searches for remedies, run side by side.
import { groupBy, inSlices } from "../../base/collections.ts";
import { listOf } from "../../base/words.ts";
import { type Checker, MOST_TRACES_HELD } from "../../engine/decision/checker.ts";
import { type CoursePolicy, isRefusal, type Remedy, type Step } from "../../engine/decision/decision.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import { type Gate, gatesFor } from "./gates.ts";
import { type RemedyBounds, type RemedyFindings, RemedySearch, type TrialResult } from "./remedy-search.ts";
import { assuming, courseTakenIn, remedyOf } from "./steps.ts";

const BOUNDS: RemedyBounds = { mostSteps: 24, mostRemedies: 5 };

interface SearchOptions extends RemedyBounds {
  /** The part of a ruling that a remedy must turn into a yes, if not the whole. */
  partOf?: (ruling: Ruling) => Ruling;
  /** Whether a remedy for this refusal may name the course. */
  mayTake?: (refusal: Ruling, code: string) => boolean;
}

async function searchTogether(
  checker: Checker,
  refusals: Ruling[],
  { partOf = (whole) => whole, mayTake = () => true, ...bounds }: SearchOptions,
): Promise<RemedyFindings[]> {
  const first = await gatesFor(checker, refusals);
  const searches = refusals.map((refusal) => {
    const search = new RemedySearch(checker, refusal, (code) => mayTake(refusal, code)).run(
      first.get(refusal) as Gate[],
      bounds,
    );
    return { course: refusal.course, search, state: search.next() };
  });
  for (;;) {
    const waiting = searches.flatMap((each) => (each.state.done ? [] : { each, trials: each.state.value }));
    if (waiting.length === 0) return searches.map(({ state }) => state.value as RemedyFindings);
    const trials = waiting.flatMap(({ each, trials }) => trials.map((trial) => ({ ...trial, course: each.course })));
    const rulings = (await checker.judge(trials)).map(partOf);
    const gates = await gatesFor(
      checker,
      rulings.filter(({ status }, index) => isRefusal(status) && trials[index]?.wantsGates),
    );
    const results = rulings.map((ruling): TrialResult => ({ ruling, gates: gates.get(ruling) }));
    for (const { each, trials } of waiting) each.state = each.search.next(results.splice(0, trials.length));
  }
}

export function findRemedies(
  checker: Checker,
  refusals: Ruling[],
  options?: Partial<SearchOptions>,
): Promise<RemedyFindings[]> {
  // A rule that exceeds its time or memory limit on a changed record must not do so again in every trial.
  const budgeted = checker.withOverrunBudget();
  return inSlices(refusals, MOST_TRACES_HELD, (slice) => searchTogether(budgeted, slice, { ...BOUNDS, ...options }));
}

/** A remedy that meets an exception with an end says when that is, and one that names a course under an `unmet` policy says so. */
export async function describeRemedies(
  checker: Checker,
  { record, course }: Ruling,
  found: Step[][],
  unmet: CoursePolicy[],
): Promise<Remedy[]> {
  const { rulebook } = checker;
  const mayEnd = rulebook.exceptionsFor(course).some((exception) => "until" in exception && exception.until);
  const rulings = await checker.judge(
    mayEnd ? found.map((steps) => ({ course, record: assuming(checker, record, course, steps) })) : [],
  );
  return found.map((steps, index) => {
    const remedy = remedyOf(steps, record, rulebook.university);
    const [end] = (rulings[index]?.grants ?? [])
      .flatMap(({ exception }) => exception.until ?? [])
      .sort((a, b) => a.index - b.index);
    const policies = unmet.filter((policy) => steps.some((step) => courseTakenIn(step) === policy.course));
    const text = [
      remedy.text,
      end && `, by an exception that ends after ${end.name}`,
      ...[...groupBy(policies, ({ reason }) => reason)].map(
        ([reason, own]) =>
          ` (policy on ${listOf(
            own.map(({ course }) => course),
            "and",
          )}: ${reason})`,
      ),
    ].join("");
    return { ...remedy, text, ...(end && { until: end.name }), ...(policies.length > 0 && { policies }) };
  });
}
