// The prelude's functions as a traced script calls them: the same answers, each with a note.
import { isOptions, selectorOf } from "../arguments.ts";
import { FUNCTIONS } from "../functions.ts";
import { programArguments } from "../profile.ts";
import { type AttemptField, Op } from "../protocol.ts";
import { count, optionOf } from "../quantifiers.ts";
import { run } from "../record.ts";
import { callNote, note, noteList, noteOf, noteOfList, plain, plainDeep, shown, Traced } from "./notes.ts";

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
  const [names, as] = programArguments(given);
  return usual.inProgram(site, names, as ? { as } : []);
}

/** An attempt's fields carry notes, so that a comparison can say which attempt it is about. */
function attempts(site: number, code: unknown): unknown[] {
  const certain = settled(FUNCTIONS.attempts, code, undefined);
  const list = FUNCTIONS.attempts(code).map((attempt, index) => {
    const isCertain = certain.some(({ grade, term }) => grade === attempt.grade && term === attempt.term);
    const field = (name: AttemptField[1]): Traced => {
      const number = name === "grade" ? 1 : attempt[name];
      return new Traced(
        attempt[name],
        note(Op.Attempt, site, number, [], code, [index, name], isCertain ? number : NaN),
      );
    };
    return {
      ...attempt,
      grade: field("grade"),
      points: field("points"),
      credits: field("credits"),
      termsAgo: field("termsAgo"),
    };
  });
  return noteList(list, callNote("attempts", site, list.length, certain.length, code, undefined));
}

function courses(site: number, which: unknown, grade?: unknown): string[] {
  const min = plainDeep(grade);
  const list = FUNCTIONS.courses(which, min);
  const certain = settled(FUNCTIONS.courses, which, min).length;
  const selectors = which === undefined ? [] : [which].flat(Infinity);
  const named = selectors.length > 0 && selectors.every((selector) => selectorOf(selector).named !== null);
  const children = (named ? selectors : list).map((code) => passed(site, code, min).note);
  return noteList(list, callNote("courses", site, list.length, certain, plainDeep(which), min, children));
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
    if (item instanceof Traced) notes.push(item.note);
    else if (typeof item === "string") notes.push(passed(site, item).note);
    else if (isOptions(item)) notes.push(optionNote(site, item));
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
  const value = FUNCTIONS.because(label, plain(condition));
  return new Traced(value, note(Op.Because, site, value, [noteOf(condition, site)], shown(label)));
}

export const calls = Object.freeze({
  ...usual,
  attempts,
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
