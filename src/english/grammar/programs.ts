// Majors, minors and programs, whose names are whatever the records call them.
import type { Match } from "../parse/derivation.ts";
import { readings } from "../parse/readings.ts";
import { type OfKind, type Requirement, refusal, withLeaves } from "../requirement.ts";
import { isMiddleInitial } from "../words/titles.ts";
import { HURDLES, LINKS, NOT_IN_NAMES, RESERVED } from "../words/vocabulary.ts";
import { hasDigit, isCapitalised, isWord, nestingOf, textOf, type Word } from "../words/words.ts";
import { isLineOfItsOwn } from "./lists.ts";
import { withoutLabel } from "./remarks.ts";
import { type Found, type GrammarContext, greedy, hasWord, placeOf, rule, terminal } from "./rule.ts";

const MOST_NAMES = 42;
const LONGEST_NAME = 5;
const LONGEST_FULL_NAME = 24;

const isCode = (name: string): boolean => /\d/.test(name);
const isNoun = ({ key }: Word): boolean => /^(program(me)?s?|plan)$/.test(key);

/** A few words with no "and" in them, in any case, or a code such as CS25. */
function nameAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<string>[] {
  const first = words[at] as Word;
  if (!first.quoted && hasDigit(first))
    return /^[A-Z]{1,4}\d{1,4}$/.test(first.text) && !lexicon.known(first.text)
      ? [{ end: at + 1, value: first.text }]
      : [];
  const matches: Match<string>[] = [];
  if (first.code && !first.quoted) return [];
  for (let end = at; words[end] && (words[end]?.quoted || end < at + LONGEST_NAME); end++) {
    const word = words[end] as Word;
    if (end > at && (word.key === ":" || word.key === "-")) continue;
    const isOther = !isWord(word) || hasDigit(word) || RESERVED.has(word.key) || isNoun(word) || /^non/.test(word.key);
    const isHurdle = HURDLES.has(word.key) && !isCapitalised((end === at && words[end + 1]) || word);
    if ((isOther || isHurdle) && !word.quoted) break;
    if (!words[end + 1]?.quoted || !word.quoted)
      matches.push({ end: end + 1, value: textOf(words.slice(at, end + 1)) });
  }
  return matches;
}

const IN_FULL_NAMES =
  /^(and|[:/,-]|degree|specialization|specialisation|concentration|track|option|honors|honours|informal|formal)$/;

/** A proper name, such as "Master of Arts (Art and Design)": capitalised words, with small ones and marks between. */
function fullNameAt(words: Word[], at: number): Match<string>[] {
  const matches: Match<string>[] = [];
  for (let [end, depth] = [at, 0]; end < Math.min(words.length, at + LONGEST_FULL_NAME); end++) {
    const word = words[end] as Word;
    const isProper = isCapitalised(word) && !isNoun(word) && !LINKS.has(word.key) && !NOT_IN_NAMES.has(word.key);
    const isInitial = word.key === "." && /^\p{Lu}$/u.test(words[end - 1]?.text ?? "");
    const isInner =
      LINKS.has(word.key) ||
      IN_FULL_NAMES.test(word.key) ||
      isInitial ||
      word.key === "(" ||
      (word.key === ")" && depth > 0) ||
      (depth > 0 && isWord(word) && !NOT_IN_NAMES.has(word.key)) ||
      (word.attached && isWord(word) && !hasDigit(word));
    // In a list of programs by their codes, a comma parts two.
    const startsNext =
      word.key === "," &&
      /^\d+[A-Z]|[A-Z]-[A-Z]{2}/.test(textOf(words.slice(end + 1, end + 12)).replace(/[,;.].*/, ""));
    if (word.code || startsNext || (end > at && word.startsLine) || !(isProper || (end > at && isInner))) break;
    depth += nestingOf(word.key);
    if (depth === 0 && (isProper || word.key === ")") && !isMiddleInitial(words, end))
      matches.push({ end: end + 1, value: textOf(words.slice(at, end + 1)), cost: 1 });
  }
  return matches;
}

/** MC-ARCH, 038AB, GTGAMMMFA */
function codeAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<string>[] {
  const length = words[at + 1]?.key === "-" && words[at + 1]?.attached && words[at + 2]?.attached ? 3 : 1;
  const text = textOf(words.slice(at, at + length));
  const isLikely =
    /^(?=.*[A-Z])[A-Z\d-]{4,16}$/.test(text) &&
    !RESERVED.has(text.toLowerCase()) &&
    !lexicon.known(text) &&
    !(words[at]?.code && words[at].code.length > length);
  return isLikely ? [{ end: at + length, value: text }] : [];
}

const program = (names: string[], span: Found): Requirement => ({ kind: "program", names, ...placeOf(span) });

/**
 * "and" between two names may be part of one, unless quotes, a comma, initials, codes or the settings show that it is
 * not.
 */
function namesOf(found: Found, { lexicon }: GrammarContext): Requirement | undefined {
  const later = found.all.nextName ?? [];
  if (later.length >= MOST_NAMES) return undefined;
  const names = [found.name, ...later.map(({ name }) => name)];
  const isBareCode = (words: Word[]): boolean => words.some((word) => hasDigit(word) && !word.quoted);
  if (isBareCode(found.words) && names.some((name) => isCode(name) !== isCode(found.name))) return undefined;
  const isSettled = (at: number): boolean =>
    isCode(found.name) ||
    found.words.some(({ quoted }) => quoted) ||
    names.slice(at, at + 2).every((name) => /^\p{Lu}{2,5}$/u.test(name) || lexicon.listsProgram(name));
  const at = later.findIndex(({ word, mark }, index) => word === "and" && !mark && !isSettled(index));
  if (at < 0) return program(names, found);
  const and = found.words.find(({ key }) => key === "and")?.text;
  const one = names.toSpliced(at, 2, `${names[at]} ${and} ${names[at + 1]}`);
  if (lexicon.listsProgram(one[at] as string) || found.words.some(({ text }) => text === "&"))
    return program(one, found);
  return readings(found, (suppose) => program(suppose("programAnd") === "one" ? one : names, found));
}

/** Marks programs as majors or minors, by the noun beside them. */
function withRole(names: Requirement, found: Found): Requirement {
  const [isMajor, isMinor] = [hasWord(found, "major", "majors", "majoring"), hasWord(found, "minor", "minors")];
  const role = isMajor === isMinor ? undefined : isMajor ? "major" : "minor";
  const isGroup = hasWord(found, "majors", "minors", "students");
  return { ...withLeaves(names, (leaf) => ({ ...(leaf as OfKind<"program">), as: role, isGroup })), ...placeOf(found) };
}

const unclearPrograms = (found: Found, hint: string): Requirement =>
  refusal(found, "it is not clear which of these are programs", hint);

/** "Art, Design and Media": a single noun shows that it is one name, unless its end is a course. */
function oneProgram(found: Found, { lexicon }: GrammarContext): Requirement {
  const name = found.fullName ?? found.name;
  const [, last = ""] = /.*(?:,| and) (.*)$/.exec(name) ?? [];
  const isOpen = !found.words.some(isNoun) && name.endsWith(found.words.at(-1)?.text ?? "");
  if (!isOpen || !lexicon.isTitle(last)) return withRole(program([name], found), found);
  return unclearPrograms(found, "put a program's name in quotes, and start a new sentence for other requirements");
}

const DEGREE = /^(Bachelor|Master|Doctor|(Graduate )?(Diploma|Certificate)) (of|in) /;
const MAJORS = "(major|majors|minor|minors) [(or|and|/|and / or) (minor|minors)]";
const PROGRAM = "program|programme|plan";
const ADMITTED =
  "[formal] (admission|acceptance|admittance|admitted|accepted|matriculation|matriculated|enrollment|enrolment|enrolled) [or selection] (to|into|in)";

export const PROGRAMS = [
  terminal("name", withoutLabel(nameAt)),
  terminal("fullName", withoutLabel(fullNameAt)),
  terminal("programCode", codeAt),
  rule("nextName", "{joint} {name}", ({ joint, name }) => ({ ...joint, name })),
  rule("names", "{name} {nextName}*", namesOf),

  greedy("programs", `[the|a|an] [declared] {names} (${MAJORS}) [code|codes]`, (found) => withRole(found.names, found)),
  greedy("programs", `[the|a|an] [declared] {fullName} (major|minor)`, oneProgram, { cost: -0.5 }),
  greedy("programs", "[the following] (major|plan|program) (code|codes) [:] {names}", (found) =>
    withRole(found.names, found),
  ),
  // One student has one major, so "and" or a bare comma after it would bring in something else.
  greedy("programs", "[a|an] [declared] (major|majors|minor|minors|majoring) in {names}", (found) => {
    const isList = hasWord(found, ",", "and") && !hasWord(found, "or", "majors", "minors");
    if (!isList) return withRole(found.names, found);
    return unclearPrograms(found, 'join programs with "or", and start a new sentence for other requirements');
  }),
  rule("programs", "[academic] (plan|program) (=|:|equal to|is|code) {programCode}", (found) =>
    program([found.programCode], found),
  ),

  // These need words before them, such as "admission to", to show that they are a program.
  greedy("namedProgram", `[the] ({fullName}|{name}) (${PROGRAM})`, oneProgram),
  greedy(
    "namedProgram",
    "[the] {names} (program|programs|programme|programmes)",
    (found) => hasWord(found, "or", "programs", "programmes") && found.names,
  ),
  rule(
    "namedProgram",
    "(program|programme) {number}",
    (found) => found.number >= 1000 && program([textOf(found.words.slice(1))], found),
  ),
  // "the PhD program in Economics" is one name.
  rule(
    "namedProgram",
    `the {name} (${PROGRAM}) in ({fullName}|{name})`,
    (found, context) => {
      const name = textOf(found.words.slice(1));
      return !/,| and /.test(name) && oneProgram({ ...found, fullName: name }, context);
    },
    { cost: 2 },
  ),
  rule("namedProgram", "{programs}", ({ programs }) => programs),
  rule(
    "coded",
    "{programCode} [{fullName}]",
    (found) => (/[\d-]/.test(found.programCode) || !found.fullName) && found.programCode,
  ),
  rule("listed", "{coded}", ({ coded }) => coded, { cost: -1 }),
  rule("nextCoded", ", [or] {coded}", ({ coded }) => coded),
  rule("nextCoded", ", [or] {fullName}", ({ fullName }) => /[A-Z]-[A-Z]/.test(fullName) && fullName, { cost: 1 }),
  greedy("namedProgram", "(the|one of [the following] [programs] :) {coded} {nextCoded}+", (found) =>
    program([found.coded, ...(found.all.nextCoded ?? [])], found),
  ),
  greedy(
    "namedProgram",
    "[the] {fullName}",
    (found, context) => DEGREE.test(found.fullName) && oneProgram(found, context),
    { cost: 1 },
  ),
  rule("listed", "{fullName}", ({ fullName }) => fullName),
  rule("nextListed", "({line}|[;] or|;) {listed}", ({ listed, words }) => !isLineOfItsOwn(words) && listed),
  greedy(
    "namedProgram",
    [
      `one of [the following] [programs|majors] [:] {line} {listed} {nextListed}*`,
      "(one|any) of the following (programs|majors) < {listed} {nextListed}* >",
    ],
    (found) =>
      withRole(program([found.listed, ...(found.all.nextListed ?? [])], found), {
        ...found,
        words: found.words.slice(0, 5).filter(({ key }) => key === "majors"),
      }),
  ),
  greedy(
    "operand",
    `[[students] must be|must have been|requires] ${ADMITTED} ({namedProgram}|[the] {listed})`,
    (found, context) => {
      if (found.namedProgram)
        return { ...withLeaves(found.namedProgram, (leaf) => ({ ...leaf, isGroup: false })), ...placeOf(found) };
      // "Enrollment in Calculus" is about a course.
      const isAdmission = found.words.some(({ key }) => /^(admi|accept|matric)/.test(key));
      return isAdmission && oneProgram({ ...found, fullName: found.listed }, context);
    },
  ),
  greedy("operand", "[(admission|acceptance) into or] selection of {namedProgram}", ({ namedProgram }) => namedProgram),
];
