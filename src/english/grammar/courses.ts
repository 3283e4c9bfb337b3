// One mention of a course, with what belongs to it: its title, its other codes, a remark.
import { listOf, quote } from "../../base/words.ts";
import { partsOf } from "../../records/university/course-code.ts";
import type { Course } from "../../records/university/university.ts";
import { slashed } from "../lists/commas.ts";
import { takeUntil } from "../lists/list.ts";
import type { Match } from "../parse/derivation.ts";
import { tied } from "../parse/readings.ts";
import { coursesIn, doubted, joined, type OfKind, type Requirement, refusal, spanOf } from "../requirement.ts";
import { courseOf } from "../words/codes.ts";
import { type Lexicon, titleWords } from "../words/lexicon.ts";
import { endOfTitle, endsOfLineTitle, endsOfUnlistedTitle, titledAt, unconfirmedTitle } from "../words/titles.ts";
import { CONDITION_WORDS } from "../words/vocabulary.ts";
import { hasDigit, isCapitalised, textOf, type Word } from "../words/words.ts";
import { type GrammarContext, placeOf, rule, terminal } from "./rule.ts";

const courseAt = (course: Course, words: Word[]): OfKind<"course"> => ({ kind: "course", course, ...spanOf(words) });

/** A title is a little less likely than any other reading of its words. */
const TITLE_COST = 1;

/** A code, and the same with the title that may follow it: bare, in parentheses, or after a dash or a colon. */
function withTitles(words: Word[], at: number, end: number, course: Course, lexicon: Lexicon): Match<Requirement>[] {
  const { title } = course;
  const [mark, isCoded] = [words[end]?.key ?? "", !!words[at]?.code];
  const startsLine = !!words[at]?.startsLine && words.some((word, index) => index > 0 && word.startsLine);
  const endsAt = (start: number, isClosed: boolean): number[] =>
    title ? [endOfTitle(words, start, title) ?? []].flat() : isCoded ? endsOfUnlistedTitle(words, start, isClosed) : [];
  const ends = [
    ...endsAt(end, false),
    ...(startsLine && !title ? endsOfLineTitle(words, end, lexicon) : []),
    ...(mark === "(" ? endsAt(end + 1, true).flatMap((each) => (words[each]?.key === ")" ? each + 1 : [])) : []),
    ...(mark === "-" || mark === ":" || (title && mark === ",") ? endsAt(end + 1, false) : []),
  ];
  const read = [end, ...new Set(ends)].map((each) => ({
    end: each,
    value: courseAt(course, words.slice(at, each)),
    cost: each > end && !title ? TITLE_COST : 0,
    doubt: each > end && !title ? unconfirmedTitle(words.slice(end, each)) : undefined,
  }));
  const last = Math.max(...read.map((each) => each.end));
  const other = title && !words[last]?.startsLine ? endsOfUnlistedTitle(words, last, false).at(-1) : undefined;
  if (other === undefined) return read;
  const cause =
    last > end ? "there are more words than the course's title" : "this is not the title that the catalog gives";
  const message = `${cause}: ${quote(textOf(words.slice(last, other)))}`;
  const hint = `${course.code} is ${quote(title ?? "")}; check the code, or delete these words`;
  return [...read, { end: other, cost: 500, value: refusal(spanOf(words.slice(last, other)), message, hint) }];
}

/** "MATH 20A-B-C". Letters that skip, as in A-C, could be a range or a list, and are left unread. */
function sequenceAt(
  words: Word[],
  at: number,
  end: number,
  first: Course,
  { lexicon }: GrammarContext,
): Match<Requirement>[] {
  const courses = [first];
  let next = end;
  for (; words[next]?.key === "-" && words[next]?.attached; next += 2) {
    const { code } = courses.at(-1) as Course;
    const letter = String.fromCharCode(code.toUpperCase().charCodeAt(code.length - 1) + 1);
    const course =
      /\d[A-Y]$/i.test(code) && words[next + 1]?.text === letter && courseOf("", code.slice(0, -1) + letter, lexicon);
    if (!course) break;
    courses.push(course);
  }
  const parts = courses.map((course) => courseAt(course, words.slice(at, next)));
  return courses.length > 1 ? [{ end: next, value: { kind: "all", parts, form: "sequence", ...spanOf(parts) } }] : [];
}

function abbreviatedAt(words: Word[], at: number): Course[] {
  const word = words[at] as Word;
  if (hasDigit(word)) return word.bare ?? [];
  // A letter alone follows a slash, or a code with a letter; and not "a grade of A or".
  const before = words
    .slice(Math.max(0, at - 3), at)
    .filter(({ key }) => !["and", "or", ","].includes(key))
    .at(-1);
  const isGrade =
    /^[A-F]$/.test(before?.text ?? "") &&
    !words[words.indexOf(before as Word) - 2]?.code &&
    ["of", "a", "an"].includes(words[words.indexOf(before as Word) - 1]?.key ?? "");
  return !isGrade && (before?.key === "/" || /^(.*\d)?[A-Z]+$/.test(before?.text ?? "")) ? (word.bare ?? []) : [];
}

function codedAt(words: Word[], at: number, context: GrammarContext): Match<Requirement>[] {
  const { code, crossListing, bare } = words[at] as Word;
  const [course, likelier] = code ? [code.course] : abbreviatedAt(words, at);
  if (crossListing && (course || !bare?.length)) {
    const { courses, length } = crossListing;
    const titled = withTitles(words, at, at + length, courses.at(-1) as Course, context.lexicon);
    return titled.map(({ end, value, cost = 0, doubt }) => {
      const listings = value.kind === "course" ? courses.map((each) => ({ ...value, course: each })) : [value];
      return { end, value: joined("any", listings), cost: course ? cost + 1 : cost, doubt };
    });
  }
  const end = at + (code?.length ?? 1);
  if (!course) return [];
  if (likelier)
    return [{ end, cost: 1, value: tied([course, likelier].map((each) => courseAt(each, words.slice(at, end)))) }];
  const read = [...withTitles(words, at, end, course, context.lexicon), ...sequenceAt(words, at, end, course, context)];
  return code ? read : read.map((match) => ({ ...match, cost: (match.cost ?? 0) + 1 }));
}

/** A course that is named by its title alone. */
function titleAloneAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<Requirement>[] {
  const { courses, end } = words[at]?.code ? { courses: [], end: at } : titledAt(words, at, lexicon);
  const written = words.slice(at, end);
  const [course] = courses;
  if (!course) return [];
  if (courses.some(({ identity }) => identity !== course.identity)) {
    const codes = courses.slice(0, 6).map(({ code }) => code);
    const message = `several courses have this title: ${quote(textOf(written))}`;
    return [{ end, value: refusal(spanOf(written), message, `write its code: ${listOf(codes, "or")}`), cost: 2 }];
  }
  // "Probability and Statistics" may be two courses as well as one.
  const joint = written.findIndex(({ key }) => key === "and" || key === "or");
  const halves = [written.slice(0, joint), written.slice(joint + 1)].flatMap((half) => {
    const found = joint > 0 ? titledAt(half, 0, lexicon) : undefined;
    return found?.end === half.length && found.courses[0] ? courseAt(found.courses[0], half) : [];
  });
  const pair = halves.length === 2 ? [joined(written[joint]?.key === "or" ? "any" : "all", halves)] : [];
  const doubt = `${quote(textOf(written))} is taken for ${course.code}, which has that title`;
  return [{ end, value: tied([courseAt(course, written), ...pair]), cost: 2, doubt }];
}

const DESCRIBING =
  /^(formerly|previously (numbered|listed|[a-z]+ \d\w*(?= $))|renumbered|same as|also listed as|cross - listed|crosslisted|for|(subject |course )?no longer offered) /;
const LONGEST_REMARK = 30;

/** A parenthesis that only describes the course before it. Anything else in one is left to be read as a requirement. */
function descriptionAt(words: Word[], at: number): Word[] | undefined {
  if (words[at]?.key !== "(") return undefined;
  const rest = words.slice(at + 1, at + LONGEST_REMARK);
  const inner = takeUntil(rest, ({ key }) => [")", "(", ".", ";"].includes(key));
  const keys = inner.map(({ key }) => key);
  const isAudience = keys[0] === "for";
  const saysMore = inner.some(
    (word) =>
      (CONDITION_WORDS.has(word.key) && !keys.includes("longer")) ||
      (isAudience && (hasDigit(word) || word.key === "," || word.key === ":")),
  );
  const isPlain = DESCRIBING.test(`${keys.join(" ")} `) && !saysMore && !/, (or|and)/.test(keys.join(" "));
  return isPlain && rest[inner.length]?.key === ")" ? words.slice(at, at + inner.length + 2) : undefined;
}

export const COURSES = [
  terminal("code", (words, at) => {
    const { code, doubt } = words[at] as Word;
    const end = at + (code?.length ?? 0);
    return code ? [{ end, value: courseAt(code.course, words.slice(at, end)), doubt }] : [];
  }),
  terminal("titled", (words, at, context) =>
    codedAt(words, at, context).map((match) => ({ ...match, doubt: words[at]?.doubt ?? match.doubt })),
  ),
  terminal("titled", titleAloneAt),
  rule("titled", "(course|courses) {titled}", ({ titled, words }) => /^\d/.test(words[1]?.text ?? "") && titled),
  rule("own", "this (course|subject)", () => true),
  rule("own", "{code}", ({ code }, { isOwn }) => isOwn?.(code.course) || undefined),

  terminal("closedTitle", (words, at, { lexicon }) => {
    const ends = new Set([...endsOfUnlistedTitle(words, at, false), titledAt(words, at, lexicon).end]);
    return [...ends].flatMap((end) =>
      end > at && isCapitalised(words[at] as Word) ? { end, value: textOf(words.slice(at, end)) } : [],
    );
  }),
  // "Data Structures (CS 2)". The code says which course it is, unless the catalog gives that title to another.
  rule("titled", "{closedTitle} < {code} >", ({ closedTitle, code, words, ...span }, { lexicon }) => {
    const isConfirmed = titleWords(closedTitle).join() === titleWords(code.course.title ?? "").join();
    const title = takeUntil(words, ({ key }) => key === "(");
    const course = doubted({ ...code, ...placeOf(span) }, span, isConfirmed ? undefined : unconfirmedTitle(title));
    if (!lexicon.isTitle(closedTitle) || !code.course.title) return course;
    const { subject } = partsOf(code.course.code);
    const { courses } = titledAt(words, 0, lexicon);
    const isOther = courses.every((each) => each !== code.course && partsOf(each.code).subject === subject);
    return !isOther && course;
  }),

  terminal("aside", (words, at) => {
    const aside = descriptionAt(words, at);
    return aside ? [{ end: at + aside.length, value: { text: textOf(aside), isAdvice: false, ...spanOf(aside) } }] : [];
  }),
  rule(
    "aside",
    ["< {number} (credit|credits|units|points|hours) >", "< {code} [is] [strongly|highly] recommended >"],
    (found) => ({ text: textOf(found.words), isAdvice: false, ...placeOf(found) }),
  ),
  rule("course", "{titled} {aside}*", ({ titled, words, all: { aside = [] } }) => {
    if (aside.length === 0) return titled;
    const isOneCourse = titled.kind === "course" || !!words[0]?.crossListing;
    const codes = coursesIn(titled).map(({ code }) => code);
    const remarks = aside.map((remark) => ({ ...remark, text: `${remark.text}, said of ${codes.join("/")}` }));
    return isOneCourse && { ...titled, remarks };
  }),
  rule("slashed", "/ {course}", ({ course }) => course),
  rule("mention", "{course} {slashed}*", ({ course, all }) =>
    all.slashed ? slashed([course, ...all.slashed]) : course,
  ),
];
