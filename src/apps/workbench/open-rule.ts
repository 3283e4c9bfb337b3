import { nameOf } from "../../engine/rules/layout.ts";
import type { Draft } from "../server/draft.ts";
import { recall, remember } from "./tab-storage.ts";

/** A course as the server gives it. */
export interface CourseRule {
  course: string;
  title?: string;
  rule: (Draft & { file: string }) | null;
  version: string;
  /** Where it has several rules: a term in which each holds. */
  terms: { term: string; file: string }[];
}

interface StoredDraft {
  /** The version of the saved rule that the draft began from. */
  base: string;
  language: Draft["language"];
  texts: Partial<Record<Draft["language"], string>>;
  /** What the script was when it was last taken from the English. */
  copied?: string;
}

const OPEN_TO_ALL = { prereq: "None.\n", js: "true;\n" };

/** What a rule is called, in either language. */
export const stemOf = (file: string): string => nameOf(file).replace(/\.[a-z]+$/, "");

/** A course that has been opened, and its draft in each language. */
export class OpenRule {
  readonly course: string;
  readonly saved: Draft & { file?: string };
  /** What the English last became. */
  compiled: string | undefined;
  /** A term in which it holds, where the course has other rules too. */
  readonly term: string | undefined;
  private readonly key: string;
  private readonly version: string;
  private readonly stored: StoredDraft;

  constructor({ course, rule, version, terms }: CourseRule) {
    this.term = terms.find(({ file }) => file === rule?.file)?.term;
    this.key = `draft ${course} ${this.term ?? ""}`;
    this.course = course;
    this.saved = rule ?? { language: "prereq", text: OPEN_TO_ALL.prereq };
    this.version = version;
    const { language, text } = this.saved;
    this.stored = recall<StoredDraft>(this.key) ?? { base: version, language, texts: { [language]: text } };
    if (!this.isDraft) this.acceptOverwrite();
  }

  get draft(): Draft {
    const { language, texts } = this.stored;
    return { language, text: texts[language] ?? "" };
  }

  get base(): string {
    return this.stored.base;
  }

  get isDraft(): boolean {
    return this.draft.language !== this.saved.language || this.draft.text !== this.saved.text;
  }

  /** Whether someone has changed the saved rule since the draft began. */
  get hasConflict(): boolean {
    return this.base !== this.version;
  }

  /** Lets the draft replace the rule as it is now. */
  acceptOverwrite(): void {
    this.stored.base = this.version;
    this.keep();
  }

  write(text: string): void {
    this.stored.texts[this.stored.language] = text;
    this.keep();
  }

  /** A script follows what the English became, until it is edited. */
  switchTo(language: Draft["language"]): void {
    const { stored } = this;
    if (language === "js" && stored.texts.js === stored.copied) {
      stored.copied = this.compiled ?? OPEN_TO_ALL.js;
      stored.texts.js = stored.copied;
    }
    stored.language = language;
    this.keep();
  }

  forget(): void {
    remember(this.key, undefined);
  }

  private keep(): void {
    remember(this.key, this.isDraft ? this.stored : undefined);
  }
}
