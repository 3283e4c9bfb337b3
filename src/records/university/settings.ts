// Validates institution.yaml, and turns it into `Settings`.
import * as v from "valibot";
import { at, refuse } from "../../base/problem.ts";
import { didYouMean, nameKey, quote, tidy } from "../../base/words.ts";
import { type Document, mapping, oneOrMore, type Path, strict, validate } from "../input/document.ts";
import { smallNumber } from "../input/number.ts";
import { FIELDS } from "./columns.ts";
import { type Conventions, choicesOf, TOPICS } from "./conventions.ts";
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

const SCHEMA = strict({
  name: v.optional(text),
  passingGrade: v.optional(text),
  repeats: v.optional(v.picklist(["best", "latest", "all"]), "best"),
  equivalents: v.optional(
    v.array(v.pipe(v.array(code), v.minLength(2, "a group of equivalents needs two courses\nadd the other"))),
    [],
  ),
  substitutes: v.optional(mapping(codes, oneOrMore(code)), {}),
  columns: v.optional(mapping(text, oneOrMore(text)), {}),
  statuses: v.optional(
    strict({
      enrolled: statusCodes,
      notEnrolled: statusCodes,
      approved: statusCodes,
      denied: statusCodes,
      excluded: statusCodes,
    }),
    {},
  ),
  codeSuffix: v.optional(v.picklist(["refuse", "section", "course"]), "refuse"),
  subjects: v.optional(mapping(text, subject), {}),
  programs: names,
  exams: names,
  approvers: names,
  attributes: v.optional(mapping(text, v.picklist(["number", "yes/no", "text"])), {}),
  overrides: v.optional(oneOrMore(text), []),
  mixedAndOr: v.optional(v.picklist(["refuse", "ask", ...choicesOf("mixedAndOr")])),
  conventions: v.optional(
    strict({
      ...Object.fromEntries(TOPICS.map((topic) => [topic, v.optional(v.picklist(["ask", ...choicesOf(topic)]))])),
      judgement: v.optional(text),
    }),
    {},
  ),
  grades: v.optional(
    strict({
      letters: v.optional(mapping(text, number)),
      bands: v.optional(mapping(text, number)),
      highest: v.optional(number),
      credit: marks,
      creditCountsAs: v.optional(text),
      transfer: marks,
      transferCountsAs: v.optional(text),
      noCredit: marks,
      ungraded: marks,
      withdrawn: marks,
      inProgress: marks,
    }),
    {},
  ),
  terms: v.optional(
    strict({
      order: v.optional(v.pipe(v.array(text), v.minLength(1))),
      aliases: v.optional(mapping(text, text), {}),
      codes: v.optional(mapping(text, text), {}),
      starts: v.optional(mapping(text, text), {}),
      parts: v.optional(v.array(oneOrMore(text)), []),
      regular: v.optional(v.pipe(oneOrMore(text), v.minLength(1))),
    }),
    {},
  ),
  standing: v.optional(
    strict({ sophomore: v.optional(number, "30"), junior: v.optional(number, "60"), senior: v.optional(number, "90") }),
    {},
  ),
  examCredit: v.optional(
    v.array(strict({ exam: text, score: number, course: code, grade: v.optional(text), credits: v.optional(number) })),
    [],
  ),
});

type Declared = v.InferOutput<typeof SCHEMA>;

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
    Object.entries(settings).filter(([key, value]) => value || SINGLE_VALUES.includes(key) || !(key in SCHEMA.entries)),
  );
}

export function readSettings(document: Document): Settings {
  const declared = validate(SCHEMA, { ...document, value: withoutEmptySections(document.value ?? {}) });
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
