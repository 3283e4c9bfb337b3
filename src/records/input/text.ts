import { isAscii, isUtf8 } from "node:buffer";
import { requirePackage } from "../../base/package.ts";
import { refuse } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import type { InputFile } from "./file.ts";

const RESAVE = "save it as UTF-8";
const PIECE_BYTES = 1 << 16;

export function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000") return "utf-32le";
  if (mark === "0000feff") return "utf-32be";
  // Without a mark, UTF-16 shows itself by the zero byte beside each ASCII character.
  if (/^(fffe|(..00){2})/.test(mark)) return "utf-16le";
  if (/^(feff|(00..){2})/.test(mark)) return "utf-16be";
  return isAscii(bytes) || isUtf8(bytes) ? "utf-8" : "windows-1252";
}

const UTF8_SEQUENCE = /[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|\xef\xbb\xbf/;

/** A byte that Windows-1252 lacks, or a run outside ASCII, as whole words are in other scripts. */
const SUSPECT = /[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4,}/g;
const FEW_ACCENTS = /^[«¡¿]?(?:[À-ÖØ-Þ]?[ß-öø-ÿ]{1,5}|[À-ÖØ-Þ]{1,5})[»®]?$/;
const RULED_LINE = /^([\xa1-\xbf])\1+$/;
const OVERLAP_BYTES = 16;

/** Western text has such a run only as a line of one symbol, or in a word that has plain letters too: Jääääri. */
function isWestern({ 0: run, index, input }: RegExpExecArray): boolean {
  const neighbours = input.charAt(index - 1) + input.charAt(index + run.length);
  return RULED_LINE.test(run) || (FEW_ACCENTS.test(run) && /[a-z]/i.test(neighbours));
}

/** Nothing marks a file as Windows-1252, so it is believed only where it does not look like something else. */
function checkWestern({ name, bytes }: InputFile): void {
  const refuseAs = (message: string): never => {
    const [valid = ""] = bytes.toString("utf8", 0, Math.min(bytes.length, 1 << 28)).split("\ufffd", 1);
    return refuse(message, RESAVE, { file: name, line: valid.split("\n").length });
  };
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const from = Math.max(0, start - OVERLAP_BYTES);
    const piece = bytes.toString("latin1", from, start + PIECE_BYTES + OVERLAP_BYTES);
    if (UTF8_SEQUENCE.test(piece)) refuseAs("the file mixes UTF-8 with another encoding");
    for (const match of piece.matchAll(SUSPECT)) {
      // A run is judged by the piece that it starts in, which sees both of its sides.
      const offset = from + match.index - start;
      if (offset >= 0 && offset < PIECE_BYTES && !isWestern(match))
        refuseAs("the file's encoding is not UTF-8, UTF-16 or Windows-1252");
    }
  }
}

/** The file as UTF-8 without a byte-order mark. It stays bytes, since a large one is longer than a string can be. */
export function utf8Of(file: InputFile): Buffer {
  const encoding = encodingOf(file.bytes);
  let bytes = file.bytes;
  if (encoding === "windows-1252") checkWestern(file);
  if (encoding !== "utf-8") {
    // Node 20's TextDecoder reads Windows-1252 as Latin-1, which loses its dashes and curly quotes.
    const decoder = (requirePackage("iconv-lite") as typeof import("iconv-lite")).getDecoder(encoding as "utf-8");
    const pieces: Buffer[] = [];
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      pieces.push(Buffer.from(decoder.write(bytes.subarray(start, start + PIECE_BYTES))));
    }
    bytes = Buffer.concat([...pieces, Buffer.from(decoder.end() ?? "")]);
  }
  if (bytes.includes(0)) refuse("this is not a text file", RESAVE, { file: file.name });
  let start = 0;
  while (bytes.toString("hex", start, start + 3) === "efbbbf") start += 3;
  // DOS programs end a file with Ctrl-Z.
  return bytes.subarray(start, bytes.at(-1) === 0x1a ? -1 : undefined);
}

export const withUnixLineEnds = (text: string): string =>
  text.includes("\r") ? text.replace(/\r{1,2}\n|\r/g, "\n") : text;

export const sourceOf = (file: InputFile): Source => new Source(file.name, withUnixLineEnds(utf8Of(file).toString()));
