// Conditions on a number: credits, GPA and exam scores.

import { sentenceOf } from "../lists/commas.ts";
import { allOf } from "../lists/joining.ts";
import type { Match } from "../parse/derivation.ts";
import {
  type CourseSet,
  doubted,
  isAboutCourses,
  type Meaning,
  type Requirement,
  refusal,
  withLeaves,
} from "../requirement.ts";
import { EXAM_WORDS, RESERVED } from "../words/vocabulary.ts";
import { isWord, textOf, type Word } from "../words/words.ts";
import { withoutLabel } from "./remarks.ts";
import {
  AT_LEAST,
  COURSE,
  type Found,
  type GrammarContext,
  greedy,
  hasWord,
  MINIMUM,
  OR_BETTER,
  placeOf,
  rule,
  terminal,
} from "./rule.ts";
import { patternsOf } from "./sets.ts";

const LONGEST_EXAM = 10;

function examAt(words: Word[], at: number): Match<string>[] {
  const matches: Match<string>[] = [];
  for (let end = at; end < Math.min(words.length, at + LONGEST_EXAM) && !words[at]?.code?.course.listed; end++) {
    const word = words[end] as Word;
    const isFree = !RESERVED.has(word.key) || word.key === "placement";
    // MPT-AS, Computer Science A
    const fits =
      end === at ? isFree && !/^\d/.test(word.key) : isFree || word.text === "A" || words[end - 1]?.key === "-";
    if (!word.quoted && end > at && (word.key === "-" || word.key === ":") && isWord(words[end + 1])) continue;
    if (!word.quoted && (!isWord(word) || !fits)) break;
    // In "the AP Biology exam" the last word is no part of the name, but in "the Math Placement Exam" it is.
    const name = words.slice(at, end > at && EXAM_WORDS.has(word.text) ? end : end + 1);
    if (name.some((each) => !EXAM_WORDS.has(each.key))) matches.push({ end: end + 1, value: textOf(name) });
  }
  return matches;
}

function gpaOf(found: Found, { lexicon }: GrammarContext, level?: string): Meaning | Requirement {
  const { highest } = lexicon.university.settings.grades.scale;
  if (found.number > highest)
    return refusal(
      found,
      "no student can have this GPA",
      `the highest grade is ${highest}; for another scale, set grades in institution.yaml`,
    );
  const set = found.scope ?? (found.subjects && patternsOf(found.subjects, undefined));
  return set?.refusal ?? { kind: "gpa", least: found.number, set, ...(level && { level }) };
}

const creditsOf = ({ number }: Found, set?: CourseSet): Meaning | Requirement =>
  set?.refusal ?? { kind: "credits", least: number, set };

const moreThan = (found: Found): Requirement => ({
  kind: "credits",
  least: found.number,
  isExclusive: true,
  ...placeOf(found),
});

function atMost(found: Found): Requirement {
  const ceiling: Requirement = { kind: "not", parts: [moreThan(found)], ...placeOf(found) };
  const why =
    "this is read as a limit on the credits that a student has earned, and may be one on repeating the course";
  return hasWord(found, "earned", "completed", "passed") ? ceiling : doubted(ceiling, found, why);
}

/** In "12 credits in MATH, including 6 credits at the 300 level", those six are in MATH too. */
export function includedIn(total: Requirement, part: Requirement): Requirement {
  const whole = total.kind === "credits" && total.set;
  const subjects =
    whole && whole.courses.length === 0
      ? whole.patterns.map((pattern) => /^([^*#].*) \*$/.exec(pattern)?.[1])
      : [undefined];
  return withLeaves(part, (leaf) => {
    const isOfAnySubject =
      (leaf.kind === "credits" || leaf.kind === "countIn") &&
      (leaf.set?.patterns.some((pattern) => pattern.startsWith("*")) ?? true);
    if (!whole || !isOfAnySubject) return leaf;
    if (!leaf.set || subjects.includes(undefined))
      return refusal(leaf, "it is not clear which courses count for this", "name their subject");
    const patterns = leaf.set.patterns.flatMap((pattern) =>
      subjects.map((subject) => pattern.replace(/^\*/, () => `${subject}`)),
    );
    return { ...leaf, set: { ...leaf.set, patterns: [...new Set(patterns)] } };
  });
}

const GPA = "[cumulative|overall] (gpa|cgpa|g.p.a.|grade [-] point average)";
const UNITS =
  "credit|credits|unit|units [of credit]|uoc|ects [credits]|mcs|points|credit (points|hours|hrs|units)|s.h.|(semester|quarter) (hours|credits|units|credit hours)|hours";
const SO_MANY = `[pass|[must] have (earned|completed)|earned] [${AT_LEAST}|any|a total of] {number} [or more|+] [completed|earned]`;
const EARNED = "[overall|in any (field|subject)|of (study|coursework)] [completed|earned|passed]";
const HAVE_EARNED = "[[must] have (earned|completed)]";
const AT_LEAST_SIGN = ">=|(greater [than]|higher than) or equal to";

export const MEASURES = [
  greedy(
    "operand",
    [
      `[[must] have] [a|an] [${MINIMUM}] [{subjects}] ${GPA} [of|:|${AT_LEAST_SIGN}] [at least] {number} [${OR_BETTER}] [(in|of|from) [all] {scope}]`,
      `[${AT_LEAST}] [a|an] [${MINIMUM}] [cumulative|overall] {number} [${MINIMUM}|${OR_BETTER}] ${GPA} [${OR_BETTER}] [(in|of|from) [all] {scope}]`,
    ],
    (found, context) =>
      !(found.subjects && (found.scope || !found.subjects.every((each) => context.lexicon.isSubject(each)))) &&
      gpaOf(found, context),
  ),

  ...["undergraduate", "graduate"].map((level) =>
    greedy(
      "operand",
      [
        `[[must] have] [a|an] [${MINIMUM}] [cumulative|overall] ${level} ${GPA} [of|:|${AT_LEAST_SIGN}] [at least] {number} [${OR_BETTER}] [(in|of|from) [all] {scope}]`,
        `[${AT_LEAST}] [a|an] [${MINIMUM}] {number} [${MINIMUM}|${OR_BETTER}] [cumulative|overall] ${level} ${GPA} [${OR_BETTER}] [(in|of|from) [all] {scope}]`,
      ],
      (found, context) => gpaOf(found, context, level),
    ),
  ),

  rule("total", `${SO_MANY} (${UNITS}) ${EARNED}`, (found) => creditsOf(found)),
  greedy("total", `${SO_MANY} (${UNITS}) ${EARNED} (in|of|from|chosen from) [the following] [:] {scope}`, (found) =>
    creditsOf(found, found.scope),
  ),
  greedy(
    "total",
    [
      `${SO_MANY} [{level}] {subjects} (${UNITS}) [{atLevel}]`,
      `${SO_MANY} (${UNITS}) {atLevel} [(in|of|from) {subjects} [${COURSE}]]`,
      `${SO_MANY} {level} (${UNITS})`,
    ],
    (found) =>
      !(found.level && found.atLevel) && creditsOf(found, patternsOf(found.subjects, found.level ?? found.atLevel)),
  ),
  rule(
    "operand",
    [
      `{total} with [a] [${MINIMUM}] {number} ${GPA}`,
      `{total} with [a] [${MINIMUM}] ${GPA} of [at least] {number} [${OR_BETTER}]`,
    ],
    (found, context) =>
      !("set" in found.total && found.total.set) &&
      allOf([found.total, { ...gpaOf(found, context), ...placeOf(found) }]),
  ),
  rule("operand", `${HAVE_EARNED} (less|fewer) than {number} (${UNITS})`, (found) => ({
    kind: "not",
    parts: [{ kind: "credits", least: found.number, ...placeOf(found) }],
  })),
  rule("operand", `${HAVE_EARNED} more than {number} (${UNITS}) ${EARNED}`, moreThan),
  // "A maximum of 8 units" is left out, since it usually says how often the course may be repeated.
  rule(
    "operand",
    [
      `${HAVE_EARNED} (at most|(no|not) more than) {number} (${UNITS}) ${EARNED}`,
      `${HAVE_EARNED} {number} (or (fewer|less) (${UNITS})|(${UNITS}) or (fewer|less)) ${EARNED}`,
    ],
    atMost,
  ),
  rule("operand", "{total}", ({ total }) => total),
  rule("operand", "{total} < including {run} >", ({ total, run }) =>
    allOf([total, includedIn(total, sentenceOf(run))]),
  ),
  // What a total includes goes on to the end of its sentence.
  rule("including", "[,] including {run}", ({ run }) => isAboutCourses(run[0]?.requirement as Requirement) && run),

  terminal("exam", withoutLabel(examAt)),
  greedy(
    "operand",
    [
      `[a] [${MINIMUM}] score of [at least] {scores} [${OR_BETTER}] (on|in) [the] {exam}`,
      `[a|an] [${MINIMUM}] {exam} score [of] [at least] {scores} [${OR_BETTER}]`,
      `{exam} [score] (${AT_LEAST_SIGN}) {scores}`,
    ],
    ({ exam, scores }) => ({ kind: "score", exam, ...scores }),
  ),
  rule(
    "operand",
    `[${MINIMUM}] {exam} [of] {number} [${OR_BETTER}|+]`,
    ({ exam, number }, { lexicon }) =>
      /^(SAT|ACT|ALEKS)\b/.test(exam) && !lexicon.known(`${exam} ${number}`) && { kind: "score", exam, least: number },
  ),
];
