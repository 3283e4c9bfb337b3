// The prelude's functions as the host knows them: their arguments, how each is traced, what it means, how it is worded.
import { Op, STANDINGS } from "../../../prelude/protocol.ts";
import { capitalize, gradeText, listOf, nameKey } from "../../base/words.ts";
import { readSelector, selects } from "../../records/university/selector.ts";
import { type Course, courseName, type University } from "../../records/university/university.ts";
import { historyOf } from "../record/record.ts";
import {
  approverText,
  attemptFact,
  courseFact,
  type Enquiry,
  grantFact,
  lapseFact,
  leftOutFact,
  scoreFact,
  staleFact,
} from "../record/wording.ts";
import {
  isOptions,
  levelOf,
  optionsOf,
  provisosOf,
  provisosText,
  refuseArgument,
  textOf,
  whichOf,
  whichText,
  yearsOf,
} from "./arguments.ts";
import { define, type PreludeFunction } from "./entry.ts";
import type { CourseTest, Selection, Total } from "./meanings.ts";

/** In `wanted` and `unwanted`, % stands for the course. */
function courseTest(test: CourseTest["test"], takes: string, wanted: string, unwanted: string): PreludeFunction {
  return define(test, {
    takes,
    gives: "boolean",
    reads: [],
    means: ([code, min], university): CourseTest => ({
      kind: "course",
      test,
      course: university.course(textOf(code)),
      ...(takes.includes("minimum") && provisosOf(min, university)),
    }),
    states(meant, { negated }, enquiry) {
      const required = (negated ? unwanted : wanted).replace("%", () => courseName(meant.course) + provisosText(meant));
      const fact = courseFact(enquiry, meant.course);
      return { required, fact: negated && fact === "not taken" ? undefined : fact };
    },
  });
}

const quantifier = (name: string, takes: string, trace: Op): PreludeFunction =>
  define(name, { takes, gives: "boolean", reads: [], trace });

const total =
  (of: Total["of"]) =>
  ([which, min]: unknown[], university: University): Total => ({
    of,
    which: whichOf(which, university),
    ...provisosOf(min, university),
  });

const among = ({ which }: Selection, { university }: Enquiry): string =>
  which ? ` in ${whichText(which, university)}` : "";

function selectionTest({ which }: Selection, { university }: Enquiry): (course: Course) => boolean {
  const selectors = which?.map((text) => readSelector(text, university));
  return (course) => selectors?.some((selector) => selects(selector, course, university)) ?? true;
}

const staleAmong = (selection: Total, enquiry: Enquiry): string | undefined =>
  staleFact(enquiry, selectionTest(selection, enquiry));

const ENTRIES = [
  courseTest("passed", "course minimum?", "%", "Has not passed %"),
  courseTest("enrolled", "course", "% in the same term", "Not enrolled in %"),
  courseTest("concurrent", "course minimum?", "%, earlier or in the same term", "Has not passed and is not taking %"),
  courseTest("taken", "course", "Has taken %", "Has not taken %"),

  define("grade", {
    takes: "course",
    gives: "number",
    canBeMissing: true,
    reads: ["points"],
    means: ([code], university) => ({ of: "grade", course: university.course(textOf(code)) }),
    measures: {
      unit: "points",
      name: ({ course }) => `grade in ${courseName(course)}`,
      fact: ({ course }, _, enquiry) => courseFact(enquiry, course),
    },
  }),

  define("points", {
    takes: "grade",
    gives: "number",
    reads: ["points"],
    means: ([grade], { settings }) => ({
      number: settings.grades.points(typeof grade === "number" ? grade : textOf(grade)),
      name: gradeText(grade),
    }),
    measures: { name: ({ name }) => name },
  }),

  define("attempts", {
    takes: "which?",
    gives: "array",
    reads: ["points", "credits"],
    means([which], university) {
      const [only, other] = whichOf(which, university)?.map((text) => readSelector(text, university)) ?? [];
      return only?.kind === "course" && !other
        ? { of: "attempts" as const, course: only.course }
        : { attemptsAt: whichOf(which, university) };
    },
    measures: {
      unit: "count",
      name: (meant, enquiry) =>
        meant.course
          ? `attempts at ${courseName(meant.course)}`
          : `attempts${among({ which: meant.attemptsAt }, enquiry)}`,
      fact({ course }, _, { record, university }) {
        if (!course) return undefined;
        const history = historyOf(record, course, university);
        const list = history.map(attemptFact).join(", ");
        return history.length > 1 ? `${history.length} (${list})` : list || "none";
      },
    },
  }),

  quantifier("atLeast", "count item...", Op.AtLeast),
  quantifier("atMost", "count item...", Op.AtMost),
  quantifier("exactly", "count item...", Op.Exactly),
  quantifier("all", "item...", Op.All),
  quantifier("any", "item...", Op.Any),
  quantifier("none", "item...", Op.AtMost),

  define("courses", {
    takes: "which? minimum?",
    gives: "array",
    reads: ["every course"],
    means: total("courses"),
    measures: {
      unit: "count",
      name: (meant, { university }) =>
        (meant.which ? `of ${whichText(meant.which, university)}` : "courses passed") + provisosText(meant),
      omits: staleAmong,
    },
  }),

  define("credits", {
    takes: "which? minimum?",
    gives: "number",
    reads: ["every course", "credits"],
    means: total("credits"),
    measures: {
      unit: "count",
      name: (meant, enquiry) => `credits${among(meant, enquiry)}${provisosText(meant)}`,
      omits: staleAmong,
    },
  }),

  define("gpa", {
    takes: "which? gpaOptions?",
    gives: "number",
    canBeMissing: true,
    reads: ["every course", "credits", "points"],
    means: ([which, options], university): Total => ({
      of: "gpa",
      which: whichOf(which, university),
      ...levelOf(options),
    }),
    measures: {
      unit: "points",
      name: ({ level, which }, enquiry) =>
        (level ? `${level} GPA` : "GPA") + (level && `${which}` === "*" ? "" : among({ which }, enquiry)),
      fact: (_, value) => (Number.isNaN(value) ? "no graded courses" : undefined),
      omits: (meant, enquiry) => leftOutFact(enquiry, selectionTest(meant, enquiry), meant.level),
    },
  }),

  define("average", { takes: "numbers", gives: "number", canBeMissing: true, reads: [], trace: Op.Arithmetic }),

  define("score", {
    takes: "exam recency?",
    gives: "number",
    canBeMissing: true,
    reads: ["scores"],
    means([exam, recency]) {
      if (typeof recency === "string") refuseArgument();
      const withinYears = isOptions(recency) ? yearsOf(optionsOf(recency, "withinYears").withinYears) : undefined;
      return { of: "score", exam: textOf(exam), withinYears };
    },
    measures: {
      name: (meant) => `${meant.exam} score${provisosText(meant)}`,
      fact: ({ exam, withinYears }, best, enquiry) => scoreFact(enquiry, exam, best, withinYears !== undefined),
    },
  }),

  define("inProgram", {
    takes: "program...",
    gives: "boolean",
    reads: ["programs"],
    means(args) {
      const last = args.at(-1);
      if (!isOptions(last)) return { kind: "program", names: args.flat().map(textOf), as: undefined };
      const { as } = optionsOf(last, "as");
      const names = args.slice(0, -1).flat().map(textOf);
      return { kind: "program", names, as: as === "major" || as === "minor" ? as : refuseArgument() };
    },
    states({ names, as = "program" }, { negated }, { record: { student } }) {
      const shown = [...(student.programs ?? []), ...(student.minors ?? []).map((minor) => `a minor in ${minor}`)];
      return {
        required: `${negated ? "Not in" : "In"} the ${listOf(names, "or")} ${as}`,
        fact: shown.length > 0 ? `the record shows ${listOf(shown, "and")}` : "no program on record",
      };
    },
  }),

  define("standing", {
    takes: "standing",
    gives: "boolean",
    reads: ["every course", "credits", "standing"],
    means([level]) {
      const rank = (STANDINGS as readonly string[]).indexOf(nameKey(textOf(level)));
      return rank < 0 ? refuseArgument() : { kind: "standing", rank };
    },
    states({ rank }, { holds, negated }, enquiry) {
      const { record, university } = enquiry;
      const level = STANDINGS[rank] as string;
      const required = negated
        ? `Below ${level} standing`
        : `${capitalize(level)} standing${level === "graduate" ? "" : " or above"}`;
      if (record.student.standing) return { required, fact: record.student.standing };
      const credits = university.settings.standingCredits[rank];
      if (credits === undefined) return { required, fact: "not recorded as a graduate student" };
      if (holds) return { required, fact: `at least ${credits} credits` };
      return {
        required,
        fact: [`fewer than ${credits} credits`, staleFact(enquiry, () => true) ?? []].flat().join(", "),
      };
    },
  }),

  define("approved", {
    takes: "approver",
    gives: "boolean",
    reads: ["approvals"],
    means: ([by]) => ({ kind: "approval", by: textOf(by) }),
    states: ({ by }, { holds, negated }, enquiry) => ({
      required: `${negated ? "No approval" : "Approval"} from ${approverText(by)}`,
      fact: holds ? grantFact(enquiry, by) : (lapseFact(enquiry, by) ?? "not given"),
    }),
  }),

  define("because", { takes: "label condition", gives: "boolean", reads: [], trace: Op.Because }),
];

export const FUNCTIONS: ReadonlyMap<string, PreludeFunction> = new Map(ENTRIES.map((entry) => [entry.name, entry]));
