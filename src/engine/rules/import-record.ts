// The file in which imports note what they did. It has the sum of each file that they wrote, in the form of `sha256sum`,
// and then a comment for each course with what the catalog said of it.
import { createHash } from "node:crypto";
import * as v from "valibot";
import { lazy } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import { sourceOf, withUnixLineEnds } from "../../records/input/text.ts";
import { courseKey } from "../../records/university/course-code.ts";
import type { Term } from "../../records/university/terms.ts";

/** By path. While an import is under way, a file has the sum of its old text and that of its new one. */
export type Checksums = Map<string, string[]>;

const CATALOG_WORDS = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ text: v.string(), was: v.optional(v.nullable(v.string())) }),
);

/**
 * What the catalog says of a rule. `was` is what it said when the rule was edited, where that differs.
 * It is `null` where only the sum of those words was kept.
 */
export type CatalogWords = v.InferOutput<typeof CATALOG_WORDS>;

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

/** A rule goes by its course and its first term, which stay the same when its file is moved or becomes a script. */
const keyOf = (code: string, from: Term | undefined): string =>
  JSON.stringify(from ? `${courseKey(code)}@${from.name}` : courseKey(code));

const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

export class ImportRecord {
  private readonly content: string;

  constructor(bytes: Buffer | undefined) {
    this.content = (bytes && textOf(bytes)) ?? "";
  }

  readonly sums = lazy((): Checksums => {
    const sums: Checksums = new Map();
    for (const [, sum = "", path = ""] of this.content.matchAll(/^(\w{64}) {2}(.+)$/gm))
      sums.set(path, [...(sums.get(path) ?? []), sum]);
    return sums;
  });

  /** As JSON, since a check needs only one of them. */
  private readonly words = lazy(() => {
    const lines = this.content.matchAll(/^# ("(?:[^"\\\n]|\\.)*") ([^\n]+)/gm);
    return new Map(Array.from(lines, ([, key = "", json = ""]) => [key, json]));
  });

  /** Whether an import wrote just this, and nobody has edited it. */
  wrote(path: string, bytes: Buffer): boolean {
    const own = this.sums().get(path);
    return !!own && sumsOf(bytes).some((sum) => own.includes(sum));
  }

  wordsFor(code: string, from: Term | undefined): CatalogWords | undefined {
    const parsed = v.safeParse(CATALOG_WORDS, this.words().get(keyOf(code, from)));
    return parsed.success ? parsed.output : undefined;
  }

  setWords(code: string, from: Term | undefined, words: CatalogWords): void {
    this.words().set(keyOf(code, from), JSON.stringify(words));
  }

  forget(code: string, from: Term | undefined): void {
    this.words().delete(keyOf(code, from));
  }

  text(): string {
    return [
      ...[...this.sums()].sort(byKey).flatMap(([path, own]) => own.map((sum) => `${sum}  ${path}\n`)),
      ...[...this.words()].sort(byKey).map(([key, json]) => `# ${key} ${json}\n`),
    ].join("");
  }
}
