// The prelude's functions as a traced script calls them: the same answers, each with a note.

import { isOptions, selectorsOf } from "../arguments.ts";
import { FUNCTIONS } from "../functions.ts";
import { programArguments } from "../profile.ts";
import { Op } from "../protocol.ts";
import { count, optionOf } from "../quantifiers.ts";
import { run } from "../record.ts";
import { isAside } from "./aside.ts";
import { attempts } from "./attempts.ts";
import { callNote, note, noteList, noteOf, noteOfList, operandNote, plain, plainDeep, shown, Traced } from "./notes.ts";

type Question<Answer = unknown> = (a: unknown, b: unknown) => Answer;

/** What `question` would answer without the courses in progress. */
function settled<Answer>(question: Question<Answer>, a: unknown, b: unknown): Answer {
  run.assumePassed = false;
  try {
    return question(a, b);
  } finally {
    run.assumePassed = true;
    run.metInProgress = false;
  }
}

/** The way to trace any function of at most two arguments that has no code of its own here. */
function traced(name: string, question: Question): (site: number, a?: unknown, b?: unknown) => Traced {
  return (site, first, second) => {
    const a = typeof first === "string" ? first : plainDeep(first);
    const b = typeof second === "object" ? plainDeep(second) : second;
    const value = question(a, b);
    const certain = run.metInProgress ? settled(question, a, b) : value;
    return new Traced(value, callNote(name, site, value, certain, a, b));
  };
}

const usual = Object.fromEntries(Object.entries(FUNCTIONS).map(([name, each]) => [name, traced(name, each)]));
const { passed } = usual;

function inProgram(site: number, ...given: unknown[]): Traced {
  const [names, as] = programArguments(given.map(plainDeep));
  return usual.inProgram(site, names, as ? { as } : []);
}

function average(site: number, list: unknown[]): Traced {
  const value = FUNCTIONS.average(plainDeep(list));
  const operands = list.map((each) => operandNote(each, site));
  return new Traced(value, note(Op.Arithmetic, site, value, operands, "average"));
}

function courses(site: number, given: unknown, grade?: unknown): string[] {
  const [which, min] = [plainDeep(given), plainDeep(grade)];
  const list = FUNCTIONS.courses(which, min);
  const certain = settled(FUNCTIONS.courses, which, min).length;
  const selectors = which === undefined ? [] : [which].flat(Infinity);
  const named = selectors.length > 0 && selectorsOf(selectors).every((selector) => selector.named !== null);
  const children = (named ? selectors : list).map((code) => passed(site, code, min).note);
  return noteList(list, callNote("courses", site, list.length, certain, which, min, children));
}

function optionNote(site: number, item: Record<string, unknown>): number {
  const { test, codes, bar } = optionOf(item);
  const answers = codes.map((code) => usual[test](site, code, bar));
  const notes = answers.map((answer) => answer.note);
  return notes.length === 1 ? notes[0] : note(Op.Any, site, answers.some(plain), notes);
}

function itemNotes(site: number, items: unknown[], notes: number[]): number[] {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof plain(item) === "string") notes.push(passed(site, item).note);
    else if (item instanceof Traced) notes.push(item.note);
    else if (isOptions(item)) notes.push(optionNote(site, plainDeep(item) as typeof item));
    else if (!Array.isArray(item)) notes.push(noteOf(item, site));
    else {
      const list = noteOfList(item);
      if (list === undefined) itemNotes(site, item, notes);
      else notes.push(list);
    }
  }
  return notes;
}

function counted(op: Op, holds: (found: number, n: number) => boolean) {
  return (site: number, amount: unknown, ...items: unknown[]): Traced => {
    const n = plain(amount) as number;
    const found = count(plainDeep(items) as unknown[]);
    const value = holds(found, n);
    return new Traced(value, note(op, site, value, itemNotes(site, items, []), n, found));
  };
}

function joined(op: Op, join: (...items: unknown[]) => boolean) {
  return (site: number, ...items: unknown[]): Traced => {
    const value = join(...(plainDeep(items) as unknown[]));
    return new Traced(value, note(op, site, value, itemNotes(site, items, [])));
  };
}

const atMost = counted(Op.AtMost, (found, n) => found <= n);

function because(site: number, label: unknown, condition: unknown): Traced {
  const value = FUNCTIONS.because(plain(label), plain(condition));
  // A branch that the script skips may build its label from what this student lacks.
  if (isAside() && ["undefined", "NaN"].some((gap) => `${label}`.includes(gap)))
    return new Traced(value, noteOf(condition, site));
  return new Traced(value, note(Op.Because, site, value, [noteOf(condition, site)], shown(plain(label))));
}

export const calls = Object.freeze({
  ...usual,
  attempts,
  average,
  courses,
  inProgram,
  atLeast: counted(Op.AtLeast, (found, n) => found >= n),
  atMost,
  exactly: counted(Op.Exactly, (found, n) => found === n),
  all: joined(Op.All, FUNCTIONS.all),
  any: joined(Op.Any, FUNCTIONS.any),
  none: (site: number, ...items: unknown[]): Traced => atMost(site, 0, ...items),
  because,
});
