// The summaries in this folder fit a command's findings on one screen, unless --all is given. They only shorten, and end
// with what to run next, which this file words.
import type { EvidenceFiles } from "../../../authoring/review/evidence.ts";
import type { Problem } from "../../../base/problem.ts";
import { printable } from "../../../registration/render/terminal.ts";

export const SEE_ALL = "Add --all to list everything.\n";

/** Double quotes work in every shell, but leave a few characters their meaning. */
function shellWord(word: string): string {
  if (/^[\p{L}\d_@+=:,./-]+$/u.test(word)) return word;
  return /["$`!]|\\(\\|$)/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** A command to paste, without the options that have no value or their default. */
export function commandLine(name: string, { rules, ...others }: Record<string, string | undefined>): string {
  const options = Object.entries({ rules: rules === "rules" ? undefined : rules, ...others });
  const words = options.flatMap(([option, value]) => (value === undefined ? [] : [`--${option}`, shellWord(value)]));
  return printable(["prereq", name, ...words].join(" "));
}

export interface ReviewInputs extends EvidenceFiles {
  rules: string;
}

export const reviewLine = ({ rules, roster, transcript, scores, approvals }: ReviewInputs): string =>
  commandLine("review", { rules, roster, transcript, scores, approvals });

/** `review` asks about English, and not about scripts. */
export const isInEnglish = ({ file = "" }: Problem): boolean => file.endsWith(".prereq");
