// One question for each construction that has two readings: where it stops rules, or where the usual one was assumed.
import { choose, topicsIn } from "../../english/choose/choose.ts";
import { CONVENTIONS, choicesOf, TOPICS, type Topic } from "../../records/university/conventions.ts";
import type { University } from "../../records/university/university.ts";
import { type PendingQuestion, rulesWith } from "./pending-question.ts";
import type { ParsedRule, Passage } from "./rule-readings.ts";

function questionFor(topic: Topic, kind: PendingQuestion["kind"], passages: Passage[]): PendingQuestion {
  const { form, choices } = CONVENTIONS[topic];
  return {
    id: topic,
    kind,
    ask:
      kind === "convention"
        ? `How is "${form}" meant?`
        : `How is "${form}" meant? The usual reading is assumed so far.`,
    choices: choicesOf(topic),
    suggestions: Object.entries(choices).map(([answer, label]) => ({ answer, label })),
    rules: rulesWith(passages),
    passages,
    edit: (value) => ({ setting: ["conventions", topic], value }),
  };
}

/** Where a working rule would mean something else under another choice. */
function assumedIn(rule: ParsedRule, topic: Topic, university: University): Passage[] {
  const { parsed } = rule.reading;
  if (rule.problem || !topicsIn(parsed).includes(topic)) return [];
  return choose(parsed, university, topic).ambiguities.map(({ start, end }) => ({ rule, start, end }));
}

export function conventionQuestions(rules: ParsedRule[], university: University): PendingQuestion[] {
  return TOPICS.flatMap((topic) => {
    const passages = rules.flatMap((rule) =>
      rule.reading.obstacles.flatMap(({ topics, start, end }) => (topics?.includes(topic) ? { rule, start, end } : [])),
    );
    if (passages.length > 0) return questionFor(topic, "convention", passages);
    const assumed = university.settings.conventions[topic]
      ? []
      : rules.flatMap((each) => assumedIn(each, topic, university));
    return assumed.length > 0 ? questionFor(topic, "assumption", assumed) : [];
  });
}
