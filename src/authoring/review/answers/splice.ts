// Changing a file's text while every other byte stays: its encoding, its byte-order mark and each of its line ends.
import { requirePackage } from "../../../base/package.ts";
import { refuse, unlessRefused } from "../../../base/problem.ts";
import type { InputFile } from "../../../records/input/file.ts";
import { encodingOf, sourceOf } from "../../../records/input/text.ts";

/** New text for a stretch of what `sourceOf` reads. Without `end` it is an insertion. */
export interface Splice {
  start: number;
  end?: number;
  text: string;
}

const LINE_END = /\r{1,2}\n|\r|\n/g;

/** The splices are in order, and do not overlap. */
const spliced = (whole: string, splices: Splice[]): string =>
  splices.reduceRight((all, { start, end = start, text }) => all.slice(0, start) + text + all.slice(end), whole);

/** The same splice, for the text as it is stored. New lines end as the line before them does. */
function inStored(stored: string, { start, end = start, text }: Splice): Splice {
  const lineEnds = [...stored.matchAll(LINE_END)];
  const storedOffset = (offset: number): number => {
    let at = offset + stored.search(/[^\ufeff]|$/);
    for (const { 0: lineEnd, index } of lineEnds) if (index < at) at += lineEnd.length - 1;
    return at;
  };
  const from = storedOffset(start);
  const [lineEnd] = lineEnds.findLast(({ index }) => index < from) ?? lineEnds[0] ?? ["\n"];
  return { start: from, end: storedOffset(end), text: text.replaceAll("\n", lineEnd) };
}

export function withSplices(file: InputFile, splices: Splice[]): InputFile {
  const iconv = requirePackage("iconv-lite") as typeof import("iconv-lite");
  const encoding = encodingOf(file.bytes) as "utf-8";
  const encode = (text: string): Buffer => iconv.encode(text, encoding, { addBOM: false });
  const stored = iconv.decode(file.bytes, encoding, { stripBOM: false });
  const moved = splices.map((splice) => inStored(stored, splice));
  const edited = { name: file.name, bytes: encode(spliced(stored, moved)) };

  const isRight = unlessRefused(() => sourceOf(edited).text) === spliced(sourceOf(file).text, splices);
  if (!isRight || !encode(stored).equals(file.bytes))
    refuse(
      `the answer cannot be written in this file's encoding, ${encoding.toUpperCase()}`,
      encoding === "utf-8" ? "take any control characters out of the answer" : "save it as UTF-8, and answer again",
      { file: file.name },
    );
  return edited;
}
