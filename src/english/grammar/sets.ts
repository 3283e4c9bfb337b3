// Sets of courses: names, catalog tags, subjects and levels, and counts of them.
import { distinctBy } from "../../base/collections.ts";
import { quote } from "../../base/words.ts";
import { partsOf } from "../../records/university/course-code.ts";
import { listedIn, readSelector, selects } from "../../records/university/selector.ts";
import type { Course } from "../../records/university/university.ts";
import { takeUntil } from "../lists/list.ts";
import { changesSubjectAtEnd, problemWithAmount } from "../lists/series.ts";
import type { Match } from "../parse/derivation.ts";
import { type CourseSet, coursesIn, type Requirement, refusal } from "../requirement.ts";
import { isSubject, LONGEST_SUBJECT, LONGEST_SUBJECT_NAME } from "../words/codes.ts";
import { titleWords } from "../words/lexicon.ts";
import { hasDigit, isCapitalised, isInCapitals, isWord, type Span, textOf, type Word } from "../words/words.ts";
import { OUT_OF } from "./lists.ts";
import {
  COURSE,
  type Found,
  type GrammarContext,
  greedy,
  hasWord,
  isOpenEnded,
  OR_BETTER,
  placeOf,
  rule,
  terminal,
  written,
} from "./rule.ts";

const LONGEST_NAME = 8;
/** The STAT of "STAT/MATH 300" is a whole subject only where nothing else fits, as before "-level courses". */
const SPLIT_CODE_COST = 400;

export const setOf = (part: Partial<CourseSet>): CourseSet => ({ courses: [], patterns: [], excluded: [], ...part });

/** What the singular and the plural of a name share. "Core", "core course" and "core classes" are one name. */
export const nameKeyOf = (name: string): string =>
  titleWords(name)
    .join(" ")
    .replace(/ (course|class|module)(e?s)?$/, "")
    .replace(/(?<!s)s$/, "");

/** The sets that the words here name. A list called "math courses" is not the start of MATH 101. */
export function namedAt(words: Word[], at: number, find: (key: string) => CourseSet | undefined): Match<CourseSet>[] {
  const matches: Match<CourseSet>[] = [];
  for (
    let end = at + 1;
    end <= at + LONGEST_NAME && !words[at]?.code && (isWord(words[end - 1]) || words[end - 1]?.key === "-");
    end++
  ) {
    const value = isWord(words[end - 1]) && find(nameKeyOf(textOf(words.slice(at, end))));
    if (value) matches.push({ end, value });
  }
  return matches;
}

/** The courses that have a catalog tag. */
function tagAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<CourseSet>[] {
  const tags = lexicon.university.tags();
  const tagged = (key: string): CourseSet | undefined => {
    const tag = tags.find((each) => nameKeyOf(each) === key);
    return tag === undefined ? undefined : setOf({ patterns: [`#${tag}`] });
  };
  return tags.length === 0 ? [] : namedAt(words, at, tagged).map((match) => ({ ...match, cost: 0.5 }));
}

/** A subject that no number follows, as in "12 credits in MATH". */
function subjectAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<string>[] {
  const matches: Match<string>[] = [];
  const cost = words[at]?.crossListing ? SPLIT_CODE_COST : 0;
  for (let end = at + 1; end <= Math.min(words.length, at + LONGEST_SUBJECT) && !hasDigit(words[end - 1]); end++) {
    const own = words.slice(at, end);
    const isKnown = lexicon.isSubject(textOf(own));
    const isRenamed = !isKnown && lexicon.declaredSubject(textOf(own));
    if (!isRenamed && isSubject(own, lexicon) && (isKnown || own.filter(isWord).every(isInCapitals)))
      matches.push({
        end,
        value: textOf(own).toUpperCase(),
        cost: cost + (isKnown ? 0 : 1),
        doubt: lexicon.doubtAboutSubject(textOf(own)),
      });
  }
  return matches;
}

function spelledAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<string>[] {
  const ahead = takeUntil(words.slice(at, at + LONGEST_SUBJECT_NAME), hasDigit);
  return ahead.flatMap((word, index) => {
    const name = textOf(ahead.slice(0, index + 1));
    const value = isWord(ahead[0]) && isWord(word) && lexicon.subjectCalled(name);
    const doubt = lexicon.declaredSubject(name) ? undefined : `${quote(name)} is taken for the subject ${value}`;
    return value ? { end: at + index + 1, value, cost: 1, doubt } : [];
  });
}

/** Whether a subject's name starts here that may only be a topic. A declared name with its capital is the subject. */
function namesTopic(words: Word[], at: number, context: GrammarContext): boolean {
  const { lexicon } = context;
  return spelledAt(words, at, context).some(({ end }) => {
    const name = textOf(words.slice(at, end));
    return !lexicon.isSubject(name) && !(lexicon.declaredSubject(name) && isCapitalised(words[at] as Word));
  });
}

function levelOf(found: Found): string | false {
  const from = found.number;
  if (isOpenEnded(found)) return Number.isInteger(from) && from >= 10 && `${from}+`;
  return /^[1-9]00+$/.test(`${from}`) && `${from}..${from + 10 ** (`${from}`.length - 1) - 1}`;
}

/** "3xx" is the 300 level. */
function wildLevelAt(words: Word[], at: number): Match<string>[] {
  const { key } = words[at] as Word;
  const value = `${key.replaceAll("x", "0")}..${key.replaceAll("x", "9")}`;
  return /^[1-9]xxx?$/.test(key) ? [{ end: at + 1, value }] : [];
}

export const patternsOf = (subjects: string[] | undefined, level: string | undefined): CourseSet =>
  setOf({
    patterns: (subjects ?? ["*"]).map((subject) => (subject === "*" && !level ? "*" : `${subject} ${level ?? "*"}`)),
  });

const distinctCourses = (courses: Course[]): Course[] => distinctBy(courses, ({ identity }) => identity);

/** A set's distinct courses, or undefined for a subject, which may have more than the catalog lists. */
export function membersOf(
  { courses, patterns, excluded }: CourseSet,
  { lexicon: { university } }: GrammarContext,
): Course[] | undefined {
  if (patterns.some((pattern) => !pattern.startsWith("#"))) return undefined;
  const gone = new Set(excluded.map(({ identity }) => identity));
  return distinctCourses([...courses, ...listedIn(patterns, university)]).filter(({ identity }) => !gone.has(identity));
}

/** Members with commas between them, up to the one that follows "and" or "or". */
function union({ family, member = family, all: { nextMember: later = [] }, ...span }: Found): CourseSet | undefined {
  const closer = later.findIndex(({ word }) => word);
  if (later.length === 0) return member;
  const other = later.find(({ word }, index) => closer >= 0 && index > closer && word !== later[closer]?.word);
  // "6 credits from CS 1, and CS 2"
  const startsNewClause = closer === 0 && later[0]?.mark === ",";
  const goesOnAfterEnd = other && (other.word !== "or" || other !== later.at(-1));
  if (startsNewClause || goesOnAfterEnd || later.some(({ isPlus }) => isPlus)) return undefined;
  const sets = [member, ...later.map(({ set }) => set)];
  const courses = distinctCourses(sets.flatMap((set) => set.courses));
  const mayGoOn = !!other || (later.at(-1)?.word === "and" && changesSubjectAtEnd(courses));
  return setOf({
    courses,
    patterns: [...new Set(sets.flatMap((set) => set.patterns))],
    refusal: sets.find((set) => set.refusal)?.refusal ?? (mayGoOn ? unclearEnd(span) : undefined),
  });
}

/** Whether the last member of a list is too like the others to be a further requirement. */
const endsAlike = ({ member, all: { nextMember = [] } }: Found): boolean =>
  nextMember.at(-1)?.word === "or" ||
  (nextMember.every(({ set }) => set.patterns.length === 0) &&
    !changesSubjectAtEnd([member, ...nextMember.map(({ set }) => set)].flatMap(({ courses }) => courses)));

const UNCLEAR_END = "it is not clear where the list ends";
const unclearEnd = (span: Span): Requirement => refusal(span, UNCLEAR_END, "put the courses that count in parentheses");
export const withClearEnd = (set: CourseSet): CourseSet =>
  set.refusal?.kind === "refusal" && set.refusal.message === UNCLEAR_END ? { ...set, refusal: undefined } : set;

function without(
  set: CourseSet,
  { scope: removed, ...span }: Found,
  { lexicon: { university } }: GrammarContext,
): CourseSet {
  if (!removed) return set;
  const matches = (patterns: string[], course: Course): boolean =>
    patterns.some((pattern) => selects(readSelector(pattern, university), course, university));
  const has = (courses: Course[], { identity }: Course): boolean =>
    courses.some((course) => course.identity === identity);
  const gone = [...removed.courses, ...listedIn(removed.patterns, university)];
  const unlisted = removed.courses.find((course) => !has(set.courses, course) && !matches(set.patterns, course));
  const hint = "check its code; if it is a further requirement, start a new sentence for it";
  const stray = unlisted && refusal(span, `this course is not in the list: ${unlisted.code}`, hint);
  return {
    courses: set.courses.filter((course) => !has(gone, course) && !matches(removed.patterns, course)),
    patterns: set.patterns,
    excluded: [...set.excluded, ...gone.filter((course) => matches(set.patterns, course))],
    refusal: stray ?? withClearEnd(set).refusal ?? removed.refusal,
  };
}

function countIn(found: Found, set: CourseSet, context: GrammarContext): Requirement {
  const { amount } = found;
  if (set.patterns.length > 1 && set.name === undefined && hasWord(found, "and") && !hasWord(found, "or", "from", "of"))
    return refusal(
      found,
      "this may ask for courses of each subject, or of any",
      'write "or" between the subjects, or give each a count of its own',
    );
  const size = membersOf(set, context)?.length ?? Infinity;
  const n = amount.n === "all" ? size : amount.n;
  const count = { quantifier: amount.quantifier, n, set, label: written(context, found) };
  return set.refusal ?? problemWithAmount(found, amount, size) ?? { kind: "countIn", ...count, ...placeOf(found) };
}

const WITHOUT = "[,] (without|except [for]|excluding|other than|not including) {scope}";
const LESS = `[${WITHOUT}|< ${WITHOUT} >]`;

export const SETS = [
  terminal("subject", subjectAt),
  terminal("spelled", spelledAt),
  rule("nextSubject", "(/|[,] (or|and / or)|,) ({subject}|{spelled})", ({ subject, spelled }) => subject ?? spelled),
  rule("nextSubject", "[,] and ({subject}|{spelled})", ({ subject, spelled }) => subject ?? spelled, {
    doubt: 'subjects that are joined by "and" are taken together, so that no course is needed in each',
  }),
  greedy("subjects", "({subject}|{spelled}) {nextSubject}*", ({ subject, spelled, all }) => [
    subject ?? spelled,
    ...(all.nextSubject ?? []),
  ]),
  rule("level", `{number} [+] [-] (level|series) [${OR_BETTER}]`, levelOf),
  rule(
    "level",
    "{number} [-] (or|/) {number} [-] level",
    ({ all: { number: [from = 0, to = 0] = [] } }) =>
      /^[1-9]00$/.test(`${from}`) && to === from + 100 && `${from}..${to + 99}`,
  ),
  terminal("level", wildLevelAt),
  rule("atLevel", "(at|on) [the] {level}", ({ level }) => level),
  rule(
    "atLevel",
    [`numbered {number} (${OR_BETTER})`, `at [the] {number} [-] or [-] (higher|above) [-] level`],
    levelOf,
  ),

  terminal("setName", tagAt),
  rule("family", "[the] {setName}", ({ setName }) => setName),
  rule(
    "family",
    [
      `[previous|prior] [{level}] [(${COURSE}) (in|of|from|labelled|labeled)] {subjects} [${COURSE}|coursework] [{atLevel}]`,
      `(${COURSE}) {atLevel} (in|from) {subjects}`,
      `{subjects} {level} [${COURSE}]`,
    ],
    ({ level, atLevel, subjects }) => !(level && atLevel) && patternsOf(subjects, level ?? atLevel),
    { cost: 1 },
  ),
  rule(
    "family",
    [`{level} (${COURSE})`, `(${COURSE}) {atLevel}`],
    ({ level, atLevel }) => patternsOf(undefined, level ?? atLevel),
    { cost: 1 },
  ),
  // "BIOL 101-109", in a list to choose from.
  rule("member", "{titled} (-|to) ({number}|{code})", ({ titled, number, code, words }) => {
    const [first] = words as [Word];
    const [, subject, from] = (titled.kind === "course" && /^(.*\D) ?(\d+)$/.exec(titled.course.standardCode)) || [];
    const to = number ?? Number(code.course.standardCode.replace(subject ?? "", ""));
    return (
      !!subject &&
      Number.isInteger(to) &&
      Number(from) < to &&
      (!!first.code || !!first.bare) &&
      setOf({ patterns: [`${subject.trim()} ${Number(from)}..${to}`] })
    );
  }),
  rule("member", "{mention}", ({ mention, words }, { lexicon }) => {
    // The SC of York's "SC/MATH 3241" is a faculty, and makes no second course to count.
    const isFaculty = ({ code }: Course): boolean =>
      partsOf(code).subject.length <= 2 && !lexicon.isSubject(partsOf(code).subject);
    const listed = words[0]?.crossListing?.courses ?? [];
    const faculties = lexicon.isSubject(partsOf(listed.at(-1)?.code ?? "").subject) ? listed.filter(isFaculty) : [];
    const courses = coursesIn(mention).filter((course) => !faculties.includes(course));
    const hint = "list the codes under equivalents in institution.yaml, or write them with commas between";
    const isVague =
      mention.kind !== "course" &&
      mention.kind !== "all" &&
      courses.some(({ identity }) => identity !== courses[0]?.identity);
    if (mention.kind === "refusal") return setOf({ courses, refusal: mention });
    const message = "in a list, it is not clear whether these count as one course or as several";
    return setOf({ courses, refusal: isVague ? refusal(mention, message, hint) : undefined });
  }),
  rule(
    "nextMember",
    "{joint} ({member}|{family})",
    ({ joint, family, member = family }) => joint.mark !== "/" && { ...joint, set: member },
  ),
  greedy("members", "{member} {nextMember}*", union, { isWhole: endsAlike }),
  greedy("set", `{family} ${LESS}`, (found, context) => without(found.family, found, context)),
  greedy("scope", `{members} ${LESS}`, (found, context) => without(found.members, found, context)),
  greedy("scope", `< {wholeScope} > ${LESS}`, (found, context) =>
    without(withClearEnd(found.wholeScope), found, context),
  ),
  rule("scope", "{set}", ({ set }) => set),
  // In "6 credits in MATH and CS 1" the course is a further requirement, so this needs something to close it.
  greedy("mixed", "{family} {nextMember}+", union),
  rule("wholeScope", `{mixed} ${LESS}`, (found, context) => without(found.mixed, found, context)),
  rule("wholeScope", "{scope}", ({ scope }) => scope),

  // Without the word "course", a number and a subject may be anything; and without a level, "a statistics course" may
  // be any on the topic.
  rule("operand", "{amount} {set}", (found, context) => {
    const isTopic =
      found.words.some((_, at) => namesTopic(found.words, at, context)) &&
      !hasWord(found, "level", "numbered", "series");
    const isNamed =
      found.set.name !== undefined || found.words.some(({ key }) => /^(course|class|module|subject)/.test(key));
    return isNamed && !isTopic && countIn(found, found.set, context);
  }),
  greedy("selection", `{amount} ${OUT_OF} [:] {wholeScope}`, (found, context) => {
    const { wholeScope: scope } = found;
    const isSet =
      scope.name !== undefined ||
      scope.patterns.length > 0 ||
      hasWord(found, "without", "except", "excluding", "other", "including");
    const isMixed =
      scope.patterns.length > 0 &&
      scope.courses.length > 0 &&
      found.words.at(-1)?.key !== ")" &&
      !hasWord(found, "without") &&
      !found.words.some(({ key }) => key === "-");
    // "One course from MATH and CS 1" is two requirements, and "one from MATH or CS 1" is the same either way.
    const endsBeforeCourses = isMixed && !hasWord(found, ",") && (!hasWord(found, "or") || found.amount.n === 1);
    if (!isSet || endsBeforeCourses) return undefined;
    if (!isMixed) return countIn(found, scope, context);
    const hint = "put the whole list in parentheses, or start a new sentence";
    return refusal(found, "it is not clear whether the courses are part of the count", hint);
  }),
  rule(
    "operand",
    "{setName}",
    (found, context) =>
      found.setName.name !== undefined &&
      refusal(
        found,
        "this has two readings: it does not say how many",
        `write the one that you mean:\n  one of ${written(context, found)}\n  all of ${written(context, found)}`,
      ),
    { cost: 5 },
  ),
];
