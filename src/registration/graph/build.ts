import { EntryKind } from "../../../prelude/protocol.ts";
import { progressIn } from "../../analysis/progress.ts";
import { blankQuestion, type Outline, outlineRules } from "../../analysis/traced/outline.ts";
import { outlinePolicies } from "../../analysis/traced/policy-outline.ts";
import { isMet } from "../../analysis/traced/reader.ts";
import { isNew } from "../../base/collections.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { SeatRequest } from "../../engine/decision/ruling.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { byCode } from "../../records/university/course-code.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { branchesOf, policyBranch } from "./branches.ts";
import { type Box, type Branch, type Chart, type Link, linksIn, upTo } from "./chart.ts";
import { type CourseOutline, Followers } from "./followers.ts";

export interface ChartOptions {
  /** How many steps to follow from the courses that it starts at. */
  depth?: number;
  /** Whether to follow what each leads to, and not what it needs. */
  opens?: boolean;
  term?: Term;
  /** The student by whose status to mark each course. */
  record?: StudentRecord;
}

type PolicyBranch = Branch & { kind: "group" };

function caveatOf({ course, problems, isWhole }: Outline, { rulebook }: Checker): string | undefined {
  if (problems) return rulebook.hasRuleFile(course) ? "its rule gives an error" : undefined;
  return isWhole ? undefined : "its courses cannot all be known without running its rule";
}

/** Marks each course by the student's status. `isAsked` picks those of which it matters whether they are open. */
async function mark(
  checker: Checker,
  record: StudentRecord,
  courses: Course[],
  boxes: Chart["boxes"],
  isAsked: (course: Course) => boolean,
): Promise<void> {
  for (const { record: own, course, status } of await checker.judge(courses.map((course) => ({ record, course })))) {
    const isUnknown = status === "error" && !checker.rulebook.hasRuleFile(course);
    const box = boxes.get(course.code) as Box;
    box.state = progressIn(own, course) ?? (isUnknown || !isAsked(course) ? undefined : status);
    box.grade = own.entries.find(
      (entry) => entry.kind === EntryKind.Finished && entry.course.identity === course.identity,
    )?.attempt?.grade.name;
  }
}

/** Takes out of their boxes the policies that all of them have, and that name no course. */
function liftCommon(policiesOf: Map<Box, PolicyBranch[]>): Branch[] {
  const lists = [...policiesOf.values()];
  const isSame = (one: Branch, other: Branch): boolean => JSON.stringify(one) === JSON.stringify(other);
  const common = (lists[0] ?? []).flatMap((first) => {
    const copies = lists.map((list) => list.find(({ label }) => label === first.label));
    if (copies.some((copy) => !copy || linksIn(copy).length > 0)) return [];
    // Where it asks something else of each course, a course keeps what the policy has to say about it.
    return copies.every((copy) => copy && isSame(copy, first)) ? first : { ...first, branches: [] };
  });
  for (const box of policiesOf.keys())
    box.branches = box.branches.filter((branch) => !common.some((each) => isSame(each, branch)));
  return common;
}

/** What an excluded course needs is left out. */
async function build(
  checker: Checker,
  start: Course[],
  steps: number,
  { opens = false, term, record }: ChartOptions,
): Promise<Chart> {
  const { university } = checker.rulebook;
  const requestFor = (course: Course): SeatRequest =>
    record ? { course, record } : blankQuestion(checker, course, term);
  const outlinesOf = async (some: Course[]): Promise<CourseOutline[]> => {
    const questions = some.map(requestFor);
    const [own, policies] = [await outlineRules(checker, questions), await outlinePolicies(checker, questions)];
    return own.map((outline, index) => ({ ...outline, policies: policies[index] ?? [] }));
  };
  const followers = new Followers(checker.rulebook, term, outlinesOf);
  const boxes = new Map<string, Box>();
  const policiesAtStart = new Map<Box, PolicyBranch[]>();
  const courses = new Map(start.map((course) => [course.key, course]));
  const [opened, linked] = [new Set(courses.keys()), new Set<string>()];
  for (let round = start, step = 1; round.length > 0; step++) {
    const next: Course[] = [];
    const mentionIn =
      (owner: Course) =>
      (course: Course, link: Link): string => {
        const known = courses.get(course.key) ?? course;
        courses.set(course.key, known);
        if (link !== "exclusion" && course.key !== owner.key) linked.add(course.key);
        if (step < steps && link !== "exclusion" && isNew(opened, course.key)) next.push(known);
        return known.code;
      };
    if (opens)
      for (const [course, own] of await followers.of(round)) {
        const branches = own.map(({ follower, ...branch }) => ({
          ...branch,
          code: mentionIn(course)(follower, branch.link),
        }));
        boxes.set(course.code, { code: course.code, title: course.title, branches });
      }
    else
      for (const outline of await outlinesOf(round)) {
        const { code, title } = outline.course;
        const branches = branchesOf(outline, university, record, mentionIn(outline.course));
        const policies: PolicyBranch[] = [];
        for (const policy of outline.policies) {
          const branch = policyBranch(policy, university, record, mentionIn(outline.course));
          // A limit that holds, such as one on repeats, would otherwise be spelled out on every course.
          const isIdle = !!policy.condition && isMet(policy.condition) && linksIn(branch).length === 0;
          if (!isIdle || step === 1) policies.push(isIdle && start.length > 1 ? { ...branch, branches: [] } : branch);
        }
        const box = { code, title, branches: [...branches, ...policies], caveat: caveatOf(outline, checker) };
        boxes.set(code, box);
        if (step === 1 && start.length > 1) policiesAtStart.set(box, policies);
      }
    round = next;
  }
  for (const { code, title } of courses.values()) if (!boxes.has(code)) boxes.set(code, { code, title, branches: [] });

  if (record)
    await mark(checker, record, [...courses.values()], boxes, ({ key }) => linked.has(key) || opened.has(key));
  const isRoot = ({ key }: Course): number => (linked.has(key) ? 0 : 1);
  const roots = start.toSorted((a, b) => isRoot(b) - isRoot(a) || byCode(a.code, b.code)).map(({ code }) => code);
  return { roots, opens, boxes, common: liftCommon(policiesAtStart) };
}

/** One course and its whole chain, or a department's courses and those next to them, unless the view gives a depth. */
export async function chartOf(checker: Checker, start: Course | Course[], view: ChartOptions): Promise<Chart> {
  const { depth } = view;
  if (depth === undefined) return build(checker, [start].flat(), Array.isArray(start) ? 1 : Infinity, view);
  // One step more shows where the chain goes on.
  return upTo(await build(checker, [start].flat(), depth + 1, view), depth);
}
