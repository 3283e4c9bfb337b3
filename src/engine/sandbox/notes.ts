import { type BatchAnswer, NoteField as Field, Op } from "../../../prelude/protocol.ts";
import type { University } from "../../records/university/university.ts";
import type { PreludeFunction } from "../functions/entry.ts";
import type { CallMeaning } from "../functions/meanings.ts";
import { FUNCTIONS } from "../functions/table.ts";

/** One step of a traced run, read in place. protocol.ts says what its fields mean for each `Op`. */
export interface Note {
  op: Op;
  /** For `Op.Call`. */
  called?: PreludeFunction;
  site: number;
  value: number;
  settled: number;
  a: unknown;
  b: unknown;
  /** Notes can share children, as a script can use a variable twice, so a walk through them needs a bound. */
  readonly children: Note[];
}

/** A number as a note, for a count to be worded as a comparison with it. */
export function constantNote(site: number, a: number): Note {
  return { op: Op.Value, site, value: 1, settled: 1, a, b: undefined, children: [] };
}

export class AnsweredNote implements Note {
  readonly op: Op;
  readonly called: PreludeFunction | undefined;
  readonly site: number;
  readonly value: number;
  readonly settled: number;
  readonly a: unknown;
  readonly b: unknown;
  private readonly answer: BatchAnswer;
  private readonly offset: number;

  constructor(answer: BatchAnswer, offset: number) {
    const { numbers, literals } = answer;
    const [a, b] = [numbers[offset + Field.A] as number, numbers[offset + Field.B] as number];
    this.op = numbers[offset + Field.Op] as number;
    this.called =
      this.op === Op.Call ? FUNCTIONS.get(literals[numbers[offset + Field.Name] as number] as string) : undefined;
    this.site = numbers[offset + Field.Site] as number;
    this.value = numbers[offset + Field.Value] as number;
    this.settled = numbers[offset + Field.Settled] as number;
    this.a = a < 0 ? undefined : (literals[a] ?? undefined);
    this.b = b < 0 ? undefined : (literals[b] ?? undefined);
    this.answer = answer;
    this.offset = offset;
  }

  get children(): Note[] {
    const { answer, offset } = this;
    const children: Note[] = [];
    for (let child = 0; child < (answer.numbers[offset + Field.Count] as number); child++) {
      children.push(new AnsweredNote(answer, answer.numbers[offset + Field.Children + child] as number));
    }
    return children;
  }
}

export const isCallOf = ({ called }: Note, name: string): boolean => called?.name === name;

/** What a traced call asked, if its function says. */
export const meaningOfCall = ({ called, a, b }: Note, university: University): CallMeaning | undefined =>
  called?.means?.([a, b], university);
