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
import { type Box, type Chart, type Link, linksIn, upTo } from "./chart.ts";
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
        for (const policy of outline.policies) {
          const branch = policyBranch(policy, university, record, mentionIn(outline.course));
          // A limit that holds, such as one on repeats, would otherwise be spelled out on every course.
          const isIdle = !!policy.condition && isMet(policy.condition) && linksIn(branch).length === 0;
          if (!isIdle || step === 1) branches.push(isIdle && start.length > 1 ? { ...branch, branches: [] } : branch);
        }
        boxes.set(code, { code, title, branches, caveat: caveatOf(outline, checker) });
      }
    round = next;
  }
  for (const { code, title } of courses.values()) if (!boxes.has(code)) boxes.set(code, { code, title, branches: [] });

  if (record)
    await mark(checker, record, [...courses.values()], boxes, ({ key }) => linked.has(key) || opened.has(key));
  const isRoot = ({ key }: Course): number => (linked.has(key) ? 0 : 1);
  const roots = start.toSorted((a, b) => isRoot(b) - isRoot(a) || byCode(a.code, b.code)).map(({ code }) => code);
  return { roots, opens, boxes };
}

/** One course and its whole chain, or a department's courses and those next to them, unless the view gives a depth. */
export async function chartOf(checker: Checker, start: Course | Course[], view: ChartOptions): Promise<Chart> {
  const { depth } = view;
  if (depth === undefined) return build(checker, [start].flat(), Array.isArray(start) ? 1 : Infinity, view);
  // One step more shows where the chain goes on.
  return upTo(await build(checker, [start].flat(), depth + 1, view), depth);
}
