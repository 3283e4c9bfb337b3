// One question for all the names that rules take for programs, and that the settings do not list.
import { groupBy } from "../../base/collections.ts";
import { nameKey, someOf } from "../../base/words.ts";
import { nodesOf } from "../../english/requirement.ts";
import type { University } from "../../records/university/university.ts";
import { itemsIn, type PendingQuestion, rulesWith } from "./pending-question.ts";
import { oncePerParse, type ParsedRule } from "./rule-readings.ts";

/** Fewer are as quickly confirmed rule by rule. */
const LEAST_RULES = 3;

/** In any reading, so that "Art and Design" is there beside "Art" and "Design". */
const programsIn = oncePerParse(({ parsed }) =>
  nodesOf(parsed).flatMap((node) =>
    node.kind === "program" ? node.names.map((name) => ({ name, start: node.start, end: node.end })) : [],
  ),
);

/** It suggests no answer, since only a person can tell a program from words that were taken for one. */
export function programQuestions(rules: ParsedRule[], { settings }: University): PendingQuestion[] {
  const listed = new Set(settings.names.programs.all().map(nameKey));
  const passages = rules
    .filter(({ state }) => state !== "confirmed")
    .flatMap((rule) => programsIn(rule.reading).map((each) => ({ ...each, rule })))
    .filter(({ name }) => !listed.has(nameKey(name)));
  const names = groupBy(passages, ({ name }) => nameKey(name));
  const items = [...names.values()]
    .map((own) => {
      const { name } = own.find((each) => /^\p{Lu}/u.test(each.name)) ?? (own[0] as (typeof own)[number]);
      return { answer: name, rules: rulesWith(own).length };
    })
    .sort((a, b) => b.rules - a.rules);
  if (rulesWith(passages).length < LEAST_RULES) return [];
  return [
    {
      id: "programs",
      kind: "programs",
      ask: `Which of these are your programs: ${someOf(
        items.map(({ answer }) => `"${answer}"`),
        "name",
      )}?`,
      items,
      suggestions: [],
      rules: rulesWith(passages),
      passages,
      edit: (answer) =>
        itemsIn(answer)
          .flatMap((item) => (names.has(nameKey(item)) ? item : item.split(",").flatMap((name) => name.trim() || [])))
          .map((name) => ({ setting: ["programs", name], value: [] })),
    },
  ];
}
