// Turns one rule's condition into the branches of a chart.

import { ALWAYS, isGroup, needsAll, normalized, signed } from "../../analysis/condition.ts";
import { hasEarned } from "../../analysis/progress.ts";
import { showsEveryWay } from "../../analysis/traced/inputs.ts";
import type { Outline } from "../../analysis/traced/outline.ts";
import type { PolicyOutline } from "../../analysis/traced/policy-outline.ts";
import { requirementText, type TracedCondition } from "../../analysis/traced/reader.ts";
import { distinctBy } from "../../base/collections.ts";
import { gradeText, listOf } from "../../base/words.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import type { Policy } from "../../engine/rules/policy.ts";
import { coursesOf } from "../../records/university/selector.ts";
import type { Course, University } from "../../records/university/university.ts";
import type { Branch, Link } from "./chart.ts";

/** Notes that a course is linked to, and gives its code in the chart. */
type Mention = (course: Course, link: Link) => string;

const MOST_OF_A_SET = 8;

const withoutRepeats = (branches: Branch[]): Branch[] =>
  distinctBy(branches, (branch) => (branch.kind === "condition" ? branch.text : branch));

function branchOf(
  condition: TracedCondition,
  university: University,
  record: StudentRecord | undefined,
  mention: Mention,
): Branch {
  if (isGroup(condition)) {
    const { n, parts } = condition;
    if (parts.length === 0) return { kind: "condition", text: "Closed to all" };
    const count = n === 1 ? "one" : n;
    const branches = parts.map((part) => branchOf(part, university, record, mention));
    // Parts that go by one label are one requirement.
    if (withoutRepeats(branches).length === 1 && branches.length > 1) return branches[0] as Branch;
    return { kind: "group", label: `${needsAll(condition) ? "all" : count} of`, branches };
  }
  const { leaf, wanted } = signed(condition);
  const linked = (course: Course, link: Link, ...notes: (string | false)[]): Branch => ({
    kind: "course",
    code: mention(course, link),
    link,
    isMet: leaf.holds === wanted,
    note: notes.filter(Boolean).join(", ") || undefined,
  });
  if (leaf.kind === "comparison" && wanted && leaf.operator.startsWith(">")) {
    const { quantity, operator, bound } = leaf;
    if (quantity.of === "grade" && operator === ">=") {
      const grade = gradeText(university.settings.grades.scale.nameOf(bound));
      return linked(quantity.course, "prerequisite", `${grade} or better`);
    }
    if (quantity.of === "attempts") return linked(quantity.course, "prerequisite", "attempted");
    const members = quantity.of === "courses" && quantity.which ? coursesOf(quantity.which, university) : [];
    if (quantity.of === "courses" && members.length > 0 && members.length <= MOST_OF_A_SET) {
      const branches = members.map(
        (course): Branch => ({
          kind: "course",
          code: mention(course, "prerequisite"),
          link: "prerequisite",
          isMet: !!record && hasEarned(record, course, quantity, university),
        }),
      );
      return { kind: "group", label: leaf.text, branches };
    }
  }
  if (leaf.kind !== "course")
    return { kind: "condition", text: (leaf.kind === "unknown" && leaf.label) || requirementText(condition) };
  const wantedLink = leaf.test === "passed" ? "prerequisite" : "corequisite";
  const minimum = leaf.min !== undefined && `${gradeText(leaf.min)} or better`;
  return linked(leaf.course, wanted ? wantedLink : "exclusion", minimum, leaf.test === "enrolled" && "same term only");
}

/** All of these are needed. */
export function branchesOf(
  { condition }: Outline,
  university: University,
  record: StudentRecord | undefined,
  mention: Mention,
): Branch[] {
  const whole = normalized(condition ?? ALWAYS);
  const parts = whole.kind === "count" && needsAll(whole) ? whole.parts : [whole];
  return withoutRepeats(parts.map((part) => branchOf(part, university, record, mention)));
}

/** "policy for section H1, from Fall 2027" */
export function policyScope({ sections, from, until }: Policy): string {
  const limits = [
    sections && `for ${sections.length > 1 ? "sections" : "section"} ${listOf(sections, "and")}`,
    from && `from ${from.name}`,
    until && `until ${until.name}`,
  ];
  return `policy ${limits.filter(Boolean).join(", ")}`.trim();
}

/** What a policy asks, under its reason. */
export function policyBranch(
  outline: PolicyOutline,
  university: University,
  record: StudentRecord | undefined,
  mention: Mention,
): Branch & { kind: "group" } {
  const { policy, rule, problems, condition } = outline;
  const label = policy ? `${policyScope(policy)}: ${policy.reason}` : `policy: ${problems?.[0]?.file}`;
  if (condition && rule && showsEveryWay(rule.vetted))
    return { kind: "group", label, branches: branchesOf(outline, university, record, mention) };
  const text = problems ? "It gives an error" : "Not all that it asks can be known without running it";
  const known = branchesOf(outline, university, record, mention);
  return { kind: "group", label, branches: [...known, { kind: "condition", text }] };
}
