import { sumBy } from "../../../base/collections.ts";
import { numeral, plural } from "../../../base/words.ts";
import { RULE_STATES, type StateCounts } from "../../../engine/rules/state.ts";
import { commandLine } from "./next-command.ts";

/** "12 rules: 2 doubtful, 10 clear" */
export function statesText(counts: StateCounts): string {
  const parts = RULE_STATES.flatMap((state) => (counts[state] > 0 ? `${numeral(counts[state])} ${state}` : []));
  const total = sumBy(RULE_STATES, (state) => counts[state]);
  return [plural(total, "rule"), parts.join(", ")].filter(Boolean).join(": ");
}

export const sheetLine = (rules: string): string => commandLine("review", { rules, sheet: "rules.xlsx" });
