// One question for all the subjects that a catalog spells out, as in "Geology 201" for GLGY 201.
import { distinctBy, groupBy } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { didYouMean, quote, someOf } from "../../base/words.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { isCapitalised, textOf, type Word } from "../../english/words/words.ts";
import { courseKey, partsOf, subjectKey, subjectNameKey } from "../../records/university/course-code.ts";
import { abbreviates } from "../../records/university/names.ts";
import { itemsIn, type PendingQuestion, rulesWith, type SettingEdit } from "./pending-question.ts";
import { oncePerParse, type ParsedRule, type Passage } from "./rule-readings.ts";

interface NamedNumber extends Passage {
  name: string;
  number: string;
  /** Whether it is read as a code as it stands. */
  isCode: boolean;
}

const LONGEST_NAME = 7;
const LEAST_NUMBERS = 3;
const LEAST_LISTED_SHARE = 1 / 2;
const LEAST_OWN_SHARE = 1 / 3;

const isInName = (word: Word | undefined): boolean =>
  !!word && /^\p{L}+$/u.test(word.text) && (isCapitalised(word) || ["and", "of"].includes(word.key));

/** Each number of two digits or more that comes after words with capitals. */
const namedNumbersIn = oncePerParse(({ words }): Omit<NamedNumber, "rule">[] =>
  words.flatMap((number, end) => {
    if (!/^\d{2,4}[A-Z]?(\.\d+)?$/.test(number.text)) return [];
    let start = end;
    while (end - start < LONGEST_NAME && (isInName(words[start - 1]) || words[start - 1]?.text === "&")) start--;
    const run = words.slice(start, end);
    const name = run.slice(run.findIndex(isCapitalised));
    const [first, last] = [name[0], name.at(-1)];
    if (!first || !last || !isCapitalised(last)) return [];
    const isCode = name.some(({ code }) => code);
    return { name: textOf(name), number: number.text, isCode, start: first.start, end: number.end };
  }),
);

/** The subject that has most of these numbers, and whose code is made of the name's letters. */
function likeliestSubject(
  uses: NamedNumber[],
  subjects: string[],
  isCourse: (code: string) => boolean,
): string | undefined {
  const letters = (uses[0] as NamedNumber).name.toUpperCase();
  const numbers = [...new Set(uses.map(({ number }) => number))];
  const scored = subjects
    .filter((subject) => [...subjectKey(subject)].every((letter) => letters.includes(letter)))
    .flatMap((subject) => {
      const listed = numbers.filter((number) => isCourse(`${subject} ${number}`)).length;
      // A department's rules mostly name its own courses.
      const own = uses.filter(({ rule }) => partsOf(rule.code).subject === subject).length / uses.length;
      // Many codes have the letters of a long name in order, and one or two of its numbers.
      const isShort =
        letters.startsWith(subjectKey(subject)) ||
        (listed >= LEAST_NUMBERS && abbreviates(subjectKey(subject), letters));
      const share = listed / numbers.length;
      const isLikely = share >= LEAST_LISTED_SHARE && (isShort || own >= LEAST_OWN_SHARE);
      return isLikely ? { subject, score: 2 * share + own + Number(isShort) } : [];
    });
  return scored.sort((a, b) => b.score - a.score)[0]?.subject;
}

function editFor(item: string, subjects: string[]): SettingEdit {
  const [, name = "", code = ""] =
    /^(.+?)\s*[:=]\s*([^:=]+)$/.exec(item) ??
    refuse(`${quote(item)} is not a name with its code`, "write Geology: GLGY, with semicolons between several");
  const subject = subjects.find((each) => subjectKey(each) === subjectKey(code));
  if (!subject)
    refuse(`no course has the subject ${quote(code)}`, didYouMean(code, subjects) ?? "write the catalog's code");
  return { setting: ["subjects", name], value: subject };
}

export function subjectQuestions(rules: ParsedRule[], rulebook: Rulebook): PendingQuestion[] {
  const courses = rulebook.courses();
  const keys = new Set(courses.map(({ key }) => key));
  const subjects = [...new Set(courses.map(({ code }) => partsOf(code).subject))].filter((each) =>
    /\p{L}{2}/u.test(each),
  );
  const uses = rules.flatMap((rule) => namedNumbersIn(rule.reading).map((use) => ({ ...use, rule })));
  const isUnread = ({ rule, isCode, start, end }: NamedNumber): boolean =>
    !isCode && rule.reading.obstacles.some((obstacle) => obstacle.start < end && start < obstacle.end);
  const isCourse = (code: string): boolean => keys.has(courseKey(code));
  const guesses = [...groupBy(uses, ({ name }) => name.toLowerCase()).values()].flatMap((all) => {
    const [{ name }, unread] = [all[0] as NamedNumber, all.filter(isUnread)];
    const isOpen = unread.length > 0 && !rulebook.university.settings.subjects.has(subjectNameKey(name));
    const subject = isOpen && likeliestSubject(all, subjects, isCourse);
    if (!subject) return [];
    // "Physics 30" beside "Physics 211" is a school's course.
    const digitsOf = ({ number }: NamedNumber): number => number.search(/\D|$/);
    const lengths = new Set(all.filter(({ number }) => isCourse(`${subject} ${number}`)).map(digitsOf));
    const own = unread.filter((use) => lengths.has(digitsOf(use)));
    return own.length > 0 ? { name, subject, own, answer: `${name}: ${subject}` } : [];
  });
  // "Either Geology" is no name beside "Geology".
  const names = distinctBy(guesses, ({ name }) => subjectNameKey(name))
    .filter(
      ({ name, subject }) => !guesses.some((other) => other.subject === subject && name.endsWith(` ${other.name}`)),
    )
    .sort((a, b) => b.own.length - a.own.length);
  if (names.length === 0) return [];

  const inWorking = [...new Set(uses.flatMap(({ rule, name }) => (rule.problem ? [] : subjectNameKey(name))))];
  const harmless = names.filter(({ name }) => !inWorking.some((each) => each.endsWith(subjectNameKey(name))));
  const passages = names.flatMap(({ own }) => own);
  const listed = someOf(
    names.map(({ name }) => `"${name}"`),
    "name",
  );
  return [
    {
      id: "subjects",
      kind: "subjects",
      ask: `Which subjects are meant by ${listed}?`,
      items: names.map(({ answer, own }) => ({ answer, rules: rulesWith(own).length })),
      suggestions:
        harmless.length > 0
          ? [{ answer: harmless.map(({ answer }) => answer).join("; "), label: "going by their letters and numbers" }]
          : [],
      rules: rulesWith(passages),
      passages,
      edit: (answer) => itemsIn(answer.replace(/([:=][^:=,;]+),/g, "$1;")).map((item) => editFor(item, subjects)),
    },
  ];
}
