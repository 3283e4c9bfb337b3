// What to tell an author about words that are not understood.
import { NUMBERS, RESERVED, words } from "../words/vocabulary.ts";
import { isCapitalised, type Word } from "../words/words.ts";

interface Complaint {
  cause: string;
  hint: string;
}

type KeywordMessages = [keywords: ReadonlySet<string>, cause: string, hint: string][];

/** These change what a whole sentence is about, wherever they stand in it. */
const SENTENCE_KEYWORDS: KeywordMessages = [
  [
    words("space priority"),
    "who gets a seat first is not a prerequisite",
    'if everyone may enroll, delete the restriction; if not, end it with "or permission of the department"',
  ],
  [
    words("recommended suggested preferred advised encouraged helpful"),
    "it is not clear what is only recommended",
    'put it in a sentence of its own that starts "Recommended:"',
  ],
];

const PHRASE_KEYWORDS: KeywordMessages = [
  [
    words("% mark marks"),
    "the mark cannot be read",
    'write "with a mark of 60% or higher"; percentages need grades.bands in institution.yaml',
  ],
  [
    words("unless except if but"),
    "an exception cannot be read",
    'give each way in, joined by "or"; for an exclusion write "Not open to students who have taken …"',
  ],
  [
    words("concurrent concurrently"),
    "it is not clear what may be taken in the same term",
    'list the courses after "Corequisite:", or after "May not be taken concurrently with"',
  ],
  [
    words("permission consent approval"),
    "the approval cannot be read",
    'join it with "and" or "or", and say who gives it: permission of the instructor, or permission of "Head of Studies"',
  ],
  [
    words("grade grades"),
    "the grade cannot be read",
    'write "with a grade of C or better" after the required courses, with a grade that institution.yaml knows; an exclusion takes no grade',
  ],
  [
    words("score exam test placement act sat"),
    "the exam score cannot be read",
    'write "a score of 4 or higher on the AP Biology exam"',
  ],
  [words("gpa"), "the GPA cannot be read", 'write "a GPA of 3.0 or higher"'],
  [
    words("major majors program programme restricted limited admission admitted"),
    "it is not clear who may enroll",
    'name the programs as transcripts do: Restricted to "Art History" or "Music" majors',
  ],
  [
    words("credit credits units"),
    "the credits cannot be read",
    'write "12 credits in MATH", or "Not open to students who have taken …"',
  ],
  [
    words("experience knowledge background familiarity proficiency school form application audition interview"),
    "a transcript does not show this",
    'write "permission of the instructor", or move it after "Recommended:"; or leave all such words to one approver, under conventions in institution.yaml: judgement: department',
  ],
];

/** Further on, a word says little about why the reading stopped. */
const FURTHEST_KEYWORD = 16;

const count = (words: Word[], key: string): number => words.filter((word) => word.key === key).length;

export function complaintAbout(rest: Word[]): Complaint {
  const [word, number] = rest;
  if (count(rest, "(") > count(rest, ")"))
    return { cause: "a parenthesis is still open", hint: "close it in the same sentence" };
  if (count(rest, "(") < count(rest, ")"))
    return { cause: "a parenthesis closes that was not opened", hint: "open it, or delete it" };
  if (["and", "or"].includes(rest.at(-1)?.key ?? ""))
    return { cause: "the sentence ends too early", hint: "finish it with a course or a condition" };
  if (NUMBERS.has(word?.key ?? "") && /^courses?$/.test(rest.at(-1)?.key ?? ""))
    return {
      cause: "no list of courses has this name",
      hint: "define it first, as in: core courses = CS 1, CS 2, CS 3",
    };
  if (word?.code && ["higher", "above"].includes(rest[word.code.length + 1]?.key ?? ""))
    return { cause: "the courses are not listed", hint: 'list them, or write "one MATH course numbered 200 or above"' };
  if (word && number && !word.code && isCapitalised(word) && !RESERVED.has(word.key) && /^\d/.test(number.text))
    return {
      cause: "this is no course that the catalog has",
      hint: "write its code as the catalog does; a school qualification can be a score or a permission",
    };
  const keys = rest.slice(0, FURTHEST_KEYWORD).map(({ key }) => key);
  const first = (table: KeywordMessages): KeywordMessages[number] | undefined =>
    keys.flatMap((key) => table.filter(([keywords]) => keywords.has(key)))[0];
  const [
    ,
    cause = "these words are not understood",
    hint = 'name courses by their codes, and join them with "and" or "or"; put a title in quotes; start a note with #; or define the phrase in _shared.prereq',
  ] = first(SENTENCE_KEYWORDS) ?? first(PHRASE_KEYWORDS) ?? [];
  return { cause, hint };
}
