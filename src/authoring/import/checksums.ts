// What imports wrote, in the form of `sha256sum`. A file that still has one of its sums has not been edited.
import { createHash } from "node:crypto";
import { unlessRefused } from "../../base/problem.ts";
import { sourceOf, withUnixLineEnds } from "../../records/input/text.ts";

/** By path. While an import is under way, a file has the sum of its old text and that of its new one. */
export type Checksums = Map<string, string[]>;

const hash = (content: string | Buffer): string => createHash("sha256").update(content).digest("hex");

/** The same whatever git or an editor did to the line ends and the byte-order mark. */
const textOf = (bytes: Buffer): string | undefined => unlessRefused(() => sourceOf({ name: "", bytes }).text);

export const sumOf = (content: string): string => hash(withUnixLineEnds(content));

/** The sums that a file may be on record under. A record may hold the sum of a text with Windows line ends inside it. */
export function sumsOf(bytes: Buffer): string[] {
  const text = textOf(bytes);
  const forms = text === undefined ? [] : [text, text.replace(/\n/g, "\r\n"), text.replace(/\n(?!$)/g, "\r\n")];
  return [bytes, ...forms].map(hash);
}

export function readSums(bytes: Buffer | undefined): Checksums {
  const sums: Checksums = new Map();
  for (const [, sum = "", path = ""] of ((bytes && textOf(bytes)) ?? "").matchAll(/^(\w{64}) {2}(.+)$/gm))
    sums.set(path, [...(sums.get(path) ?? []), sum]);
  return sums;
}

export function sumsText(sums: Checksums): string {
  return [...sums]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([path, own]) => own.map((sum) => `${sum}  ${path}\n`))
    .join("");
}
