// One definition, which is read when a rule first uses it.
import { lazy } from "../../base/collections.ts";
import { outcomeOf, type Place, PrereqError, type Problem, refuse } from "../../base/problem.ts";
import { choose } from "../choose/choose.ts";
import { obstaclesIn } from "../choose/obstacles.ts";
import { english } from "../grammar/english.ts";
import type { BlankValue, GrammarContext } from "../grammar/rule.ts";
import { nameKeyOf, setOf, withClearEnd } from "../grammar/sets.ts";
import { lazyWithLookups } from "../lookups.ts";
import type { Grammar } from "../parse/chart.ts";
import { parse, parseAs } from "../parse/parse.ts";
import { type CourseSet, hasRefusal, nodesOf, type Requirement } from "../requirement.ts";
import { markCodes } from "../words/codes.ts";
import { type Lexicon, titleWords } from "../words/lexicon.ts";
import { NOT_IN_NAMES, NUMBERS } from "../words/vocabulary.ts";
import { foldedKey, type Span, textOf, type Word } from "../words/words.ts";
import type { BlankKind } from "./blanks.ts";
import type { Definition } from "./definitions.ts";
import { blanksIn, bodyOf, filled, headOf, kindOf, type PhrasePiece, plainWords } from "./phrase.ts";

const startsWithOr = ([first, next]: PhrasePiece[]): boolean =>
  !!first && !!next && "key" in first && first.key === "or";

export function refusalOf({ message, hint = "", ...place }: Problem, { start, end }: Span): Requirement {
  return { kind: "refusal", message, hint, place, start, end };
}

const hasNoDigit = (text: string): boolean => !/\d/.test(text);

const [SAMPLE_COUNT, SAMPLE_LEVEL] = [1, 100];

/** Some words without their order: as a phrase matches them, and run together as the name of a list does. */
export interface WordBag {
  keys: Set<string>;
  letters: string;
}

export const bagOf = (words: Word[]): WordBag => ({
  keys: new Set(words.map(foldedKey)),
  letters: titleWords(textOf(words)).join(" "),
});

/** What a definition is read with. */
interface Vocabulary {
  lexicon: Lexicon;
  grammars(): Grammar<GrammarContext>[];
}

export class PhraseEntry {
  readonly place: Place;
  readonly head: PhrasePiece[];
  readonly name: string;
  private readonly blanks: string[];
  private readonly definition: Definition;
  private readonly book: Vocabulary;
  private readonly busy = new Set<string>();
  private selfMentions = 0;

  constructor(definition: Definition, book: Vocabulary) {
    const { source, head } = definition;
    this.definition = definition;
    this.book = book;
    this.place = source.place(head.start, head.end);
    this.head = headOf(definition);
    this.blanks = blanksIn(this.head);
    this.name = source.text.slice(head.start, head.end).replace(/["“”]/g, "");
    const key = nameKeyOf(this.name);
    const isReserved =
      /^(\d|(a|an|the|course)?$|(and|or|of|either|both) )/.test(key) || NOT_IN_NAMES.has(key) || NUMBERS.has(key);
    if (!definition.isQuoted && (isReserved || book.lexicon.known(this.name)))
      refuse("this cannot be a name", 'use ordinary words, such as "core courses"', this.place);
  }

  /** What two definitions share when they are of one phrase. */
  get key(): string {
    return this.blanks.length === 0 && !this.definition.isQuoted
      ? nameKeyOf(this.name)
      : this.head
          .map((piece) =>
            "blank" in piece ? (piece.around ?? ["", ""]).join(`{${kindOf(piece.blank)}}`) : foldedKey(piece as Word),
          )
          .join(" ");
  }

  private readonly body = lazy(() => outcomeOf(() => bodyOf(this.definition, this.blanks)));

  /** All that is its own: what it says, and where. */
  readonly fingerprint = lazy((): string => {
    const { source, head, body } = this.definition;
    return JSON.stringify([this.place, source.text.slice(head.start, body.end), source.place(body.end)]);
  });

  /** The whole definition, as it is written. */
  get text(): string {
    const { source, spaced, head, body } = this.definition;
    return source.text.slice(head.start, spaced.slice(0, body.end).trimEnd().length);
  }

  /** The words of its meaning, among which other phrases may be. */
  readonly meaningWords = lazy((): Word[] => {
    const body = this.body();
    return body instanceof PrereqError ? [] : body.filter((piece) => "key" in piece);
  });

  /** Another phrase's meaning may make any word that has a digit, from a blank inside it. */
  private readonly needs = lazy(() => ({
    keys: this.head
      .filter((piece) => "key" in piece)
      .map(foldedKey)
      .filter(hasNoDigit),
    stems: this.blanks.length === 0 ? nameKeyOf(this.name).split(" ").filter(hasNoDigit) : undefined,
  }));

  /** Whether these words have all of its own, as a phrase or as the name of a list. */
  couldBeIn({ keys, letters }: WordBag): boolean {
    const needs = this.needs();
    return needs.keys.every((key) => keys.has(key)) || !!needs.stems?.every((stem) => letters.includes(stem));
  }

  /** Guards against a definition that uses itself: a task that is already running gives `again`. */
  private unlessRunning<Value>(task: string, again: Value, work: () => Value): Value {
    if (this.busy.has(task)) return again;
    this.busy.add(task);
    try {
      return work();
    } finally {
      this.busy.delete(task);
    }
  }

  /** The courses that it names, if it is a list of them. */
  readonly set = lazyWithLookups((): CourseSet | undefined => {
    const body = this.body();
    if (body instanceof PrereqError || !body.every((piece) => "key" in piece)) return undefined;
    const context = { source: this.definition.source, lexicon: this.book.lexicon };
    const [set] = this.unlessRunning("set", [], () =>
      parseAs("wholeScope", markCodes(body, context.lexicon), [english(), ...this.book.grammars()], context),
    );
    // Nothing follows the list, so it is clear where it ends.
    const { refusal } = set ? withClearEnd(set) : {};
    return (
      set && {
        ...set,
        name: this.name,
        refusal: refusal?.kind === "refusal" ? { ...refusal, place: this.place } : undefined,
      }
    );
  });

  /** The same, or why a name that is meant for a list has none. */
  list(): CourseSet | undefined {
    const [problem] = this.set() || this.definition.isQuoted || this.busy.size > 0 ? [] : this.problems();
    return problem ? setOf({ name: this.name, refusal: refusalOf(problem, this.definition.head) }) : this.set();
  }

  /** Whether it says what is required when it stands alone. A list with only commas does not say how many. */
  private get isCondition(): boolean {
    const body = this.body();
    const set = this.set();
    if (!set || body instanceof PrereqError) return true;
    return (
      (set.courses.length === 1 && set.patterns.length === 0 && this.definition.isQuoted) ||
      (set.patterns.length === 0 && body.some((piece) => "key" in piece && ["and", "or", "/", "+"].includes(piece.key)))
    );
  }

  private read(fillings: Map<string, BlankValue>, at: Span, context: GrammarContext, span?: Span): Requirement {
    const body = this.body();
    if (body instanceof PrereqError) return refusalOf(body.problems[0], at);
    const words = filled(body, fillings, at, span);
    if (!startsWithOr(body)) return this.meaningOf(words, at, context);
    const way = this.meaningOf(words.slice(1), at, context);
    return { kind: "amendment", amendment: { does: "offer" }, parts: [way], ...at };
  }

  private meaningOf(words: Word[], at: Span, context: GrammarContext): Requirement {
    if (/^(only )?an? remark$/i.test(textOf(words))) return { kind: "nothing", ...at };
    const asked = this.selfMentions;
    const meaning = this.unlessRunning("meaning", undefined, () =>
      parse(markCodes(words, context.lexicon, context.subject), this.book.grammars(), context),
    );
    if (meaning && !(this.selfMentions > asked && hasRefusal(meaning))) return meaning;
    const hint = "say what it means in other words";
    return refusalOf({ message: "this definition goes round in a circle", ...this.place, hint }, at);
  }

  /** What is wrong with the definition itself, found by reading it with samples in its blanks. */
  readonly problems = lazyWithLookups((): Problem[] => {
    const { source, body, isQuoted } = this.definition;
    const unclear = this.set()?.refusal;
    if (!this.isCondition)
      return unclear?.kind === "refusal" ? [{ ...this.place, message: unclear.message, hint: unclear.hint }] : [];
    if (!isQuoted && !this.set()) {
      const hint = "list the courses alone, or put the name in quotes to define a phrase";
      return [
        { message: "a name without quotes is for a list of courses", ...source.place(body.start, body.end), hint },
      ];
    }
    const problems = this.problemsWith(SAMPLE_COUNT);
    // A number may be a count or a level, and no one sample can be both.
    return problems.length > 0 && this.problemsWith(SAMPLE_LEVEL).length === 0 ? [] : problems;
  });

  private problemsWith(number: number): Problem[] {
    const { source, head } = this.definition;
    const context = { source, lexicon: this.book.lexicon };
    const fillings = new Map(this.blanks.map((name) => [name, sampleFor(kindOf(name), number, head, context.lexicon)]));
    const choice = choose(this.read(fillings, head, context), context.lexicon.university);
    // Problems that may come from the samples, or from a missing earlier sentence, are reported where it is used.
    const isLeft = (node: Requirement): boolean =>
      node.kind === "amendment" || (node.kind === "refusal" && !node.place && this.blanks.length > 0);
    const left = new Set(
      nodesOf(choice.requirement)
        .filter(isLeft)
        .map(({ start }) => start),
    );
    return obstaclesIn(choice, context).flatMap(({ start, problem }) => (left.has(start) ? [] : problem));
  }

  /** Inside its own meaning it is no phrase, so that its words have their ordinary sense there. */
  meaningIn(fillings: Map<string, BlankValue>, span: Span, context: GrammarContext): Requirement | undefined {
    if (this.busy.has("meaning")) this.selfMentions++;
    if (this.busy.has("meaning") || !this.isCondition) return undefined;
    const [problem] = this.problems();
    return problem ? refusalOf(problem, span) : this.read(fillings, span, context, span);
  }
}

function sampleFor(kind: BlankKind, number: number, span: Span, { university }: Lexicon): BlankValue {
  const { scale } = university.settings.grades;
  const spoken = (text: string): Word[] => plainWords(text).map((word) => ({ ...word, ...span }));
  const course: Requirement = { kind: "course", course: university.course("SAMPLE 1"), ...span };
  const standIn = (symbol: string): Word[] =>
    spoken("…").map((word) => ({ ...word, filled: { symbol, value: course } }));
  return {
    number: { words: spoken(`${number}`), value: number },
    grade: { words: spoken(`${scale.nameOf(scale.top)}`), value: scale.nameOf(scale.top) },
    course: { words: standIn("titled"), value: "SAMPLE 1" },
    courses: { words: standIn("mention"), value: ["SAMPLE 1"] },
    name: { words: spoken("Sample").map((word) => ({ ...word, key: "", quoted: true })), value: "Sample" },
    condition: { words: standIn("operand"), value: course },
  }[kind];
}
