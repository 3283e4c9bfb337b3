// Counts and totals that take one course for two, or ask for more than there is.
import type { AnyNode } from "acorn";
import { conditionsIn, isSlot, leavesIn, needsAll } from "../../analysis/condition.ts";
import type { Outline } from "../../analysis/traced/outline.ts";
import { coursesTotalledBy } from "../../analysis/traced/outline.ts";
import type { TracedCondition } from "../../analysis/traced/reader.ts";
import { distinctBy } from "../../base/collections.ts";
import type { Place } from "../../base/problem.ts";
import { summarize } from "../../base/problem.ts";
import { plural } from "../../base/words.ts";
import { placeOf } from "../../engine/prepass/instrument.ts";
import { constantText, preludeFunction, resolved } from "../../engine/prepass/tree.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import { isCourseCode, partsOf } from "../../records/university/course-code.ts";
import type { Course, University } from "../../records/university/university.ts";
import { type Finding, finding } from "./finding.ts";

function countedTwice(courses: Course[], place: Place, hint: string): Finding[] {
  for (const [index, course] of courses.entries()) {
    const earlier = courses.slice(0, index);
    const equivalent = earlier.find(({ identity, key }) => identity === course.identity && key !== course.key);
    if (equivalent) {
      const message = `${equivalent.code} and ${course.code} are one course, but are counted apart`;
      return [finding("counted-twice", "error", { message, ...place, hint })];
    }
    const sameTitle = earlier.find(
      ({ title, code, identity }) =>
        title &&
        title === course.title &&
        identity !== course.identity &&
        partsOf(code).subject !== partsOf(course.code).subject,
    );
    if (sameTitle) {
      return [
        finding("counted-twice", "warning", {
          message: `${sameTitle.code} and ${course.code} have the same title, and are counted apart`,
          ...place,
          hint: "if they are cross-listed, put them under equivalents in institution.yaml",
        }),
      ];
    }
  }
  return [];
}

/** In "one of", "none of" and `&&`, it makes no difference whether a course is there twice. */
function checkCount(count: TracedCondition): Finding[] {
  if (count.kind !== "count" || !count.site || count.n <= 1) return [];
  // The upper end of a range has no verdict of its own.
  if (count.holds !== undefined && needsAll(count) && count.site.node.type !== "CallExpression") return [];
  const courses = count.parts.flatMap((part) => {
    const [only, other] = isSlot(part) ? part.parts : [part];
    return only?.kind === "course" && !other ? only.course : [];
  });
  return countedTwice(
    courses,
    placeOf(count.site),
    'give codes or options, so that a course counts once: atLeast(2, "A 1", { passed: "B 1", min: "C" })',
  );
}

function checkTotals(condition: TracedCondition, university: University): Finding[] {
  return leavesIn(condition).flatMap((leaf) => {
    if (leaf.kind !== "comparison" || !leaf.operator.startsWith(">")) return [];
    const { of } = leaf.quantity;
    const courses = coursesTotalledBy(leaf.quantity, university);
    const most =
      of === "courses" ? courses.length : courses.reduce((sum, { credits }) => sum + (credits ?? Infinity), 0);
    const isEnough = leaf.operator === ">" ? most > leaf.bound : most >= leaf.bound;
    if (isEnough || !courses.some(({ listed }) => listed)) return [];
    return finding("never-holds", "warning", {
      message: `the catalog has only ${plural(most, of === "courses" ? "course" : "credit")} towards this`,
      ...placeOf(leaf.site),
      hint: "lower the number, or widen the set of courses",
    });
  });
}

export function checkCounts({ condition }: Outline, university: University): Finding[] {
  if (!condition) return [];
  const counts = distinctBy(conditionsIn(condition).flatMap(checkCount), summarize);
  return [...counts, ...checkTotals(condition, university)];
}

const isSum = (node: AnyNode | undefined): node is AnyNode & { type: "BinaryExpression" } =>
  node?.type === "BinaryExpression" && node.operator === "+";

const termsOf = (node: AnyNode): AnyNode[] => (isSum(node) ? [...termsOf(node.left), node.right] : [node]);

/** `credits("A 1") + credits("B 1")` */
export function checkSums({ nodes, source }: Vetted, university: University): Finding[] {
  return nodes
    .filter((node) => isSum(node) && !isSum(node.parent))
    .flatMap((sum) => {
      const courses = termsOf(sum)
        .map(resolved)
        .flatMap((term) => {
          const [which] =
            term.type === "CallExpression" && preludeFunction(term.callee)?.name === "credits" ? term.arguments : [];
          const code = which && constantText(which);
          return code && isCourseCode(code) ? university.course(code) : [];
        });
      return countedTwice(courses, source.place(sum.start, sum.end), 'ask once, as in credits(["A 1", "B 1"])');
    });
}
