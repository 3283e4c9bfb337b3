// One question for each construction that has two readings: where it stops rules, or where the usual one was assumed.
import type { WorkInputs } from "../../engine/rules/earlier-work.ts";
import { reused } from "../../engine/rules/folder.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { choose, topicsIn } from "../../english/choose/choose.ts";
import type { Obstacle } from "../../english/choose/obstacles.ts";
import { CONVENTIONS, choicesOf, TOPICS, type Topic } from "../../records/university/conventions.ts";
import { type PendingQuestion, rulesWith } from "./pending-question.ts";
import { oncePerParse, type ParsedRule, type Passage } from "./rule-readings.ts";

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
    edit: (value) => [{ setting: ["conventions", topic], value }],
  };
}

const topicsOf = oncePerParse(({ parsed }) => topicsIn(parsed));

/** Where a working rule would mean something else under another choice. */
function assumedIn(rule: ParsedRule, topic: Topic, { folder, compiler, university }: Rulebook): Passage[] {
  const { reading, file } = rule;
  const topics = rule.problem ? [] : topicsOf(reading);
  if (!topics.includes(topic)) return [];
  const inputs = (): WorkInputs => ({
    values: [
      reading.parsed,
      ...topics.map((each) => university.settings.conventions[each]),
      ...compiler.surroundingsOf(file),
    ],
  });
  const ambiguities = reused(folder, topic, file, inputs, () => choose(reading.parsed, university, topic).ambiguities);
  return ambiguities.map(({ start, end }) => ({ rule, start, end }));
}

/** `asked` are the obstacles that other questions would remove. */
export function conventionQuestions(rules: ParsedRule[], rulebook: Rulebook, asked: Set<Obstacle>): PendingQuestion[] {
  const stopped = rules.filter(({ reading }) => reading.obstacles.length > 0);
  const supposing = rules.filter(({ reading }) => topicsOf(reading).length > 0);
  return TOPICS.flatMap((topic) => {
    const passages = stopped.flatMap((rule) =>
      rule.reading.obstacles
        .filter((obstacle) => obstacle.topics?.includes(topic) && !asked.has(obstacle))
        .map(({ start, end }) => ({ rule, start, end })),
    );
    if (passages.length > 0) return questionFor(topic, "convention", passages);
    const assumed = rulebook.university.settings.conventions[topic]
      ? []
      : supposing.flatMap((each) => assumedIn(each, topic, rulebook));
    return assumed.length > 0 ? questionFor(topic, "assumption", assumed) : [];
  });
}
