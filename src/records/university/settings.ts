// Validates institution.yaml, and turns it into `Settings`.
import * as v from "valibot";
import { at, refuse } from "../../base/problem.ts";
import { didYouMean, listOf, nameKey, quote, tidy } from "../../base/words.ts";
import { type Document, described, mapping, oneOrMore, type Path, strict, validate } from "../input/document.ts";
import { smallNumber } from "../input/number.ts";
import { FIELDS } from "./columns.ts";
import { CONVENTIONS, type Conventions, choicesOf, TOPICS, type Topic } from "./conventions.ts";
import { isCourseCode, partsOf, subjectNameKey } from "./course-code.ts";
import { type Grade, Grades, MARK_KINDS, Scale } from "./grades.ts";
import { type NameKind, Names } from "./names.ts";
import { Terms } from "./terms.ts";

interface ExamCredit {
  exam: string;
  score: number;
  course: string;
  grade: Grade;
  credits?: number;
}

/** Courses that together satisfy others. Most often there is one of each. */
interface Substitute {
  parts: string[];
  satisfies: string[];
}

export interface Settings {
  name?: string;
  grades: Grades;
  terms: Terms;
  repeats: "best" | "latest" | "all";
  /** The credits that a freshman, sophomore, junior and senior have. */
  standingCredits: number[];
  equivalents: string[][];
  substitutes: Substitute[];
  /** By field: what this institution's tables call it. */
  columns: Record<string, string[]>;
  /** This institution's own codes for the status of a registration or an approval, and for an excluded repeat. */
  statuses: Record<"enrolled" | "notEnrolled" | "approved" | "denied" | "excluded", string[]>;
  /** What the 1 of MATH 220-1 is, on a record, where the catalog does not have that code. */
  codeSuffix: "refuse" | "section" | "course";
  names: Record<NameKind, Names>;
  /** By the `subjectNameKey` of a name or a former code that rules use for a subject: its code. */
  subjects: Map<string, string>;
  /** The columns that become `student.attributes`. */
  attributes: Record<string, "number" | "yes/no" | "text">;
  /** The approvers whose approval admits whatever the rule says. */
  overrides: string[];
  examCredit: ExamCredit[];
  conventions: Conventions;
}

const partsOfSum = (sum: string): string[] => sum.split(/ ?\+ ?/);

const text = v.pipe(v.string(), v.transform(tidy), v.nonEmpty("this is empty\ngive it a value, or delete it"));
const number = v.pipe(
  v.string(),
  v.transform((digits) => smallNumber(tidy(digits)) ?? digits),
  v.number(({ input }) => `${quote(String(input))} is not a number of 0 or more\nwrite digits, such as 4 or 3.7`),
);
const code = v.pipe(
  text,
  v.check(
    isCourseCode,
    (issue) => `${quote(issue.input)} is not one course code\nwrite several as a list: [CS 1, CS 2]`,
  ),
);
const codes = v.pipe(
  text,
  v.check(
    (sum) => partsOfSum(sum).every(isCourseCode),
    (issue) => `${quote(issue.input)} is not a course code, or several joined by +\nwrite CS 1, or CS 1A + CS 1B`,
  ),
);
const subject = v.pipe(
  text,
  v.check(
    (each) => isCourseCode(`${each} 101`) && partsOf(`${each} 101`).subject === each,
    (issue) => `${quote(issue.input)} is not the code of one subject\nwrite it without a course's number, such as GEOL`,
  ),
);
const names = v.optional(mapping(text, oneOrMore(text)), {});
const statusCodes = v.optional(oneOrMore(text), []);
const marks = v.optional(oneOrMore(text));

function convention(topic: Topic, ...refusals: string[]) {
  const { form, choices } = CONVENTIONS[topic];
  const readings = Object.entries(choices).map(([choice, reading]) => `${choice}: ${reading}`);
  const help = [`How your catalog means "${form}".`, ...readings, `${listOf(refusals, "or")}: refuse such a rule`];
  return described(help.join("\n"), v.optional(v.picklist([...refusals, ...choicesOf(topic)])));
}

const STATUS_CODES = strict({
  enrolled: described("Codes of a registration that holds a seat.", statusCodes),
  notEnrolled: described("Codes of a registration that holds no seat.", statusCodes),
  approved: described("Codes of an approval that was given.", statusCodes),
  denied: described("Codes of an approval that was denied or revoked.", statusCodes),
  excluded: described("Repeat codes that exclude an attempt.", statusCodes),
});

const WORDINGS = strict({
  ...Object.fromEntries(TOPICS.map((topic) => [topic, convention(topic, "ask")])),
  judgement: described("Who approves what a transcript cannot show, such as an audition.", v.optional(text)),
});

const SCALE = strict({
  letters: described("Letter grades and their points: { A: 4, B: 3 }", v.optional(mapping(text, number))),
  bands: described("For percentages, each band's lowest mark: { HD: 85, D: 75 }", v.optional(mapping(text, number))),
  highest: described("A number from 0 to this is read as grade points.", v.optional(number)),
  credit: described("The marks of a pass without a letter: [P, S, CR]", marks),
  creditCountsAs: described("The highest minimum grade that a pass without a letter meets.", v.optional(text)),
  transfer: described("The marks of transfer credit: [TR, T]", marks),
  transferCountsAs: described("The grade that transfer credit counts as.", v.optional(text)),
  noCredit: described("The marks of a fail without points: [NP, U, NC]", marks),
  ungraded: described("The marks that give no credit and no grade: [AU, I]", marks),
  withdrawn: described("The marks of a withdrawal: [W]", marks),
  inProgress: described("The marks of a course in progress: [IP]", marks),
});

const byText = v.optional(mapping(text, text), {});

const CALENDAR = strict({
  order: described("The seasons, in order within a calendar year.", v.optional(v.pipe(v.array(text), v.minLength(1)))),
  aliases: described("Your own names for seasons: { Michaelmas: Fall }", byText),
  codes: described("Your student system's codes for terms: { 202610: Fall 2025 }", byText),
  starts: described("The month and day on which each season starts: { Fall: 08-25 }", byText),
  parts: described("The parts of a term, in order: [[H1, 8W1], [H2, 8W2]]", v.optional(v.array(oneOrMore(text)), [])),
  regular: described("The seasons in which plans put courses.", v.optional(v.pipe(oneOrMore(text), v.minLength(1)))),
});

const STANDINGS = strict({
  sophomore: described("The credits that make a sophomore.", v.optional(number, "30")),
  junior: described("The credits that make a junior.", v.optional(number, "60")),
  senior: described("The credits that make a senior.", v.optional(number, "90")),
});

const EXAM_CREDIT = strict({
  exam: described("The exam's name.", text),
  score: described("The lowest score that earns the credit.", number),
  course: described("The course that the score counts as.", code),
  grade: described("The grade that it counts as. Without one, it counts as transfer credit does.", v.optional(text)),
  credits: described("The credits that it earns. The default is the catalog's.", v.optional(number)),
});

export const SETTINGS_SCHEMA = strict({
  name: described("The institution's name, shown on reports and in the workbench.", v.optional(text)),
  passingGrade: described("The lowest grade that earns credit. The default is D-.", v.optional(text)),
  repeats: described(
    "Which attempt at a repeated course counts. With all, the best counts and each is in the GPA.",
    v.optional(v.picklist(["best", "latest", "all"]), "best"),
  ),
  equivalents: described(
    "Cross-listed or renumbered courses, which count as one: [[STAT 221, SOC 221]]",
    v.optional(
      v.array(v.pipe(v.array(code), v.minLength(2, "a group of equivalents needs two courses\nadd the other"))),
      [],
    ),
  ),
  substitutes: described(
    "Courses that satisfy others, one way only: { MATH 10H: MATH 10, MATH 1A + MATH 1B: MATH 1 }",
    v.optional(mapping(codes, oneOrMore(code)), {}),
  ),
  columns: described("Your tables' headers, where prereq does not know them: { student: Warehouse Key }", names),
  statuses: described("Your student system's status codes.", v.optional(STATUS_CODES, {})),
  codeSuffix: described(
    "What the 1 of MATH 220-1 is on a record, where the catalog does not have that code.",
    v.optional(v.picklist(["refuse", "section", "course"]), "refuse"),
  ),
  subjects: described(
    "Subjects that rules spell out, or call by a former code: { Earth Science: GEOL }",
    v.optional(mapping(text, subject), {}),
  ),
  programs: described("A program's name in rules, and what records call it: { Anthropology: [ANTH] }", names),
  exams: described("An exam's name in rules, and what records call it: { AP Calculus BC: [APBC] }", names),
  approvers: described("An approver's name in rules, and what records call them: { department: [DEPT] }", names),
  attributes: described(
    "Further columns that scripts may read as student.attributes, with their types: { cohort: number }",
    v.optional(mapping(text, v.picklist(["number", "yes/no", "text"])), {}),
  ),
  overrides: described("An approval by one of these admits whatever the rule says.", v.optional(oneOrMore(text), [])),
  mixedAndOr: convention("mixedAndOr", "refuse", "ask"),
  conventions: described("What your catalog means by wordings that have two readings.", v.optional(WORDINGS, {})),
  grades: described("The grade scale and its marks. Each key replaces its default.", v.optional(SCALE, {})),
  terms: described("The calendar, by which earlier and later terms are told apart.", v.optional(CALENDAR, {})),
  standing: described("The credits that each standing takes, where a record states none.", v.optional(STANDINGS, {})),
  examCredit: described("Exam scores that count as a course.", v.optional(v.array(EXAM_CREDIT), [])),
});

type Declared = v.InferOutput<typeof SETTINGS_SCHEMA>;

/** Every key that the file may have. Those of `grades` and `terms` differ too much in effect to go as one. */
export type SettingKey =
  | Exclude<keyof Declared, "grades" | "terms">
  | `grades.${keyof Declared["grades"]}`
  | `terms.${keyof Declared["terms"]}`;

type Within = <Value>(path: Path, read: () => Value) => Value;

function refuseRepeats(names: string[], what: string): void {
  const keys = names.map(nameKey);
  const repeated = names.find((_, index) => keys.indexOf(keys[index] ?? "") < index);
  if (repeated) refuse(`the ${what} ${quote(repeated)} is given twice`, "keep one of them");
}

function gradesOf({ grades, passingGrade }: Declared, within: Within): Grades {
  const scale = new Scale(grades);
  within(["grades"], () => {
    if (grades.letters && grades.bands) refuse("a scale has letters or bands, not both", "keep one of them");
    refuseRepeats(
      [...Object.keys(grades.letters ?? grades.bands ?? {}), ...MARK_KINDS.flatMap((kind) => grades[kind] ?? [])],
      "grade",
    );
    const over = [...scale.named.values()].find(([, points]) => points > scale.highest);
    if (over) refuse(`${over[0]} is above the highest grade, ${scale.highest}`, "raise grades.highest");
  });
  const hint = "add passingGrade: the lowest grade that earns credit";
  const passing = passingGrade
    ? within(["passingGrade"], () => scale.points(passingGrade))
    : within(["grades"], () => scale.find("D-") ?? refuse("this scale has no D-, the usual passing grade", hint));
  const worth = (key: "creditCountsAs" | "transferCountsAs"): number | undefined => {
    const grade = grades[key];
    return grade === undefined ? undefined : within(["grades", key], () => scale.points(grade));
  };
  // Among bands, C is seldom the modest pass that it is among letters.
  const usual = grades.bands ? undefined : scale.find("C");
  return new Grades(scale, grades, passing, {
    credit: worth("creditCountsAs"),
    transfer: worth("transferCountsAs") ?? usual,
  });
}

function termsOf({ terms: { order, aliases, codes, starts, parts, regular } }: Declared, within: Within): Terms {
  within(["terms", "order"], () => refuseRepeats(order ?? [], "term"));
  const terms = new Terms(order);
  for (const [alias, season] of Object.entries(aliases))
    within(["terms", "aliases", alias], () => terms.alias(alias, season));
  for (const [code, term] of Object.entries(codes)) within(["terms", "codes", code], () => terms.code(code, term));
  within(["terms", "starts"], () => terms.start(starts));
  within(["terms", "parts"], () => {
    refuseRepeats(parts.flat(), "part");
    terms.divide(parts);
  });
  if (regular) within(["terms", "regular"], () => terms.keepRegular(regular));
  return terms;
}

function checkTables({ columns, attributes, statuses }: Declared, within: Within): void {
  const fields = [...FIELDS, ...Object.keys(attributes), "ignore"];
  for (const field of Object.keys(columns).filter((key) => !fields.includes(key))) {
    const hint = [didYouMean(field, fields), `the fields are ${fields.join(", ")}`].filter(Boolean).join(" ");
    within(["columns", field], () => refuse(`no table has a field called ${quote(field)}`, hint));
  }
  within(["statuses"], () => {
    refuseRepeats([...statuses.enrolled, ...statuses.notEnrolled], "status");
    refuseRepeats([...statuses.approved, ...statuses.denied], "status");
  });
}

const SINGLE_VALUES = ["name", "passingGrade", "repeats", "codeSuffix", "mixedAndOr"];

/** A section whose entries are all commented out is as good as absent. */
function withoutEmptySections(settings: unknown): unknown {
  if (typeof settings !== "object" || settings === null) return settings;
  return Object.fromEntries(
    Object.entries(settings).filter(
      ([key, value]) => value || SINGLE_VALUES.includes(key) || !(key in SETTINGS_SCHEMA.entries),
    ),
  );
}

export function readSettings(document: Document): Settings {
  const declared = validate(SETTINGS_SCHEMA, { ...document, value: withoutEmptySections(document.value ?? {}) });
  const within: Within = (path, read) => at(() => document.place(path), read);
  checkTables(declared, within);
  within(["subjects"], () => refuseRepeats(Object.keys(declared.subjects), "subject"));
  const grades = gradesOf(declared, within);
  const { sophomore, junior, senior } = declared.standing;
  if (sophomore > junior || junior > senior) {
    refuse(
      "each standing must take more credits than the one before",
      "give all three: sophomore, junior and senior",
      document.place(["standing"]),
    );
  }
  return {
    ...declared,
    grades,
    terms: termsOf(declared, within),
    names: {
      programs: new Names(declared.programs),
      exams: new Names(declared.exams),
      approvers: new Names(declared.approvers),
    },
    subjects: new Map(
      Object.entries(declared.subjects).map(([name, code]) => [subjectNameKey(name), code.toUpperCase()]),
    ),
    substitutes: Object.entries(declared.substitutes).map(([sum, satisfies]) => ({
      parts: partsOfSum(sum),
      satisfies,
    })),
    conventions: { mixedAndOr: declared.mixedAndOr?.replace("refuse", "ask"), ...declared.conventions },
    standingCredits: [0, sophomore, junior, senior],
    examCredit: declared.examCredit.map(({ grade, ...award }, index) => {
      if (grade === undefined) return { ...award, grade: grades.transfer };
      const points = within(["examCredit", index, "grade"], () => grades.points(grade));
      return { ...award, grade: { ...grades.transfer, name: grade, points } };
    }),
  };
}
