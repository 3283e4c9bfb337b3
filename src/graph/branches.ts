// One rule as branches.
import { Op } from "../../prelude/protocol.ts";
import { type Demand, demandOf, demandText, needsAll } from "../analysis/demand.ts";
import { hasEarned } from "../analysis/progress.ts";
import type { Outline } from "../analysis/survey.ts";
import { gradeText } from "../base/words.ts";
import { provisosOf } from "../decision/phrases.ts";
import type { StudentRecord } from "../sandbox/record.ts";
import { coursesOf } from "../university/selector.ts";
import type { Course, University } from "../university/university.ts";
import type { Branch, Link } from "./chart.ts";

/** Notes that a course is linked to, and gives its code in the chart. */
type Mention = (course: Course, link: Link) => string;

const MOST_OF_A_SET = 8;

function branchOf(demand: Demand, university: University, record: StudentRecord | undefined, mention: Mention): Branch {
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

/** All of these are needed. */
export function branchesOf(
  { shape }: Outline,
  university: University,
  record: StudentRecord | undefined,
  mention: Mention,
): Branch[] {
  const demand = shape && demandOf(shape);
  const parts = !demand ? [] : demand.kind === "atLeast" && needsAll(demand) ? demand.parts : [demand];
  return parts.map((part) => branchOf(part, university, record, mention));
}
