// The steps of a remedy: comparing them, applying them to a record, and putting them into words.
import { EntryKind, STANDINGS } from "../../../prelude/protocol.ts";
import { gradeText, listOf, nameKey, plural } from "../../base/words.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Remedy, Step } from "../../engine/decision/decision.ts";
import { historyOf, type StudentRecord } from "../../engine/record/record.ts";
import { approvalText } from "../../engine/record/wording.ts";
import type { Attempt, Standing } from "../../records/transcript/student.ts";
import type { Grade } from "../../records/university/grades.ts";
import type { Course, University } from "../../records/university/university.ts";

/** A course of no subject, in which any credits can be earned. */
export const ELECTIVE: Course = {
  code: "elective",
  standardCode: "elective",
  key: "",
  identity: "",
  tags: [],
  listed: false,
  satisfies: [],
  times: Infinity,
};

export function leastPoints(step: { min?: string | number }, { settings: { grades } }: University): number {
  return Math.max(grades.passing, step.min === undefined ? 0 : grades.points(step.min));
}

/** Whether a step takes terms of study that a plan does not list. */
export const takesTerms = ({ kind }: Step): boolean => kind === "credits" || kind === "standing";

/** The course for which a step has the student register, if any. */
export const courseTakenIn = (step: Step): string | undefined =>
  step.kind === "pass" || step.kind === "enroll" ? step.course : undefined;

/** What a step is about. A remedy has at most one step about each thing. */
export function topicOf(step: Step): string {
  if ("course" in step) return `${step.kind} ${step.course}`;
  if (step.kind === "approval") return `approval ${nameKey(step.by)}`;
  return step.kind === "score" ? `score ${nameKey(step.exam)}` : step.kind;
}

/** How much a step asks, among those about the same thing. */
export function sizeOf(step: Step, university: University): number {
  if (step.kind === "pass") return step.min === undefined ? -1 : university.settings.grades.points(step.min);
  if (step.kind === "standing") return STANDINGS.indexOf(step.standing as Standing);
  if (step.kind === "score") return step.score;
  return step.kind === "credits" ? step.credits : 0;
}

/** Of two steps about the same thing, the one that asks more stays. */
export function withStep(steps: Step[], step: Step, university: University): Step[] {
  const same = steps.find((other) => topicOf(other) === topicOf(step));
  if (same && sizeOf(same, university) >= sizeOf(step, university)) return steps;
  return [...steps.filter((other) => other !== same), step];
}

/** The record as it would be after these steps towards a course. Each grade is the lowest allowed, or `floor` if that is higher. */
export function assuming(
  checker: Checker,
  record: StudentRecord,
  course: Course,
  steps: Step[],
  floor = 0,
): StudentRecord {
  const { university } = checker.rulebook;
  const { term } = record;
  const student = { ...record.student, attempts: [...record.student.attempts] };
  let alongside = record.alongside ?? [];
  // An assumed pass is dated in the latest past term, so that it counts under `repeats: latest` too.
  const latest = (): Attempt["term"] =>
    term
      ? university.settings.terms.at(term.index - 1)
      : student.attempts.reduce<Attempt["term"]>(
          (last, each) => ((each.term?.index ?? -1) > (last?.index ?? -1) ? each.term : last),
          undefined,
        );

  for (const step of steps) {
    if (step.kind === "pass") {
      const points = Math.max(floor, leastPoints(step, university));
      const passed = university.course(step.course);
      const earlier = student.attempts.findLast((attempt) => attempt.course.identity === passed.identity);
      const credits = passed.credits ?? earlier?.credits;
      // A retake raises only the GPA of its own level.
      const level = earlier?.details?.level;
      const name = `${university.settings.grades.scale.nameOf(points)}`;
      const grade: Grade = { name, kind: "scored", points, earnsCredit: true };
      student.attempts.push({ course: passed, grade, term: latest(), credits, details: level ? { level } : undefined });
    } else if (step.kind === "credits") {
      const grade: Grade = { name: "CR", kind: "credit", earnsCredit: true };
      student.attempts.push({ course: ELECTIVE, grade, term: undefined, credits: step.credits });
    } else if (step.kind === "enroll") {
      alongside = [...alongside, university.course(step.course)];
    } else if (step.kind === "drop") {
      const { identity } = university.course(step.course);
      alongside = alongside.filter((other) => other.identity !== identity);
      student.attempts = student.attempts.filter(
        (attempt) => attempt.course.identity !== identity || !term || attempt.term?.index !== term.index,
      );
    } else if (step.kind === "approval") {
      student.approvals = [...(student.approvals ?? []), { course: course.code, by: step.by }];
    } else if (step.kind === "score") {
      student.scores = [...(student.scores ?? []), { exam: step.exam, score: step.score, term }];
    } else {
      student.standing = step.standing as Standing;
    }
  }
  return checker.recordOf(student, { ...record, alongside, waived: [] });
}

function stepText(step: Step, record: StudentRecord, university: University): string {
  switch (step.kind) {
    case "pass": {
      const course = university.course(step.course);
      const isSeated = record.entries.some(
        (entry) => entry.kind === EntryKind.Seat && entry.attempt && entry.course.identity === course.identity,
      );
      const isRetake = !isSeated && historyOf(record, course, university).length > 0;
      if (step.min === undefined) return `${isRetake ? "retake and pass" : "pass"} ${step.course}`;
      const grade = `${/^[AEF]/.test(gradeText(step.min)) ? "an" : "a"} ${gradeText(step.min)} or better`;
      return isRetake ? `retake ${step.course} for ${grade}` : `pass ${step.course} with ${grade}`;
    }
    case "enroll": {
      const hasFallen = record.fallen?.some(({ identity }) => identity === university.course(step.course).identity);
      return hasFallen ? `qualify for ${step.course} so as to keep that seat` : `take ${step.course} in the same term`;
    }
    case "drop":
      return `drop ${step.course} this term`;
    case "approval":
      return `get ${approvalText(step.by)}`;
    case "score":
      return `score ${step.score} or higher on ${step.exam}`;
    case "credits":
      return `earn ${plural(step.credits, "more credit")}`;
    case "standing":
      return `reach ${step.standing} standing`;
  }
}

/** A rule may accept a grade that earns no credit here, and then the student needs the one that does. */
export function passingMin(min: string | number | undefined, { settings: { grades } }: University): typeof min {
  return min !== undefined && grades.points(min) < grades.passing ? grades.scale.nameOf(grades.passing) : min;
}

export function remedyOf(given: Step[], record: StudentRecord, university: University): Remedy {
  const steps = given.map((step) => ("min" in step ? { ...step, min: passingMin(step.min, university) } : step));
  const texts = new Set(steps.map((step) => stepText(step, record, university)));
  return { text: listOf([...texts], "and"), steps };
}
