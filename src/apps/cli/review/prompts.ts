// The terminal's side of the conversation. This file alone imports the prompt library.
import * as clack from "@clack/prompts";
import { wrapAnsi } from "fast-wrap-ansi";
import { printable } from "../../../registration/render/terminal.ts";
import { ProgressLine } from "../progress.ts";

/** The line that the prompt library draws down the left, and the space after it. */
const GUTTER = 3;
/** The library counts the colour codes of that line as columns, when it wraps a choice. */
const CHOICE_MARGIN = 15;
const HANG = "  ";
const END_OF_INPUT = "\u0004";

/** Thrown when someone leaves, as Escape, Ctrl-C and Ctrl-D do at any prompt. */
export class UserLeft extends Error {}

export const lineWidth = (): number => process.stdout.columns - GUTTER;

const wrapped = (text: string, width: number): string[] =>
  wrapAnsi(text, Math.max(width, 10), { hard: true }).split("\n");

/** Wraps a line with a hanging indent. */
function hanging(line: string, width: number): string {
  const indent = " ".repeat(line.length - line.trimStart().length);
  return indent + wrapped(line.trimStart(), width - indent.length - HANG.length).join(`\n${indent}${HANG}`);
}

export function begin(title: string): void {
  // A terminal whose size was never set reports 0 columns and 0 rows.
  process.stdout.columns ||= 80;
  process.stdout.rows ||= 24;
  clack.updateSettings({ aliases: { [END_OF_INPUT]: "cancel" } });
  clack.intro(title);
}

type Tone = "message" | "info" | "success" | "warn" | "error";

export function say(tone: Tone, paragraphs: string[]): void {
  clack.log[tone](paragraphs.flatMap((paragraph) => wrapped(paragraph, lineWidth())).join("\n"));
}

export function list(tone: Tone, items: string[]): void {
  if (items.length > 0) clack.log[tone](items.map((item) => hanging(item, lineWidth())).join("\n"));
}

export function end(text: string): void {
  clack.outro(text);
}

function unlessCancelled<Value>(reply: Value | symbol): Value {
  if (typeof reply === "symbol") throw new UserLeft();
  return reply;
}

export interface MenuChoice<Value> {
  value: Value;
  label: string;
}

/** The first is chosen to begin with. */
export async function choose<Value>(message: string, choices: MenuChoice<Value>[]): Promise<Value> {
  const options = choices.map(({ label }, value) => ({
    value,
    label: wrapped(printable(label), process.stdout.columns - CHOICE_MARGIN).join(`\n${HANG}`),
  }));
  const reply = await clack.select({ message, options, showInstructions: false });
  return (choices[unlessCancelled<number>(reply)] as MenuChoice<Value>).value;
}

const MOST_SHOWN = 12;

/** Any number of the choices. None is chosen to begin with. */
export async function pick<Value>(message: string, choices: MenuChoice<Value>[]): Promise<Value[]> {
  const options = choices.map(({ label }, value) => ({ value, label: printable(label) }));
  const reply = await clack.multiselect({ message, options, required: false, maxItems: MOST_SHOWN });
  return choices.filter((_, at) => unlessCancelled<number[]>(reply).includes(at)).map(({ value }) => value);
}

export async function write(message: string, initialValue: string): Promise<string> {
  return unlessCancelled<string>(await clack.text({ message, initialValue: printable(initialValue) })).trim();
}

/** Shows a fixed line, since the work blocks the thread and a spinner would freeze. */
export async function withStatusLine<Value>(text: string, work: () => Promise<Value>): Promise<Value> {
  const progress = new ProgressLine(false);
  progress.say(`${" ".repeat(GUTTER)}${text}…`);
  return work().finally(() => progress.clear());
}
