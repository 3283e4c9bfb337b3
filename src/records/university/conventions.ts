// The constructions that have two readings, of which an institution may always mean one.

interface Convention {
  /** The construction, as a question shows it. */
  form: string;
  /** Why a text that has it can be read in several ways. */
  cause: string;
  /** What the form means under each choice. */
  choices: Record<string, string>;
}

export const CONVENTIONS = {
  mixedAndOr: {
    form: "A or B and C",
    cause: '"and" and "or" are mixed',
    choices: { "or-first": "(A or B) and C", "and-first": "A or (B and C)" },
  },
  mixedCommas: {
    form: "A, and B, or C, and D",
    cause: '"and" and "or" are mixed after commas',
    choices: {
      "in-order": "((A and B) or C) and D",
      "or-first": "A and (B or C) and D",
      "and-first": "(A and B) or (C and D)",
    },
  },
  commaSeries: {
    form: "A, B or C",
    cause: 'the comma may mean "and" or "or"',
    choices: { series: "A or B or C", apart: "A and (B or C)" },
  },
  commasBeforePermission: {
    form: "A, B, or permission",
    cause: 'the commas before the last "or" may mean "and" or "or"',
    choices: { and: "(A and B) or permission", or: "A or B or permission" },
  },
  semicolons: {
    form: "A; B; or C; and D",
    cause: '"or" may be an alternative to one sentence, or to all',
    choices: {
      "in-order": "((A and B) or C) and D",
      "or-first": "A and (B or C) and D",
      "and-first": "(A and B) or (C and D)",
      series: "(A or B or C) and D",
    },
  },
  closingPermission: {
    form: "A; B and C or permission",
    cause: "the permission may stand in for one requirement, or for more",
    choices: {
      sentence: "A and ((B and C) or permission)",
      rule: "(A and B and C) or permission",
      last: "A and B and (C or permission)",
    },
  },
  leadingGrade: {
    form: "a B in X, and Y; Z",
    cause: "the grade may be meant for one course, or for all",
    choices: { clause: "a B in X alone", sentence: "a B in X and in Y", rule: "a B in X, in Y and in Z" },
  },
  closingGrade: {
    form: "X, or Y, or Z with a B",
    cause: "the grade may be meant for one course, or for all",
    choices: { all: "a B in whichever is taken", last: "a B in Z alone" },
  },
  closingConcurrent: {
    form: "A and B (may be taken concurrently)",
    cause: "taking it in the same term may be meant for one course, or for all",
    choices: { last: "B alone may be taken in the same term", all: "both may" },
  },
  slash: {
    form: "A/B",
    cause: "a slash may mean either, or both, as of a lecture and its lab",
    choices: { or: "A or B", and: "A and B" },
  },
  brackets: {
    form: "[A]",
    cause: "square brackets may only group, or may mark a corequisite",
    choices: { group: "A, passed before", corequisite: "A, passed before or taken in the same term" },
  },
  oneOfAnd: {
    form: "one of A, B and C",
    cause: "it is not clear where the list ends",
    choices: { list: "A or B or C", further: "(A or B) and C" },
  },
  sequence: {
    form: "MATH 1A-B or C",
    cause: "the alternative may replace the whole sequence, or one course of it",
    choices: { last: "1A and (1B or C)", whole: "(1A and 1B) or C" },
  },
  excludedPair: {
    form: "not open to students who have taken A and B",
    cause: "one of these may shut a student out, or only all of them",
    choices: { any: "either one shuts a student out", all: "only both together do" },
  },
  restriction: {
    form: "Restriction: A",
    cause: "these courses may be required, or may shut a student out",
    choices: { exclusion: "A shuts a student out", prerequisite: "A is required" },
  },
  lineBreak: {
    form: "A ⏎ B",
    cause: 'a new line may mean "and" or "or"',
    choices: { and: "A and B", or: "A or B" },
  },
  programAnd: {
    form: "Art and Design majors",
    cause: "this may be the name of one program, or of two",
    choices: { several: "Art majors, and Design majors too", one: 'one program, "Art and Design"' },
  },
  marks: {
    form: "A (70%), where records have letters",
    cause: "the institution's grades have no percentages",
    choices: {
      "a-from-80": "80 is an A-, 70 a B-, 60 a C-, 50 a D-",
      "a-from-90": "90 is an A-, 80 a B-, 70 a C-, 60 a D-",
    },
  },
} as const satisfies Record<string, Convention>;

export type Topic = keyof typeof CONVENTIONS;

export type ConventionChoice<Of extends Topic> = keyof (typeof CONVENTIONS)[Of]["choices"] & string;

/** What a folder says. `ask` refuses even what has a usual reading. `judgement` is an approver. */
export type Conventions = Partial<Record<Topic | "judgement", string>>;

export const TOPICS = Object.keys(CONVENTIONS) as Topic[];

export const choicesOf = (topic: Topic): string[] => Object.keys(CONVENTIONS[topic].choices);

const LETTERS = "A+ A A- B+ B B- C+ C C- D+ D D-".split(" ");

const LOWEST_MARKS: Record<string, number[]> = {
  "a-from-80": [90, 85, 80, 77, 73, 70, 67, 63, 60, 57, 53, 50],
  "a-from-90": [97, 93, 90, 87, 83, 80, 77, 73, 70, 67, 63, 60],
};

/** The letter that starts at a mark. No letter shows whether a student has a mark that lies inside it. */
export const letterFrom = (mark: number, choice = ""): string | undefined =>
  LETTERS[LOWEST_MARKS[choice]?.indexOf(mark) ?? -1];
