// A folder's phrases and names, as a grammar beside general English.
import { lazy } from "../../base/collections.ts";
import { outcomeOf, PrereqError, type Problem } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import { type GrammarContext, terminal } from "../grammar/rule.ts";
import { namedAt, nameKeyOf, setOf } from "../grammar/sets.ts";
import { dependOnBook } from "../lookups.ts";
import { type Grammar, grammarOf } from "../parse/chart.ts";
import { type CourseSet, spanOf } from "../requirement.ts";
import type { Lexicon } from "../words/lexicon.ts";
import { wordsIn } from "../words/read.ts";
import type { Word } from "../words/words.ts";
import { BLANKS } from "./blanks.ts";
import { type Definition, definitionsIn } from "./definitions.ts";
import { bagOf, PhraseEntry, refusalOf, type WordBag } from "./entry.ts";
import { ruleFor } from "./phrase.ts";

const blanks = lazy(() => grammarOf(BLANKS.flat()));

export class Phrasebook {
  readonly lexicon: Lexicon;
  /** What is wrong with the file apart from its definitions' meanings. */
  private readonly faults: Problem[] = [];
  private readonly outer: Phrasebook | undefined;
  private readonly definitions: Definition[];
  private readonly entries = new Map<string, PhraseEntry>();

  constructor(lexicon: Lexicon, definitions: Definition[] = [], outer?: Phrasebook) {
    this.lexicon = lexicon;
    this.outer = outer;
    this.definitions = definitions;
    for (const definition of definitions) {
      const entry = outcomeOf(() => new PhraseEntry(definition, this));
      if (entry instanceof PrereqError) this.faults.push(...entry.problems);
      else this.entries.set(this.entries.has(entry.key) ? `${entry.key} ${this.entries.size}` : entry.key, entry);
    }
  }

  /** The book of a `_shared.prereq`, inside that of the folder around it. */
  static of(source: Source, outer: Phrasebook): Phrasebook {
    const { definitions, preamble, spaced } = definitionsIn(source);
    const book = new Phrasebook(outer.lexicon, definitions, outer);
    const stray = outcomeOf(() => wordsIn(source, spaced, preamble).filter(({ text }) => /[\p{L}\d]/u.test(text)));
    if (stray instanceof PrereqError) book.faults.push(...stray.problems);
    else if (stray.length > 0)
      book.faults.push({
        message: "a shared file only defines phrases and names",
        ...source.place(spanOf(stray).start, spanOf(stray).end),
        hint: 'write "a phrase" = its meaning, or move this into the rule of each course that it is for',
      });
    return book;
  }

  /** The same phrases, at an institution that has set no convention. */
  readonly withoutConventions = lazy((): Phrasebook => {
    const lexicon = this.lexicon.withoutConventions();
    return lexicon === this.lexicon
      ? this
      : new Phrasebook(lexicon, this.definitions, this.outer?.withoutConventions());
  });

  private get depth(): number {
    return this.outer ? this.outer.depth + 1 : 0;
  }

  /** Its own entries, and those around it that they do not hide. */
  visible(): { entry: PhraseEntry; depth: number }[] {
    const own = [...this.entries.values()].map((entry) => ({ entry, depth: this.depth }));
    return [...own, ...(this.outer?.visible() ?? []).filter(({ entry }) => !this.entries.has(entry.key))];
  }

  readonly grammars = lazy((): Grammar<GrammarContext>[] => {
    const visible = this.visible();
    if (visible.length === 0) return [];
    const named = visible.filter(({ entry }) => !entry.key.includes("{")).map(({ entry }) => entry);
    const setCalled = (key: string): CourseSet | undefined => {
      const [first, second] = named.filter((entry) => nameKeyOf(entry.name) === key);
      if (!first || !second || first.place.file !== second.place.file) return first?.list();
      const problem = { message: "this name is given to two lists", ...second.place, hint: "rename one of them" };
      return setOf({ name: first.name, refusal: refusalOf(problem, { start: 0, end: 1 }) });
    };
    const phrases = visible.map(({ entry, depth }) =>
      ruleFor(entry.head, entry.place, depth, (fillings, span, context) => entry.meaningIn(fillings, span, context)),
    );
    return [blanks(), grammarOf([...phrases, ...terminal("setName", (words, at) => namedAt(words, at, setCalled))])];
  });

  /** Its own entries and all those around it, hidden or not. */
  private readonly everyEntry = lazy((): { entry: PhraseEntry; depth: number }[] => [
    ...[...this.entries.values()].map((entry) => ({ entry, depth: this.depth })),
    ...(this.outer?.everyEntry() ?? []),
  ]);

  /** The definitions that a text of these words could use, itself or through their meanings. `own` is their bag. */
  entriesFor(words: Word[], own: () => WordBag): PhraseEntry[] {
    const entries = this.everyEntry().map(({ entry }) => entry);
    let found = entries.filter((entry) => entry.couldBeIn(own()));
    for (let known = 0; known < found.length; ) {
      known = found.length;
      const bag = bagOf([...words, ...found.flatMap((entry) => entry.meaningWords())]);
      found = entries.filter((entry) => entry.couldBeIn(bag));
    }
    return found;
  }

  /** The same, as a question for any book. */
  private static couldUse(words: Word[]): (book: Phrasebook) => string[] {
    const own = lazy(() => bagOf(words));
    return (book) => {
      // Of two definitions with one key, the inner hides the outer.
      const keys = new Set(book.entriesFor(words, own).map(({ key }) => key));
      return (keys.size > 0 ? book.everyEntry() : [])
        .filter(({ entry }) => keys.has(entry.key))
        .map(({ entry, depth }) => `${depth} ${entry.fingerprint()}`);
    };
  }

  /** The work in hand reads these words, so it depends on the definitions that could be among them. */
  dependOnPhrasesIn(words: Word[]): void {
    dependOnBook(this, Phrasebook.couldUse(words));
  }

  /** All that is wrong with its own file. */
  problems(): Problem[] {
    return [...this.faults, ...[...this.entries.values()].flatMap((entry) => entry.problems())];
  }

  /** What is wrong with the files around a rule, of which one may have been meant to define its unknown words. */
  allFaults(): Problem[] {
    return [...this.faults, ...(this.outer?.allFaults() ?? [])];
  }
}
