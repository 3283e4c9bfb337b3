import { progressIn } from "../../analysis/progress.ts";
import { groupBy } from "../../base/collections.ts";
import { refuse, summarize } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { isEligible, isRefusal } from "../../engine/decision/decision.ts";
import { sectionWarnings } from "../../engine/decision/policies.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Student } from "../../records/transcript/student.ts";
import { byCode, partsOf } from "../../records/university/course-code.ts";
import type { Course } from "../../records/university/university.ts";
import type { Eligibility, Offer } from "./answers.ts";
import { bundlesFor } from "./corequisite-bundles.ts";
import { findOpenRemedies } from "./policy-bars.ts";
import { describeRemedies } from "./remedies.ts";
import { ELECTIVE } from "./steps.ts";

export interface EligibilityOptions {
  /** Folders or subjects. */
  departments?: string[];
  /** Such as "300" for the courses from 300 to 399, or "300+". */
  levels?: string[];
  /** Only the courses that run in the term. */
  offered?: boolean;
  /** Also the courses that one more would open. */
  near?: boolean;
}

function levelMatcher(levels: string[]): (course: Course) => boolean {
  const ranges = levels.map((level) => {
    const [, from = "", zeros = "", plus] =
      /^(0|[1-9]\d*?(0+))(\+?)$/.exec(level.trim()) ??
      refuse(`${quote(level)} is not a level`, "write 300, or 300+ for that and above");
    return [Number(from), plus ? Infinity : Number(from) + (zeros ? 10 ** zeros.length : 100)] as const;
  });
  return ({ code }) => ranges.some(([from, below]) => partsOf(code).number >= from && partsOf(code).number < below);
}

/** By department and code. */
function coursesFor(
  rulebook: Rulebook,
  record: StudentRecord,
  { departments, levels, offered }: EligibilityOptions,
): Course[] {
  const all = rulebook.courses();
  if (offered && !record.term) refuse("which courses run depends on the term", "give it with --term");
  const tests = [
    (course: Course) => (progressIn(record, course) ?? "enrolled") === "enrolled",
    ...(departments?.length ? [rulebook.departments.matcher(departments, all)] : []),
    ...(levels?.length ? [levelMatcher(levels)] : []),
    ...(offered ? [(course: Course) => rulebook.university.runsIn(course, record.term)] : []),
  ];
  const wanted = all.filter((course) => tests.every((test) => test(course)));
  return [...groupBy(wanted, rulebook.departments.of)]
    .sort(([a], [b]) => byCode(a, b))
    .flatMap(([, own]) => own.sort((a, b) => byCode(a.code, b.code)));
}

/** The courses that a student may take, of those that they have neither passed nor have in progress. */
export async function eligibility(
  original: Checker,
  record: StudentRecord,
  wanted: EligibilityOptions,
): Promise<Eligibility> {
  const checker = original.withOverrunBudget();
  const { rulebook } = checker;
  const { student, term } = record;
  const rulings = await checker.judge(coursesFor(rulebook, record, wanted).map((course) => ({ record, course })));
  const open = rulings.filter(({ status }) => isEligible(status));
  const refusals = rulings.filter(({ status }) => isRefusal(status));
  const offerOf = ({ course, status, grants: [grant] = [] }: Ruling): Offer => ({
    course: course.code,
    title: course.title,
    department: rulebook.departments.of(course),
    status,
    exception: grant && { file: grant.exception.file, reason: grant.exception.reason },
    offered: rulebook.university.runsIn(course, term) ? undefined : false,
  });

  /** Those of the open courses that pass `test`, and that another student would be refused. */
  const refusedTo = async (other: Student, test: (ruling: Ruling) => boolean): Promise<Set<Course>> => {
    const own = checker.recordOf(other, { term });
    const again = await checker.judge(open.filter(test).map(({ course }) => ({ course, record: own })));
    return new Set(again.flatMap(({ course, status }) => (isEligible(status) ? [] : course)));
  };
  const needsRecord = await refusedTo({ attempts: [] }, ({ rule, policies }) => !!rule || !!policies?.length);
  // With the same grades and credits in electives, the student loses only the courses that need particular ones.
  const attempts = student.attempts.map((each) => ({
    ...each,
    course: ELECTIVE,
    credits: each.credits ?? each.course.credits ?? 0,
  }));
  const needsCourses = await refusedTo({ ...student, attempts }, ({ course }) => needsRecord.has(course));
  const openedBy = (course: Course): "courses" | "record" | undefined => {
    if (needsCourses.has(course)) return "courses";
    return needsRecord.has(course) ? "record" : undefined;
  };
  const bundles = await bundlesFor(checker, record, refusals);

  const near: NonNullable<Eligibility["near"]> = [];
  const findings = await findOpenRemedies(checker, wanted.near ? refusals : [], { mostSteps: 1, mostRemedies: 20 });
  for (const [index, { remedies, unmet }] of findings.entries()) {
    const single = remedies.filter(([step]) => step?.kind === "pass" || step?.kind === "enroll");
    const ruling = refusals[index] as Ruling;
    if (single.length > 0)
      near.push({ ...offerOf(ruling), remedies: await describeRemedies(checker, ruling, single, unmet) });
  }
  const warnings = [...new Set(open.flatMap(({ course }) => sectionWarnings(rulebook, course, record)))];
  return {
    student: student.id ?? null,
    courses: open.map((ruling) => ({ ...offerOf(ruling), openedBy: openedBy(ruling.course) })),
    together: refusals.flatMap(({ course }) => {
      const bundle = bundles.get(course);
      return bundle ? { ...offerOf(bundle.ruling), with: bundle.others.map(({ code }) => code) } : [];
    }),
    ...(wanted.near && { near }),
    errors: rulings.flatMap(({ course, problems }) =>
      problems ? { course: course.code, message: summarize(problems[0]) } : [],
    ),
    ...(warnings.length > 0 && { warnings }),
  };
}
