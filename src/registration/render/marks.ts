// The symbols and words that the terminal, the report and the workbench share.

import { gradeText } from "../../base/words.ts";
import { ALL_OF, type Decision, type Explanation, type Status } from "../../engine/decision/decision.ts";
import type { PlannedCourse } from "../advice/answers.ts";

export type Mark = "met" | "pending" | "unmet" | "spare";

export const MARKS: Record<Mark, { symbol: string; colour: "green" | "yellow" | "red" | "dim" }> = {
  met: { symbol: "✓", colour: "green" },
  pending: { symbol: "~", colour: "yellow" },
  unmet: { symbol: "✗", colour: "red" },
  spare: { symbol: "·", colour: "dim" },
};

export const STATUS_LABELS: Record<
  Status,
  { symbol: string; short: string; colour: "green" | "yellow" | "red" | "magenta" }
> = {
  met: { symbol: "✓", short: "met", colour: "green" },
  conditional: { symbol: "~", short: "conditional", colour: "yellow" },
  "needs-approval": { symbol: "?", short: "needs approval", colour: "yellow" },
  "not-met": { symbol: "✗", short: "not met", colour: "red" },
  error: { symbol: "!", short: "error", colour: "magenta" },
};

/** An unmet alternative inside something that is met is no obstacle, so it gets no cross. */
export function markOf({ met, pending }: Explanation, withinMet: boolean): Mark {
  if (pending) return "pending";
  if (met) return "met";
  return withinMet ? "spare" : "unmet";
}

/** The top-level requirements. The heading above them stands for "All of". */
export const requirementsOf = (root: Explanation): Explanation[] =>
  root.text === ALL_OF && root.children ? root.children : [root];

export const remarkText = (remark: string): string =>
  remark.startsWith("Recommended:") ? remark : `Not enforced: ${remark}`;

/** What a student could do about a refusal. */
export function adviceLines({ remedies = [], remedySearch }: Decision): string[] {
  const ways = remedies.map(({ text }, index) => `${index === 0 ? "To qualify:" : "or"} ${text}`);
  if (!remedySearch) return ways;
  const { gaveUp, obstacles, closed = [] } = remedySearch;
  const sentence = (text: string): string => `${text.replace(/\.$/, "")}.`;
  const causes = [
    ...(obstacles.length > 0 ? [sentence(`Required: ${obstacles.join("; ")}`)] : []),
    ...closed.map(({ course, reason }) => sentence(`${course} is closed to this student by a policy: ${reason}`)),
  ];
  const outcome = (): string => {
    if (remedies[0]?.steps.length === 1) return "There may be other ways.";
    if (remedies.length > 0) return "There may be a shorter way.";
    if (!gaveUp) return "No course or approval can help.";
    return causes.length > 0 ? "No way in was found." : "The search for a way in gave up.";
  };
  return [...ways, [outcome(), ...causes].join(" ")];
}

/** What a plan says of one of its courses, in parentheses. */
export function plannedNotes({ min, needs, enrolled, unchecked }: PlannedCourse): string {
  const notes = [
    min !== undefined && `${gradeText(min)} or better`,
    needs && `first ${needs.text}`,
    enrolled && "already enrolled",
    unchecked && "not in the rules folder, so taken to be open",
  ].filter(Boolean);
  return notes.length > 0 ? `(${notes.join("; ")})` : "";
}
