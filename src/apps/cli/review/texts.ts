// What the conversation says about questions and answers, as lines that may still need wrapping.
import { join } from "node:path";
import type { Effect, Excerpt, Leftover, Question, ReviewState } from "../../../authoring/review/question.ts";
import { breakingFirst, isBlocking } from "../../../authoring/review/question.ts";
import { capitalize, numeral, plural, quote, someOf } from "../../../base/words.ts";
import { clipped } from "../../../registration/render/screen.ts";
import { printable } from "../../../registration/render/terminal.ts";
import { colours } from "../output.ts";
import { sheetLine } from "../summary/states.ts";

const MOST_CHANGES = 3;
const LEAST_CONTEXT = 12;

const inOneLine = (text: string): string => printable(text).replace(/\s+/g, " ");

export function progressOf({ working, total }: ReviewState): string {
  const share = total > 0 ? ` (${Math.floor((100 * working) / total)}%)` : "";
  return `${numeral(working)} of ${plural(total, "rule works", "rules work")}${share}`;
}

/** Where to go with the rules that no question settles. */
export function sheetAdvice({ states }: ReviewState, root: string): string[] {
  const unconfirmed = states.broken + states.changed + states.doubtful + states.clear;
  return unconfirmed > 0 ? [`To have departments confirm ${plural(unconfirmed, "rule")}: ${sheetLine(root)}`] : [];
}

export function impactText(question: Question): string {
  const { courses, opens, registrations } = question;
  const wanted = registrations === undefined ? "" : `, with ${plural(registrations, "registration")}`;
  const where = `In ${plural(courses.length, "rule")}${wanted}.`;
  if (!isBlocking(question)) return `${where} ${courses.length === 1 ? "It runs" : "They run"}, but may be wrong.`;
  return `${where} ${opens > 0 ? `This answer alone mends ${numeral(opens)}.` : "Other answers are needed too."}`;
}

/** The words at issue, marked so that they show without colour too, in as much of their text as there is room for. */
export function excerptText({ course, text, start, end }: Excerpt, room: number): string {
  const words = clipped(inOneLine(text.slice(start, end)), room * 2);
  const before = [...inOneLine(text.slice(0, start)).trimStart()];
  const after = inOneLine(text.slice(end)).trimEnd();
  const spare = Math.max(room - course.length - words.length, 2 * LEAST_CONTEXT);
  const lead = Math.max(Math.floor(spare / 2), spare - after.length);
  const opening = before.length > lead ? `…${before.slice(-lead).join("").replace(/^\S* /, "")}` : before.join("");
  const marked = colours.yellow(colours.bold(`«${words}»`));
  return `${colours.cyan(printable(course))}  ${opening}${marked}${clipped(after, spare - opening.length + 1)}`;
}

export function suggestionText({ choices }: Question, { answer, label }: Question["suggestions"][number]): string {
  if (choices) return printable(`${answer}: ${label}`);
  return printable(capitalize(label.endsWith(answer) ? label : `${label}: ${answer}`));
}

export const itemText = ({ answer, rules }: NonNullable<Question["items"]>[number]): string =>
  printable(`${answer} (${plural(rules, "rule")})`);

export const leftoverText = ({ file, message }: Leftover, root: string): string =>
  printable(`${join(root, file)}  ${message}`);

const labelled = (label: string, text: string): string => `  ${label} ${inOneLine(text)}`;

const ruleText = (course: string, text: string, room: number): string =>
  `${colours.cyan(printable(course))}  ${colours.dim(clipped(inOneLine(text).trim(), room - course.length))}`;

export function examplesText({ examples }: Effect, room: number): string[] {
  return examples.flatMap(({ course, text, reading, problem = "" }) => [
    ruleText(course, text, room),
    reading === undefined
      ? labelled(colours.yellow("still refused:"), problem)
      : labelled(colours.green("will read:"), reading),
  ]);
}

/** Every course is named, since a change may admit or refuse someone. */
export function changesText({ changed }: Effect): string[] {
  if (changed.length === 0) return [];
  const sorted = breakingFirst(changed);
  const broken = changed.filter(({ after }) => after === undefined).length;
  const others = sorted.slice(MOST_CHANGES).map(({ course }) => course);
  return [
    `This changes ${plural(changed.length, "working rule")}${broken > 0 ? `, and breaks ${numeral(broken)}` : ""}.`,
    ...sorted
      .slice(0, MOST_CHANGES)
      .flatMap(({ course, before, after }) => [
        colours.cyan(printable(course)),
        labelled("before:", before),
        labelled("after: ", after ?? "an error, which admits nobody"),
      ]),
    ...(others.length > 0 ? [printable(`Also ${others.join(", ")}`)] : []),
  ];
}

/** An answer about a name or a code changes who meets a rule, and not how it is read. */
export const acceptanceText = ({ courses }: Question, answer: string): string =>
  printable(`${quote(answer)} will count in ${plural(courses.length, "rule")}: ${someOf(courses, "course")}.`);

export function gainText({ opened, changed }: Effect): string {
  return [
    opened.length > 0 && `This mends ${plural(opened.length, "rule")}: ${printable(someOf(opened, "course"))}.`,
    changed.length === 0 && "No working rule is read differently.",
  ]
    .filter(Boolean)
    .join(" ");
}
