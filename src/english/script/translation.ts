import type { Place } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import type { Doubt, Remark } from "../requirement.ts";
import type { ScriptLine } from "./script.ts";

export interface Compiled {
  lines: ScriptLine[];
  remarks: Remark[];
  doubts: Doubt[];
}

/** The script that a plain-language rule becomes. Every place in it is reported as the place of the author's words. */
export class Translation extends Source {
  readonly remarks: { text: string; isAdvice: boolean; place: Place }[];
  readonly doubts: (Doubt & { place: Place })[];
  private readonly original: Source;
  private readonly lines: ScriptLine[];

  constructor(original: Source, { lines, remarks, doubts }: Compiled) {
    super(original.file, lines.map(({ text }) => `${text}\n`).join(""));
    this.original = original;
    this.lines = lines;
    this.remarks = remarks.map(({ text, isAdvice, start, end }) => ({
      text,
      isAdvice,
      place: original.place(start, end),
    }));
    this.doubts = doubts.map((doubt) => ({ ...doubt, place: original.place(doubt.start, doubt.end) }));
  }

  private lineAt(offset: number): ScriptLine {
    return this.lines[this.lineIndex(offset)] ?? (this.lines.at(-1) as ScriptLine);
  }

  override line(offset: number): number {
    return this.original.line(this.lineAt(offset).span.start);
  }

  override place(offset: number): Place {
    const { span, definition } = this.lineAt(offset);
    return definition ?? this.original.place(span.start, span.end);
  }

  override quotation(start: number, end: number): string {
    const { span, definition } = this.lineAt(start);
    return definition ? super.quotation(start, end) : this.original.quotation(span.start, span.end);
  }
}
