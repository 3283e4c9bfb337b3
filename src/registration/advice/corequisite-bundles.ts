// Courses that a student can take only together, such as a lecture and its lab.
import { progressIn } from "../../analysis/progress.ts";
import { policiesIn } from "../../analysis/traced/policy-outline.ts";
import { distinctBy, isNew, memo } from "../../base/collections.ts";
import { PrereqError, unlessRefused } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { isEligible } from "../../engine/decision/decision.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import type { Course } from "../../records/university/university.ts";

const LARGEST_BUNDLE = 5;
const MOST_TRIED = 40;

/** For each refusal that has one: the fewest other courses with which it, and each of them, is open in one term. */
export async function bundlesFor(
  checker: Checker,
  record: StudentRecord,
  refusals: Ruling[],
): Promise<Map<Course, { ruling: Ruling; others: Course[] }>> {
  const { rulebook } = checker;
  const partnersOf = memo((course: Course): Course[] => {
    const rule = unlessRefused(() => rulebook.ruleFor(course, record.term));
    const policies = policiesIn(rulebook, course, record.term).map((policy) =>
      policy instanceof PrereqError ? undefined : unlessRefused(policy.rule),
    );
    const named = [rule, ...policies]
      .flatMap((script) => script?.corequisites() ?? [])
      .map((code) => rulebook.course(code));
    return named.filter(
      (other) =>
        other.identity !== course.identity &&
        rulebook.offers(other) &&
        rulebook.university.runsIn(other, record.term) &&
        !progressIn(record, other),
    );
  });
  const judged = (bundles: Course[][]): Promise<Ruling[]> =>
    checker.judge(
      bundles.flatMap((bundle) => {
        const seated = checker.recordOf(record.student, {
          ...record,
          alongside: [...(record.alongside ?? []), ...bundle],
        });
        return bundle.map((course) => ({ record: seated, course }));
      }),
    );

  const found = new Map<Course, { ruling: Ruling; others: Course[] }>();
  const tried = new Map<Course, Set<string>>(refusals.map(({ course }) => [course, new Set()]));
  const grown = (bundle: Course[], blocked: Course): Course[][] => {
    const seen = tried.get(bundle[0] as Course) as Set<string>;
    return partnersOf(blocked)
      .map((partner) => distinctBy([...bundle, partner], ({ identity }) => identity))
      .filter((larger) => larger.length > bundle.length && larger.length <= LARGEST_BUNDLE && seen.size < MOST_TRIED)
      .filter((larger) => isNew(seen, `${larger.map(({ key }) => key).sort()}`));
  };
  for (let bundles = refusals.flatMap(({ course }) => grown([course], course)); bundles.length > 0; ) {
    const rulings = await judged(bundles);
    let at = 0;
    const next = bundles.flatMap((bundle) => {
      const own = rulings.slice(at, at + bundle.length);
      const [course, ...others] = bundle as [Course];
      const blocked = own.find(({ status }) => !isEligible(status));
      at += bundle.length;
      if (!blocked && !found.has(course)) found.set(course, { ruling: own[0] as Ruling, others });
      return blocked ? grown(bundle, blocked.course) : [];
    });
    bundles = next.filter(([course]) => !found.has(course as Course));
  }
  return found;
}
