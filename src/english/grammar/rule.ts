// The grammar is data: for each kind of meaning a file of small rules, and beside it a file with an example of each.
// A rule is a symbol, a pattern (see parse/pattern.ts) and a pure function, which returns undefined or false to reject
// the words.
import type { Source } from "../../base/source.ts";
import { spaced } from "../../base/words.ts";
import type { Course } from "../../records/university/university.ts";
import type { ListItem, Modifier, Sentence, Separator } from "../lists/list.ts";
import type { Section } from "../lists/sentences.ts";
import type { Amount, Series } from "../lists/series.ts";
import type { GrammarRule, PatternMatch, Preference } from "../parse/chart.ts";
import type { Match } from "../parse/derivation.ts";
import type { CourseProvisos, CourseSet, Meaning, Remark, Requirement } from "../requirement.ts";
import type { Lexicon } from "../words/lexicon.ts";
import type { Span, Word } from "../words/words.ts";

/** What a rule may know besides its own words. */
export interface GrammarContext {
  source: Source;
  lexicon: Lexicon;
  /** The subject of the course whose rule this is, and a test for that course. */
  subject?: string;
  isOwn?(course: Course): boolean;
}

/** The standings from one to another, as indexes. */
export interface StandingRange {
  from: number;
  to: number;
}

/** What a phrase's blank was filled with. */
export interface BlankValue {
  /** What takes its place in a meaning. */
  words: Word[];
  /** What takes its place between backticks: always a value or a condition, and never code. */
  value: string | number | string[] | Requirement;
}

/** What each symbol's rules give. `true` is for words that only need to be there. */
export interface Symbols {
  // Values
  number: number;
  count: number;
  letterGrade: string | number;
  grade: string | number;
  percentage: string | number;
  scores: { least: number; most?: number };
  line: true;
  loneWord: true;
  // Courses
  code: Requirement & { kind: "course" };
  own: true;
  titled: Requirement;
  course: Requirement;
  mention: Requirement;
  slashed: Requirement;
  nextCourse: ListItem;
  closedTitle: string;
  aside: Remark;
  // Sets
  subject: string;
  subjects: string[];
  level: string;
  atLevel: string;
  setName: CourseSet;
  family: CourseSet;
  spelled: string;
  nextSubject: string;
  set: CourseSet;
  member: CourseSet;
  members: CourseSet;
  nextMember: Separator & { set: CourseSet };
  mixed: CourseSet;
  scope: CourseSet;
  wholeScope: CourseSet;
  // People
  year: StandingRange;
  years: StandingRange;
  standing: Requirement & { kind: "standing" };
  name: string;
  fullName: string;
  namedProgram: Requirement;
  admitted: Requirement;
  students: Requirement;
  studentsOfField: Requirement;
  nextYear: StandingRange;
  programCode: string;
  names: Requirement;
  coded: string;
  nextCoded: string;
  listed: string;
  nextListed: string;
  nextName: Separator & { name: string };
  programs: Requirement;
  group: Requirement;
  nextGroup: Separator & { group: Requirement };
  groups: Requirement;
  approver: Requirement;
  role: Requirement;
  approvers: Requirement;
  nextApprover: Separator & { approver: Requirement };
  approval: Requirement;
  approvals: Requirement;
  // Measures
  exam: string;
  total: Requirement;
  including: ListItem[];
  // Grades and timing
  gradeAfter: CourseProvisos;
  timing: CourseProvisos;
  graded: Modifier;
  before: Modifier;
  after: Modifier;
  // Lists
  joint: Separator;
  operand: Requirement;
  /** An operand that is a list with a heading or letters of its own. */
  selection: Requirement;
  suffix: { after?: Modifier; alternative?: Requirement; isEquivalent?: boolean };
  equivalent: true;
  series: Series;
  amount: Amount;
  entry: ListItem;
  next: ListItem;
  run: ListItem[];
  /** A run, with what a total at its end includes. */
  list: ListItem[];
  /** The keys of the words after a closing parenthesis. */
  closer: string;
  letter: number;
  more: Sentence[];
  option: { letter: number; word?: Separator["word"]; sentences: Sentence[]; isHeaded?: boolean; more?: Sentence[][] };
  excluded: Requirement;
  listedOut: Requirement;
  nextExcluded: Requirement;
  barred: Requirement;
  nextBarred: Separator & { barred: Requirement };
  // Sentences
  statement: Requirement;
  sentence: ListItem[];
  nextSentence: Sentence;
  chain: Sentence[];
  quoted: Word[];
  advice: Word[];
  topic: true;
  counsel: true;
  labelStart: true;
  label: Section["label"];
  labelled: Section;
  nextSection: Section;
  stop: string;
  heading: Section["label"];
  sections: Section[];
  advised: true;
  notice: true;
  unknown: Requirement;
  lineTitle: true;
  unknownLead: Word[];
  // Phrases and their blanks
  phrase: Requirement;
  numberBlank: BlankValue;
  /** A word that has a number in it. */
  wordBlank: BlankValue;
  gradeBlank: BlankValue;
  courseBlank: BlankValue;
  coursesBlank: BlankValue;
  nameBlank: BlankValue;
  conditionBlank: BlankValue;
}

/** What a pattern matched: its words, the first value of each symbol, and in `all` every value. */
export type Found = Symbols & Omit<PatternMatch, "all"> & { all: { [Name in keyof Symbols]?: Symbols[Name][] } };

type Given<Value> = (Value extends Requirement ? Meaning | Requirement : Value) | undefined | false;

export type EnglishRule = GrammarRule<GrammarContext>;

const ruleWith =
  (isGreedy: boolean) =>
  <Name extends keyof Symbols>(
    symbol: Name,
    patterns: string | string[],
    meaning: (found: Found, context: GrammarContext) => Given<Symbols[Name]>,
    { cost, doubt, isWhole }: Preference<Found> = {},
  ): EnglishRule[] =>
    [patterns].flat().map((pattern) => ({ symbol, pattern, meaning, cost, doubt, isWhole, isGreedy }));

/** Each pattern is one wording of the same meaning. Of two readings of some words, the lower cost is preferred. */
export const rule = ruleWith(false);

/** The same, for what has no closing mark: the reading that gives it the most words is preferred. */
export const greedy = ruleWith(true);

/** For a rule whose words no reader would part, whatever they are. */
export const WHOLE: Preference<Found> = { isWhole: () => true };

/** A symbol that is read from the words themselves. */
export const terminal = <Name extends keyof Symbols>(
  symbol: Name,
  read: (words: Word[], at: number, context: GrammarContext) => Match<Symbols[Name]>[],
): EnglishRule[] => [{ symbol, read }];

export const written = ({ source }: Pick<GrammarContext, "source">, { start, end }: Span): string =>
  spaced(source.text.slice(start, end).replace(/(?<!\S)#.*/g, ""));

export const hasWord = ({ words }: { words: Word[] }, ...keys: string[]): boolean =>
  words.some(({ key }) => keys.includes(key));

export const placeOf = ({ start, end }: Span): Span => ({ start, end });

// Wordings that several kinds of meaning share.
export const OR_BETTER = "or (better|higher|above|greater|more)|and (above|higher)";
export const AT_LEAST = "at least|[a] minimum [of]|no (fewer|less) than";
/** Whether a match has `OR_BETTER` or `AT_LEAST`. Only for patterns in which their words can mean nothing else. */
export const isOpenEnded = (found: { words: Word[] }): boolean =>
  hasWord(found, "+", "better", "higher", "above", "greater", "more", "least", "minimum", "fewer", "less");
export const MINIMUM = "minimum|min";
export const TAKEN = "taken|completed|passed";
export const ENROLL = "enroll|enrol|register";
export const ENROLLMENT = "enrollment|enrolment|registration";
export const COURSE = "course|courses|class|classes|module|modules|subject|subjects";
export const CANNOT = "may not|cannot|can not|must not|will not";
export const PREREQUISITE = "prerequisite|prerequisites|prereq|prereqs|preq|pre - (requisite|requisites|req|reqs)";
export const COREQUISITE = "corequisite|corequisites|coreq|coreqs|co - (requisite|requisites|req|reqs)";
export const THIS_COURSE = `[this] (course|subject) is|this (course|subject)|(${ENROLLMENT}) [is]`;
export const MAY_ENROLL = `[may|can] [${ENROLL}|be admitted|admitted] (with|by)`;
export const OTHERS = `[open to] ([all] other (students|majors)|[all] others|non [-] majors|nonmajors) ${MAY_ENROLL}`;
