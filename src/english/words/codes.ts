// Telling a course code from the words around it.
import { quote } from "../../base/words.ts";
import { isCourseCode } from "../../records/university/course-code.ts";
import type { Course } from "../../records/university/university.ts";
import type { Lexicon } from "./lexicon.ts";
import { NOT_SUBJECTS, RESERVED } from "./vocabulary.ts";
import { hasDigit, isInCapitals, isWord, textOf, type Word } from "./words.ts";

/** `partners` are the subjects that share its number, as STAT does in "STAT/MATH 394". */
type Code = NonNullable<Word["code"]> & { partners?: string[] };

export const LONGEST_SUBJECT = 5;
export const LONGEST_SUBJECT_NAME = 8;
const LONGEST_SUBJECT_WORD = 8;
const MOST_CROSS_LISTED = 20;

/** 101, 31BH, 6.001, C100; but not 2nd or 1XX. */
const NUMBER = /^(?!\d+(st|nd|rd|th)$|.*XX$)[A-Z]?\d[\dA-Z.]{0,7}$/i;

const isJoiner = ({ key }: Word): boolean => key === "and" || key === "or";

/** Whether these words can be a subject. One that the institution does not have must look like nothing else. */
export function isSubject(words: Word[], lexicon: Lexicon): boolean {
  const parts = words.filter(isWord);
  if (parts.length === 0 || parts.length > 3 || !isWord(words[0]) || !isWord(words.at(-1))) return false;
  const hasOtherMark = words.some((word) => !isWord(word) && !["-", "&"].includes(word.text));
  const spansLines = words.slice(1).some(({ startsLine }) => startsLine);
  if (hasOtherMark || (spansLines && !lexicon.isSubject(textOf(words)))) return false;
  const inCapitals = parts.every(isInCapitals);
  if (lexicon.isSubject(textOf(words)) && (inCapitals || !parts.some(({ key }) => RESERVED.has(key)))) return true;
  if (parts.some(isJoiner)) return false;

  const isInitial = (word: Word): boolean => inCapitals && parts.length > 1 && word.text.length === 1;
  const isOrdinary = (word: Word): boolean =>
    (RESERVED.has(word.key) && !isInitial(word)) ||
    NOT_SUBJECTS.has(word.key) ||
    word.text.length > LONGEST_SUBJECT_WORD;
  if (parts.some((word) => isOrdinary(word) || /[.\d]/.test(word.text)) || textOf(words).length < 2) return false;
  const isOneWord = words
    .slice(1)
    .every(({ attached }, index) => attached || (words[index]?.text === "-" && words[index].attached));
  // Where there is a catalog, an ordinary word that it lacks is no subject.
  if (!inCapitals) return !lexicon.hasCatalog && (isOneWord || parts.every(({ text }) => /^\p{Ll}{2,4}$/u.test(text)));
  // B CHEM may be another campus's chemistry, but TAKE CHEM is not.
  return isOneWord || (parts[0] as Word).text.length <= 2 || !lexicon.isSubject(textOf(words.slice(1)));
}

export function courseOf(subject: string, number: string, lexicon: Lexicon): Course | undefined {
  const code = `${subject} ${number}`.trim();
  return lexicon.known(code) ?? (isCourseCode(code) ? lexicon.university.course(code) : undefined);
}

function codeOf(subject: string, number: string, length: number, lexicon: Lexicon): Code | undefined {
  const course = courseOf(subject, number, lexicon);
  return course && { course, subject, number, length };
}

/** A code of several numbers, such as 15-112 or 01:198:111, which must be spelled as the institution spells it. */
function numbersCode(ahead: Word[], lexicon: Lexicon): Code | undefined {
  const isDotted = /^\d+\w*\.\d/.test(ahead[0]?.text ?? "");
  for (let length = ahead.length; length > 0; length--) {
    const words = ahead.slice(0, length);
    if (!hasDigit(words.at(-1)) || words.filter(hasDigit).length < (isDotted ? 1 : 2)) continue;
    const text = textOf(words).toUpperCase();
    const isUnlisted =
      length === 1 &&
      /^\d+[A-Z]?\.\d{2,}[A-Z\d]*$/.test(text) &&
      (!lexicon.hasCatalog || lexicon.isSubject(text.replace(/\..*/, "")));
    if (isUnlisted || lexicon.known(text)?.standardCode.toUpperCase() === text)
      return codeOf("", text, length, lexicon);
  }
  return undefined;
}

/** IN4MATX 131, COR1-GB 2311, COR1-GB.2311 */
function codeWithDigitInSubject(ahead: Word[], lexicon: Lexicon): Code | undefined {
  const [, subject = "", number = ""] =
    /^(\p{L}+\d(?:\p{L}+|-\p{L}+))[ .](\d[\dA-Z]*)/u.exec(textOf(ahead.slice(0, 4))) ?? [];
  const isLikely = number && (lexicon.isSubject(subject) || /^[A-Z]+\d-[A-Z]+$/.test(subject));
  return isLikely
    ? codeOf(subject, number, ahead.findIndex(({ text }, index) => index > 0 && text.endsWith(number)) + 1, lexicon)
    : undefined;
}

/** "Physics 2A" is PHYS 2A only if the institution has that course: "Physics 30" may be a school's. */
function spelledSubject(name: string, number: string, lexicon: Lexicon): string | undefined {
  const subject = lexicon.subjectCalled(name);
  if (subject !== undefined) return lexicon.known(`${subject} ${number}`) && subject;
  return lexicon.isForeignSubject(name) ? name : undefined;
}

/** A course that the institution does not have keeps the rule's spelling: CSCB63H3, and not CSCB 63H3. */
function asWritten(course: Course, text: string, lexicon: Lexicon): Course {
  const written = lexicon.known(course.code) ? undefined : lexicon.university.lookUp(text);
  return written?.standardCode === course.standardCode ? written : course;
}

function subjectAndNumber(ahead: Word[], lexicon: Lexicon): Code | undefined {
  const at = ahead.findIndex(hasDigit);
  const last = ahead[at] as Word;
  // CSE123, MATH-UA140, CMS.100
  const [, letters = "", dot = "", digits = last.text] = /^(\D{2,}?)_?(\.?)(\d.*)$/.exec(last.text) ?? [];
  const words = letters
    ? [...ahead.slice(0, at), { ...last, text: letters, key: last.key && letters.toLowerCase() }]
    : ahead.slice(0, ahead[at - 1]?.text === "-" ? at - 1 : at);
  // In "TAKE CSE123", the word before is no part of the subject.
  const startsLater =
    letters && at > 0 && !last.attached && !lexicon.isSubject(textOf(words)) && textOf(ahead.slice(0, at)).length > 2;
  if (!NUMBER.test(digits) || startsLater) return undefined;
  const subject = isSubject(words, lexicon) ? textOf(words) : spelledSubject(textOf(words), digits, lexicon);
  if (subject === undefined) return undefined;
  if (dot) return codeOf("", `${subject}.${digits}`, at + 1, lexicon);
  // MATH 31 AH
  const [suffix, next] = ahead.slice(at + 1);
  const isSplit =
    suffix &&
    /^\p{Lu}{1,2}$/u.test(suffix.text) &&
    !RESERVED.has(suffix.key) &&
    !hasDigit(next) &&
    lexicon.known(subject + digits + suffix.text);
  if (isSplit) return codeOf(subject, digits + suffix.text, at + 2, lexicon);
  const code = codeOf(subject, digits, at + 1, lexicon);
  return code && { ...code, course: asWritten(code.course, textOf(ahead.slice(0, at + 1)), lexicon) };
}

/** "Earth Science 101", where the settings name that subject. A course that is still known by those words keeps them. */
function declaredCode(words: Word[], at: number, lexicon: Lexicon): Code | undefined {
  if (!lexicon.couldStartSubjectName(words[at]?.text ?? "")) return undefined;
  const ahead = words.slice(at, at + LONGEST_SUBJECT_NAME + 1);
  const own = ahead.slice(0, ahead.findIndex(hasDigit) + 1);
  const [text = "", name = "", number = ""] =
    /^(\p{L}\D*?)(?: (?=\p{Lu}\d)|[ -]?(?=\d))(\S+)$/u.exec(textOf(own)) ?? [];
  const subject = NUMBER.test(number) && !lexicon.known(text) ? lexicon.declaredSubject(name) : undefined;
  return subject === undefined ? undefined : codeOf(subject, number, own.length, lexicon);
}

function codeAt(words: Word[], at: number, lexicon: Lexicon): Code | undefined {
  const ahead = words.slice(at, at + LONGEST_SUBJECT + 3);
  const first = ahead.findIndex(hasDigit);
  if (!isWord(ahead[0]) || first < 0 || first > LONGEST_SUBJECT) return undefined;
  // Where OR is a subject too, it is one only in a place where it could join nothing.
  const before = words[at - 1];
  const mayJoin = ahead.slice(0, first).some((word, index) => isJoiner(word) && (index === 0 || word.text !== "&"));
  if (mayJoin && before && !isJoiner(before) && !["(", ":"].includes(before.key)) return undefined;
  return codeWithDigitInSubject(ahead, lexicon) ?? numbersCode(ahead, lexicon) ?? subjectAndNumber(ahead, lexicon);
}

const lettered = (number: string, letter: string): string => number.replace(/[A-Z]*$/i, letter);

/** The subjects that slashes join to a code, from here on, and the place of that code. */
function partnersAt(words: Word[], at: number, lexicon: Lexicon): { partners: string[]; place: number } | undefined {
  const partners: string[] = [];
  let place = at;
  while (!words[place]?.code) {
    const length = words.slice(place, place + LONGEST_SUBJECT + 1).findIndex(({ key }) => key === "/");
    if (length < 1 || partners.length === MOST_CROSS_LISTED) return undefined;
    const subject = words.slice(place, place + length);
    const text = textOf(subject);
    if (subject.some(hasDigit) || !isSubject(subject, lexicon) || !(lexicon.isSubject(text) || !/[a-z]/.test(text)))
      return undefined;
    partners.push(text.toUpperCase());
    place += length + 1;
  }
  return place > at ? { partners, place } : undefined;
}

/** The course that a number or a letter alone names, by the latest subject, and then any likelier one by another. */
function bareCourses({ text }: Word, latest: Code | undefined, subjects: string[], lexicon: Lexicon): Course[] {
  if (!latest?.subject) return [];
  const { subject, number } = latest;
  if (/^[A-Z]$/.test(text)) return [lexicon.known(`${subject} ${lettered(number, text)}`) ?? []].flat();
  if (!/^\d/.test(text) || !NUMBER.test(text) || text.includes(".") !== number.includes(".")) return [];
  const course = courseOf(subject, text, lexicon);
  const others = lexicon.isSubject(subject) ? subjects : subjects.slice(0, 1);
  const likelier =
    course && !lexicon.known(course.code) ? others.flatMap((each) => lexicon.known(`${each} ${text}`) ?? []) : [];
  return course ? [course, ...likelier.slice(0, 1)] : [];
}

/** "course 32", or a first number such as "1272", is of the rule's own subject. A short one is as likely a count. */
function ownNumberAt(words: Word[], at: number, own: string, isFirst: boolean, lexicon: Lexicon): Code | undefined {
  const { text } = words[at] as Word;
  const isLikely = /^courses?$/.test(words[at - 1]?.key ?? "") || (isFirst && text.length >= 3);
  return isLikely && own && /^\d/.test(text) && lexicon.known(`${own} ${text}`)
    ? codeOf(own, text, 1, lexicon)
    : undefined;
}

const supplied = (words: Word[], { code }: Course, how: string): string =>
  `${quote(textOf(words))} is taken for ${code}, ${how}`;

/** The doubt about a code whose subject is spelled out, unless the settings give that name. */
function spelledDoubt(words: Word[], at: number, lexicon: Lexicon): string | undefined {
  const { code } = words[at] as Word;
  const own = words.slice(at, at + (code?.length ?? 0));
  const name = textOf(own).replace(/[ -]?\d.*/, "");
  const isGuessed = code && lexicon.subjectCalled(name) && !lexicon.isSubject(name) && !lexicon.declaredSubject(name);
  return isGuessed ? supplied(own, code.course, "by the customary code of that subject") : undefined;
}

/** Marks where codes start, and which course a number or a letter would be by itself. `own` is the rule's subject. */
export function markCodes(words: Word[], lexicon: Lexicon, own = ""): Word[] {
  const subjects = [own];
  let [latest, next]: [Code | undefined, number] = [undefined, 0];
  const outside: (Code | undefined)[] = [];
  const under = (partners: string[], number: string): Course[] =>
    partners.flatMap((subject) => courseOf(subject, number, lexicon) ?? []);
  for (const [at, word] of words.entries())
    word.code ??= declaredCode(words, at, lexicon) ?? codeAt(words, at, lexicon);
  for (const [at, word] of words.entries()) {
    const { partners, place = at } = partnersAt(words, at, lexicon) ?? {};
    const first = words[place]?.code;
    if (first && partners)
      word.crossListing = {
        courses: [...under(partners, first.number), first.course],
        length: place + first.length - at,
      };
    word.doubt ??= spelledDoubt(words, at, lexicon);
    if (at < next) continue;
    // "(formerly CS 5)" does not change the subject.
    if (word.key === "(") outside.push(/^\p{Ll}{4}/u.test(words[at + 1]?.text ?? "") ? latest : undefined);
    else if (word.key === ")") latest = outside.pop() ?? latest;
    else if (first) {
      [latest, next] = [{ ...first, partners }, place + first.length];
      if (lexicon.isSubject(latest.subject) && !subjects.includes(latest.subject)) subjects.push(latest.subject);
    } else if (isWord(word)) {
      const inOwnSubject = ownNumberAt(words, at, own, !latest, lexicon);
      latest = inOwnSubject ?? latest;
      word.bare ??= bareCourses(word, latest, subjects, lexicon);
      const [course] = word.bare;
      if (!latest || !course) continue;
      const isNumber = /^\d/.test(word.text);
      if (inOwnSubject) word.doubt ??= supplied([word], course, "in the subject of this course");
      else if (!lexicon.known(course.code) && lexicon.hasCatalog)
        word.doubt ??= supplied([word], course, "in the subject before it, and the catalog has no such course");
      if (isNumber) latest = { ...latest, course, number: word.text };
      // After "STAT/MATH 394", a number alone has both subjects too.
      const number = isNumber ? word.text : lettered(latest.number, word.text);
      if (latest.partners?.length)
        word.crossListing = { courses: [...under(latest.partners, number), course], length: 1 };
    }
  }
  return words;
}
