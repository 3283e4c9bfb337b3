// One question for each construction that has two readings: where it stops rules, or where the usual one was assumed.
import { choose, topicsIn } from "../../english/choose/choose.ts";
import { CONVENTIONS, choicesOf, TOPICS, type Topic } from "../../records/university/conventions.ts";
import type { University } from "../../records/university/university.ts";
import { type Cause, casesOf } from "./cause.ts";
import type { Passage, ReadCase } from "./rule-readings.ts";

function causeOf(topic: Topic, kind: Cause["kind"], marks: Passage[]): Cause {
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
    cases: casesOf(marks),
    marks,
    edit: (value) => ({ setting: ["conventions", topic], value }),
    bearsOn: ({ reading }) =>
      !!reading &&
      [...topicsIn(reading.parsed), ...reading.obstacles.flatMap(({ topics = [] }) => topics)].includes(topic),
  };
}

/** Where a working rule would mean something else under another choice. */
function assumedIn(within: ReadCase, topic: Topic, university: University): Passage[] {
  const { parsed } = within.reading;
  if (within.problem || !topicsIn(parsed).includes(topic)) return [];
  return choose(parsed, university, topic).ambiguities.map(({ start, end }) => ({ within, start, end }));
}

export function conventionCauses(cases: ReadCase[], university: University): Cause[] {
  return TOPICS.flatMap((topic) => {
    const marks = cases.flatMap((within) =>
      within.reading.obstacles.flatMap(({ topics, start, end }) =>
        topics?.includes(topic) ? { within, start, end } : [],
      ),
    );
    if (marks.length > 0) return causeOf(topic, "convention", marks);
    const assumed = university.settings.conventions[topic]
      ? []
      : cases.flatMap((each) => assumedIn(each, topic, university));
    return assumed.length > 0 ? causeOf(topic, "assumption", assumed) : [];
  });
}
