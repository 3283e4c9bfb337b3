import { summarize } from "../../base/problem.ts";
import { ALL_OF, type Decision, type Explanation, ONE_OF } from "../../engine/decision/decision.ts";

const LONGEST_REASON = 1000;

/** The parts of an explanation that `matters` picks, on one line. */
function line(explanation: Explanation, matters: (part: Explanation) => boolean, within?: string): string {
  const { text } = explanation;
  const parts = explanation.children?.filter(matters).map((child) => line(child, matters, text)) ?? [];
  if (parts.length === 0) return text;
  if (text !== ALL_OF && text !== ONE_OF) return `${text} (${parts.join("; ")})`;
  const joined = parts.join(text === ALL_OF ? "; " : ", or ");
  return parts.length > 1 && within === ONE_OF ? `(${joined})` : joined;
}

/** Why a decision is not simply `met`, on one line. */
export function reasonOf({ status, explanation, error }: Decision): string {
  if (error) return summarize(error);
  if (status === "met") return "";
  const reason = line(explanation, status === "conditional" ? ({ pending }) => !!pending : ({ met }) => !met);
  return reason.length > LONGEST_REASON ? `${reason.slice(0, LONGEST_REASON)}...` : reason;
}

/** Each exception's reason, with its file. */
export function exceptionsOf({ exception }: Decision): string[] {
  return (exception ? [exception, ...(exception.also ?? [])] : []).map(({ reason, file }) => `${reason} (${file})`);
}
