// Which courses a file is named after, where it is not the rule of any course that the catalog knows.
import { groupBy } from "../../base/collections.ts";
import { courseKey, partsOf, subjectKey, tidyCode } from "../../records/university/course-code.ts";
import type { University } from "../../records/university/university.ts";
import { codeIn } from "./file-name.ts";
import { type FolderFile, folderOf, hasRuleEnding, nameOf } from "./layout.ts";

const MOST_WORDS = 8;

/** Without accents, invisible characters and punctuation. `CS1Intro` has a break after the number; `CS1L` has none. */
const wordsOf = (text: string): string[] =>
  text
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/(?<=\d)(?=\p{L}{3}|v\d)/giu, " ")
    .match(/(?:[\p{L}\d]|(?<=\d)\.(?=\d))+/gu) ?? [];

const likenessOf = (words: string[]): string => courseKey(words.join(""));

const subjectOf = (code: string): string => subjectKey(partsOf(tidyCode(code)).subject);

/** One number, and at most a mark such as L or H: nothing that a copy or a title would have added. */
const BARE_CODE = /^\D*\d+(\.\d+)?[ _-]?\p{L}{0,2}$/u;

export class Namesakes {
  private readonly spellings: Set<string>;
  private readonly keys: Set<string>;
  private readonly subjects: Set<string>;
  private readonly byLikeness: Map<string, string[]>;

  constructor(university: University) {
    const codes = [...university.codes(), ...university.settings.equivalents.flat()];
    this.spellings = new Set(codes);
    this.keys = new Set(codes.map(courseKey));
    this.subjects = new Set(codes.map(subjectOf));
    this.byLikeness = groupBy(codes, (code) => likenessOf(wordsOf(code)));
  }

  /** The keys of the courses whose rule this file may have been meant as. */
  of({ path, role }: FolderFile): string[] {
    const name = codeIn(nameOf(path));
    switch (role.kind) {
      case "rule":
        return this.isCourse(role.code) ? this.duplicated(role.code) : this.inNameOrFolder(role.code, path);
      case "exception":
        return this.within(name);
      case "stray": {
        // A syllabus or a list may well begin with a code, so other files count only under the code alone.
        const isRuleLike = hasRuleEnding(name) || /prereq/i.test(name);
        const alike = isRuleLike
          ? this.inNameOrFolder(name, path)
          : this.like(wordsOf(name.replace(/\.\p{L}.*/su, "")));
        return [courseKey(role.meant), ...alike];
      }
      default:
        return [];
    }
  }

  private isCourse(code: string): boolean {
    return this.keys.has(courseKey(code)) || (BARE_CODE.test(code) && this.isUnlisted(code));
  }

  /** macOS names a copy of CS 1 `CS 1 2`, which spells CS 12 as well. */
  private duplicated(code: string): string[] {
    const [, original] = /^(.*\d) \d$/.exec(code) ?? [];
    return original === undefined || this.spellings.has(code) ? [] : this.like(wordsOf(original));
  }

  private isUnlisted(code: string): boolean {
    return this.subjects.has(subjectOf(code)) && this.like(wordsOf(code)).length === 0;
  }

  private like(words: string[]): string[] {
    return (this.byLikeness.get(likenessOf(words)) ?? []).map(courseKey);
  }

  private inNameOrFolder(name: string, path: string): string[] {
    const named = this.within(name);
    return named.length > 0 ? named : this.like(wordsOf(codeIn(nameOf(folderOf(path).slice(0, -1)))));
  }

  /** The codes in a name. Where two begin at one word, it is the longer. */
  private within(name: string): string[] {
    const words = wordsOf(name);
    const keys: string[] = [];
    for (let start = 0; start < words.length; ) {
      let end = Math.min(words.length, start + MOST_WORDS);
      while (end > start + 1 && this.like(words.slice(start, end)).length === 0) end--;
      keys.push(...this.like(words.slice(start, end)));
      start = end;
    }
    return keys;
  }
}
