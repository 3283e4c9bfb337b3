// The graph stage draws what rules ask for. A chart is plain data, which each format only lays out.

import { Kind, Op } from "../../prelude/protocol.ts";
import { type Demand, demandOf, demandText, needsAll } from "../analysis/demand.ts";
import { hasEarned, type Progress, progressIn } from "../analysis/progress.ts";
import { blankQuestion, type Outline, survey } from "../analysis/survey.ts";
import { isNew } from "../base/collections.ts";
import { gradeText } from "../base/words.ts";
import type { Checker } from "../decision/checker.ts";
import type { Status } from "../decision/decision.ts";
import { provisosOf } from "../decision/phrases.ts";
import type { StudentRecord } from "../sandbox/record.ts";
import { byCode } from "../university/course-code.ts";
import { coursesOf } from "../university/selector.ts";
import type { Term } from "../university/terms.ts";
import type { Course, University } from "../university/university.ts";

export type Link = "prerequisite" | "corequisite" | "exclusion";

export type Branch =
  /** `note` is what the link adds: "C or better", "same term". */
  | { kind: "course"; code: string; link: Link; note?: string; isMet: boolean }
  | { kind: "group"; label: string; branches: Branch[] }
  | { kind: "condition"; text: string };

export type State = Progress | Status;

export interface Box {
  code: string;
  title?: string;
  /** All of these are needed. */
  branches: Branch[];
  /** Why the branches are not the whole rule. */
  caveat?: string;
  /** With a transcript. */
  state?: State;
  grade?: string;
}

export interface Chart {
  /** The courses to start a tree from. */
  roots: string[];
  /** By code. */
  boxes: Map<string, Box>;
}

export const STATE_LABELS: Record<
  State,
  { text: string; colour: "green" | "cyan" | "yellow" | "red" | "magenta"; fill: string }
> = {
  passed: { text: "✓ passed", colour: "green", fill: "#dff3e5" },
  "in-progress": { text: "~ in progress", colour: "yellow", fill: "#fdf0c9" },
  enrolled: { text: "~ enrolled", colour: "yellow", fill: "#fdf0c9" },
  met: { text: "→ open", colour: "cyan", fill: "#e0ecfd" },
  conditional: { text: "→ open, conditionally", colour: "cyan", fill: "#e0ecfd" },
  "needs-approval": { text: "? needs approval", colour: "red", fill: "#fde3e1" },
  "not-met": { text: "✗ not open", colour: "red", fill: "#fde3e1" },
  error: { text: "! error", colour: "magenta", fill: "#f1e3fa" },
};

export const stateText = ({ state, grade }: Box): string | undefined =>
  state && STATE_LABELS[state].text + (state === "passed" && grade ? ` (${grade})` : "");

/** Passed is not the whole story where the grade is too low, or the course is excluded. */
export function objectionTo({ state, grade }: Box, { link, isMet }: Branch & { kind: "course" }): string | undefined {
  if (state !== "passed" || isMet) return undefined;
  return link === "exclusion" ? "✗ taken" : `✗ ${grade ?? "passed"}, which does not do`;
}

const MOST_OF_A_SET = 8;

function branchOf(
  demand: Demand,
  university: University,
  record: StudentRecord | undefined,
  mention: (course: Course, link: Link) => string,
): Branch {
  if (demand.kind === "atLeast") {
    const { n, parts } = demand;
    if (parts.length === 0) return { kind: "condition", text: "Closed to all" };
    return {
      kind: "group",
      label: needsAll(demand) ? "all of" : n === 1 ? "one of" : `${n} of`,
      branches: parts.map((part) => branchOf(part, university, record, mention)),
    };
  }
  const { leaf, wanted } = demand;
  const linked = (course: Course, link: Link, ...notes: (string | false)[]): Branch => ({
    kind: "course",
    code: mention(course, link),
    link,
    isMet: leaf.holds === wanted,
    note: notes.filter(Boolean).join(", ") || undefined,
  });
  if (leaf.kind === "measure" && wanted && leaf.quantity.op === Op.Grade && leaf.operator === ">=") {
    return linked(
      university.course(leaf.quantity.a as string),
      "prerequisite",
      `${gradeText(university.settings.grades.scale.nameOf(leaf.bound))} or better`,
    );
  }
  if (leaf.kind === "measure" && wanted && leaf.operator.startsWith(">")) {
    const { op, a, b } = leaf.quantity;
    if (op === Op.Attempts) return linked(university.course(a as string), "prerequisite", "attempted");
    const members = op === Op.Courses && a !== undefined ? coursesOf(a, university) : [];
    if (members.length > 0 && members.length <= MOST_OF_A_SET) {
      const branches = members.map(
        (course): Branch => ({
          kind: "course",
          code: mention(course, "prerequisite"),
          link: "prerequisite",
          isMet: !!record && hasEarned(record, course, provisosOf(b), university),
        }),
      );
      return { kind: "group", label: leaf.text, branches };
    }
  }
  if (leaf.kind !== "course")
    return { kind: "condition", text: (leaf.kind === "unknown" && leaf.label) || demandText(demand) };
  const link = !wanted ? "exclusion" : leaf.test === "passed" ? "prerequisite" : "corequisite";
  return linked(
    leaf.course,
    link,
    leaf.min !== undefined && `${gradeText(leaf.min)} or better`,
    leaf.test === "enrolled" && "same term only",
  );
}

function caveatOf({ course, problems, isWhole }: Outline, { rulebook }: Checker): string | undefined {
  if (problems) return rulebook.hasRuleFile(course) ? "its rule gives an error" : undefined;
  return isWhole ? undefined : "its courses cannot all be known without running its rule";
}

export interface View {
  /** How many steps to follow from the courses that it starts at. */
  depth: number;
  term?: Term;
  /** The student by whose status to mark each course. */
  record?: StudentRecord;
}

/** Charts these courses, and the chain behind them. What an excluded course needs is left out. */
export async function chartOf(checker: Checker, start: Course[], { depth, term, record }: View): Promise<Chart> {
  const { university } = checker.rulebook;
  const boxes = new Map<string, Box>();
  const courses = new Map(start.map((course) => [course.key, course]));
  const [opened, needed] = [new Set(courses.keys()), new Set<string>()];
  for (let round = start, step = 1; round.length > 0; step++) {
    const next: Course[] = [];
    const questions = round.map((course) => (record ? { course, record } : blankQuestion(checker, course, term)));
    for (const outline of await survey(checker, questions)) {
      const mention = (course: Course, link: Link): string => {
        const known = courses.get(course.key) ?? course;
        courses.set(course.key, known);
        if (link !== "exclusion" && course.key !== outline.course.key) needed.add(course.key);
        if (step < depth && link !== "exclusion" && isNew(opened, course.key)) next.push(known);
        return known.code;
      };
      const demand = outline.shape && demandOf(outline.shape);
      const parts = !demand ? [] : demand.kind === "atLeast" && needsAll(demand) ? demand.parts : [demand];
      const { code, title } = outline.course;
      boxes.set(code, {
        code,
        title,
        branches: parts.map((part) => branchOf(part, university, record, mention)),
        caveat: caveatOf(outline, checker),
      });
    }
    round = next;
  }
  for (const { code, title } of courses.values()) if (!boxes.has(code)) boxes.set(code, { code, title, branches: [] });

  const rulings = record ? await checker.judge([...courses.values()].map((course) => ({ record, course }))) : [];
  for (const { record, course, status } of rulings) {
    const isUnknown = status === "error" && !checker.rulebook.hasRuleFile(course);
    const box = boxes.get(course.code) as Box;
    // Whether a student could take a course that is only excluded says nothing.
    const isOnlyExcluded = !needed.has(course.key) && !opened.has(course.key);
    box.state = progressIn(record, course) ?? (isUnknown || isOnlyExcluded ? undefined : status);
    box.grade = record.entries.find(
      (entry) => entry.kind === Kind.Finished && entry.course.identity === course.identity,
    )?.attempt?.grade.name;
  }
  const isLast = ({ key }: Course): number => (needed.has(key) ? 0 : 1);
  return {
    roots: start.toSorted((a, b) => isLast(b) - isLast(a) || byCode(a.code, b.code)).map(({ code }) => code),
    boxes,
  };
}
