// A question as the review holds it: with the rules that raise it, and the edit that an answer makes.
import { createHash } from "node:crypto";
import { refuse } from "../../base/problem.ts";
import type { Question } from "./question.ts";
import type { Passage, RuleReading } from "./rule-readings.ts";

export interface PhraseEdit {
  phrase: string;
  meaning: string;
}

/** A list is added to what the setting has. */
export interface SettingEdit {
  setting: [section: string, key: string];
  value: string | string[];
}

export interface PendingQuestion
  extends Pick<Question, "id" | "kind" | "ask" | "phrase" | "choices" | "suggestions" | "items"> {
  rules: RuleReading[];
  passages: Passage[];
  edit(answer: string): PhraseEdit | SettingEdit[];
}

/** Short enough to type, and made only of what the question is about. */
export const idOf = (kind: string, subject: string): string =>
  `${kind}-${createHash("sha256").update(subject.toLowerCase()).digest("hex").slice(0, 8)}`;

export const rulesWith = (passages: Passage[]): RuleReading[] => [...new Set(passages.map(({ rule }) => rule))];

/** The items of an answer that is a list. A name may have a comma in it. */
export function itemsIn(answer: string): string[] {
  const items = answer.split(/[;\n]/).flatMap((item) => item.trim() || []);
  return items.length > 0 ? items : refuse("the list is empty", "give its items, with semicolons between them");
}
