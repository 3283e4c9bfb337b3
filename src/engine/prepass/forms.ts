// A catalog's rules are a few dozen forms with different courses filled in. Once one checklist has been vetted, another
// text that differs only inside its quotes is the same program, and only what is inside them is left to vet.
import type { ChecklistItem } from "../../../prelude/protocol.ts";
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import type { University } from "../../records/university/university.ts";
import { checkCode } from "./arguments.ts";
import { type Checklist, testOf } from "./checklist.ts";
import type { Site } from "./instrument.ts";

/** Nothing in it can end a string or a line. */
const BLANK = /"(\w[\w &.:+-]{0,40})"/;

/** A script's text: its fixed pieces at the even places, and between them what fills its blanks. */
export const piecesOf = (text: string): string[] => text.split(BLANK);

export const keyOf = (pieces: string[]): string => pieces.filter((_, at) => at % 2 === 0).join("\0");

/** Where each piece starts. A blank's quotes count as its own. */
function startsOf(pieces: string[]): number[] {
  let end = 0;
  return pieces.map((piece, at) => {
    const start = end;
    end += piece.length + (at % 2) * 2;
    return start;
  });
}

export class Form {
  private readonly model: Checklist;
  private readonly starts: number[];
  /** The script that the sandbox runs, in pieces. */
  private readonly script: string[];

  private constructor(model: Checklist, starts: number[], script: string[]) {
    this.model = model;
    this.starts = starts;
    this.script = script;
  }

  /** The form of a vetted checklist, if each of its blanks is a test's course or grade. */
  static of(model: Checklist, pieces: string[], scriptText: string): Form | undefined {
    const [starts, script] = [startsOf(pieces), piecesOf(scriptText)];
    const given = new Set(model.tests?.flatMap(({ offsets }) => offsets));
    const isSound = script.length === pieces.length && starts.every((start, at) => at % 2 === 0 || given.has(start));
    return model.tests && isSound ? new Form(model, starts, script) : undefined;
  }

  /**
   * The checklist and the script for another text of this form, unless one of its blanks is wrong.
   * `sitesOf` gives that text's own sites, which takes parsing it and is seldom needed.
   */
  filled(
    source: Source,
    pieces: string[],
    university: University,
    sitesOf: () => Site[],
  ): { checklist: Checklist; text: string } | undefined {
    const blankAt = (offset: number | undefined): string | undefined => {
      const at = this.starts.indexOf(offset ?? -1);
      return at % 2 === 1 ? pieces[at] : undefined;
    };
    const tests = outcomeOf(() =>
      this.model.tests?.map((test) => {
        const code = blankAt(test.offsets[0]) ?? test.code;
        checkCode(code, university);
        return testOf(test, code, blankAt(test.offsets[1]) ?? test.minimum, university);
      }),
    );
    if (tests instanceof PrereqError) return undefined;
    const fill = (item: ChecklistItem): ChecklistItem =>
      "value" in item
        ? { ...item, value: blankAt(item.offset) ?? item.value }
        : { ...item, parts: item.parts.map(fill) };

    const starts = startsOf(pieces);
    const sites = this.model.sites.map(({ start }, index) => {
      const at = this.starts.findLastIndex((each) => each <= start);
      return new UnparsedSite(source, start + (starts[at] as number) - (this.starts[at] as number), index, sitesOf);
    });
    const text = this.script.map((piece, at) => (at % 2 === 0 ? piece : `"${pieces[at]}"`)).join("");
    return { checklist: { root: fill(this.model.root), tests, sites }, text };
  }
}

class UnparsedSite implements Site {
  readonly source: Source;
  readonly start: number;
  private readonly index: number;
  private readonly sitesOf: () => Site[];

  constructor(source: Source, start: number, index: number, sitesOf: () => Site[]) {
    this.source = source;
    this.start = start;
    this.index = index;
    this.sitesOf = sitesOf;
  }

  get node(): Site["node"] {
    return (this.sitesOf()[this.index] as Site).node;
  }
}
