// Which rules must be read to find the cycles that some files are in.
import { isNew } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import { inTurns } from "../../base/turns.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { checkCycles, coursesNeededBy } from "./cycles.ts";
import type { Finding } from "./finding.ts";
import { forEachCourse, type HeadedOutline, outlineHeaded } from "./headed-outlines.ts";
import { type CheckedOutline, outlinesFor, unlessSlow } from "./rule-outlines.ts";

/** What has been traced already: the rules of these courses, and some exceptions and policies. */
interface Traced {
  courses: Course[];
  ofRules: CheckedOutline[];
  headed: HeadedOutline[];
}

const canHold = ({ logic }: CheckedOutline): boolean => logic.length === 0;

async function everyPolicy(
  checker: Checker,
  headed: HeadedOutline[],
  term: Term | undefined,
): Promise<HeadedOutline[]> {
  const { rulebook } = checker;
  const outlines = rulebook.pathsOf("policy").map((path) => {
    const policy = unlessRefused(() => rulebook.compiler.policyAt(path));
    const known = headed.find(({ heading }) => heading === policy);
    return known ?? (policy ? unlessSlow(outlineHeaded(checker, [], [policy], term)) : []);
  });
  return (await Promise.all(outlines)).flat().filter(canHold);
}

const outlineEach = (checker: Checker, courses: Course[]): Promise<CheckedOutline[]> =>
  inTurns(courses, async (some) =>
    (await Promise.all(some.map((course) => unlessSlow(outlinesFor(checker, [course]))))).flat(),
  );

/** The keys of the courses that the traced scripts need, directly or not, and the rules of those. */
async function chainsFrom(
  checker: Checker,
  { courses, ofRules, headed }: Traced,
  policies: HeadedOutline[],
): Promise<{ keys: Set<string>; rules: CheckedOutline[] }> {
  const { rulebook } = checker;
  const { university } = rulebook;
  const [keys, rules] = [new Set(courses.map(({ key }) => key)), [...ofRules]];
  const unreached = new Set(policies);
  for (let step = [...ofRules, ...headed]; step.length > 0; ) {
    const next = [...new Set(step.flatMap(({ outline }) => coursesNeededBy(outline, rulebook)))]
      .flatMap((course) => university.waysTo(course).flat())
      .flatMap((course) => university.equivalents(course))
      .filter(({ key }) => isNew(keys, key));
    const ofNext = await outlineEach(
      checker,
      next.filter((course) => rulebook.hasRuleFile(course)),
    );
    const reached = [...unreached].filter(({ scope }) => scope.courses.some(({ key }) => keys.has(key)));
    for (const policy of reached) unreached.delete(policy);
    rules.push(...ofNext);
    step = [...ofNext, ...reached];
  }
  return { keys, rules };
}

/** A cycle lies among the courses that a rule needs. Only once there is one are the others read, to say which it shuts. */
export async function findCycles(
  checker: Checker,
  traced: Traced,
  isWanted: (file: string) => boolean,
  term: Term | undefined,
): Promise<Finding[]> {
  const { rulebook } = checker;
  if (![...traced.ofRules, ...traced.headed].some(({ outline }) => isWanted(outline.rule?.file ?? ""))) return [];
  const policies = await everyPolicy(checker, traced.headed, term);
  const among = (rules: CheckedOutline[], isPicked: (course: Course) => boolean): Finding[] =>
    checkCycles(
      rules.filter(canHold).map(({ outline }) => outline),
      policies.flatMap((policy) => forEachCourse(policy, isPicked)),
      rulebook,
      isWanted,
      term,
    );
  const { keys, rules } = await chainsFrom(checker, traced, policies);
  if (among(rules, ({ key }) => keys.has(key)).length === 0) return [];
  return among(
    await outlineEach(
      checker,
      rulebook.coursesRuledBy(() => true),
    ),
    () => true,
  );
}
