// Notes, and the values that carry them through a traced script.
import { literal, numbers } from "../answer.ts";
import { isCollection } from "../arguments.ts";
import { NoteField, Op } from "../protocol.ts";

const MOST_NOTES = 20_000;
const LONGEST_LITERAL = 300;

/** A value that is no object, with the note that says where it came from. Arithmetic sees through it. */
export class Traced {
  readonly value: unknown;
  readonly note: number;

  constructor(value: unknown, note: number) {
    this.value = value;
    this.note = note;
  }

  valueOf(): unknown {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }
}

export const plain = (value: unknown): unknown => (value instanceof Traced ? value.value : value);

export function plainDeep(value: unknown): unknown {
  if (value instanceof Traced) return value.value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(plainDeep);
  if (isCollection(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plainDeep(each)]));
}

/** Lists must stay real arrays, so their notes are kept beside them. */
const listNotes = new Map<unknown[], number>();
let notesLeft = 0;

/**
 * A script can turn conditions into a flag, a count or a list of its own, which carries no note. Those conditions wait
 * here until such a value is used, and are shown beneath it.
 */
let evidence: number[] = [];

export function keepAsEvidence(condition: unknown): void {
  if (condition instanceof Traced) evidence.push(condition.note);
}

export function takeEvidence(): number[] {
  if (evidence.length === 0) return NO_CHILDREN;
  const taken = evidence;
  evidence = [];
  return taken;
}

export function beginNotes(): void {
  evidence.length = 0;
  listNotes.clear();
  notesLeft = MOST_NOTES;
}

const NO_CHILDREN: number[] = [];

export function note(
  op: Op,
  site: number,
  value: unknown,
  children: number[] = NO_CHILDREN,
  a?: unknown,
  b?: unknown,
  settled: unknown = value,
): number {
  if (--notesLeft < 0) throw new Error("the explanation is too large");
  const offset = numbers.length;
  numbers.push(op, -1, site, +(value as number), +(settled as number), literal(a), literal(b), children.length);
  for (let index = 0; index < children.length; index++) numbers.push(children[index]);
  return offset;
}

/** The note of a call to the prelude. */
export function callNote(
  name: string,
  site: number,
  value: unknown,
  settled: unknown,
  a: unknown,
  b: unknown,
  children?: number[],
): number {
  const offset = note(Op.Call, site, value, children, a, b, +(settled as number));
  numbers[offset + NoteField.Name] = literal(name);
  return offset;
}

export function noteList<Item>(list: Item[], offset: number): Item[] {
  listNotes.set(list, offset);
  return list;
}

/** The note of a list that has not been changed since. */
export function noteOfList(list: unknown[]): number | undefined {
  const offset = listNotes.get(list);
  return offset !== undefined && numbers[offset + NoteField.Value] === list.length ? offset : undefined;
}

export function shown(value: unknown): unknown {
  if (typeof value === "string") return value.slice(0, LONGEST_LITERAL);
  return typeof value === "boolean" || Number.isFinite(value) ? value : undefined;
}

const valueNote = (value: unknown, site: number, evidence: number[]): number =>
  note(Op.Value, site, !!value, evidence, shown(value), Number.isNaN(value) || undefined);

/** The note of any value. One that the prelude did not produce is known by its place in the script. */
export function noteOf(value: unknown, site: number): number {
  return value instanceof Traced ? value.note : valueNote(value, site, takeEvidence());
}

/** The note of an operand. The evidence belongs to the operation, since either operand may be the script's own value. */
export function operandNote(value: unknown, site: number): number {
  return value instanceof Traced ? value.note : valueNote(value, site, NO_CHILDREN);
}
