// What a plan takes for granted about the courses in progress. It is found by replaying the plan with grades for them, so
// it covers retakes, stand-ins, totals, exceptions and any script.
import { EntryKind } from "../../../../prelude/protocol.ts";
import { gradeText, listOf } from "../../../base/words.ts";
import { nodesUsedBy } from "../../../engine/prepass/usage.ts";
import { historyOf, type StudentRecord } from "../../../engine/record/record.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import type { Attempt, Student } from "../../../records/transcript/student.ts";
import { byCode } from "../../../records/university/course-code.ts";
import type { Grade } from "../../../records/university/grades.ts";
import type { Course } from "../../../records/university/university.ts";
import type { GradedSchedule, Replay } from "./replay.ts";

const FAIL: Grade = { name: "F", kind: "scored", points: 0, earnsCredit: false };
const BARE_PASS: Grade = { name: "P", kind: "credit", earnsCredit: true };

/** The grades to try, the best first: the scale's own, any that the plan's rules spell out, and last a fail. */
function gradesToTry(rulebook: Rulebook, schedule: GradedSchedule): Grade[] {
  const { scale, passing } = rulebook.university.settings.grades;
  const spelled = [...schedule.values()]
    .flatMap(({ course }) => rulebook.scriptsFor(course))
    .flatMap(({ vetted }) => nodesUsedBy(vetted))
    .flatMap((node) => (node.type === "Literal" ? (scale.find(`${node.value}`) ?? []) : []));
  const named = [...scale.named.values()].map(([, points]) => points);
  const whole = Array.from({ length: Math.min(scale.top, 100) }, (_, points) => points);
  const passes = [...new Set([scale.top, passing, ...named, ...whole, ...spelled])]
    .filter((points) => points >= passing && points <= scale.top)
    .sort((a, b) => b - a)
    .map((points): Grade => ({ name: `${scale.nameOf(points)}`, kind: "scored", points, earnsCredit: true }));
  return [...passes, FAIL];
}

/** By course in progress. One that is missing stays in progress. */
type Results = ReadonlyMap<Attempt, Grade>;

/** A note for each course in progress that the plan cannot do without. Together, the grades that they name are enough. */
export async function assumptionsOf(
  schedule: GradedSchedule,
  past: StudentRecord,
  replay: Replay,
  rulebook: Rulebook,
): Promise<string[]> {
  const { university } = rulebook;
  const open = past.entries
    .flatMap(({ kind, source, attempt }) => (kind === EntryKind.InProgress && source === undefined && attempt) || [])
    .sort((a, b) => byCode(a.course.code, b.course.code));
  if (open.length === 0) return [];

  const studentWith = (results: Results): Student => {
    // An attempt with no term of its own is still the latest at its course.
    const finished = [...results].map(([attempt, grade]) => ({
      ...attempt,
      grade,
      term: attempt.term ?? historyOf(past, attempt.course, university).at(-1)?.term,
    }));
    return { ...past.student, attempts: [...past.student.attempts.filter((each) => !results.has(each)), ...finished] };
  };
  let results: Results = new Map();
  const giving = (attempts: Attempt[], grade: Grade): Results =>
    new Map([...results, ...attempts.map((attempt) => [attempt, grade] as const)]);
  const refusedWith = (attempts: Attempt[], grade: Grade): Promise<Course[]> =>
    replay.refusedIn(schedule, studentWith(giving(attempts, grade)));

  const grades = gradesToTry(rulebook, schedule);
  const gradesBelow = (attempt: Attempt): Grade[] => grades.slice(grades.indexOf(results.get(attempt) as Grade) + 1);
  // They are lowered together first, so that a GPA does not ask everything of the last one.
  for (const attempts of [open, ...open.map((attempt) => [attempt])]) {
    const mayFail = (await refusedWith(attempts, FAIL)).length === 0;
    for (const grade of mayFail ? [FAIL] : gradesBelow(attempts[0] as Attempt)) {
      if (!mayFail && (await refusedWith(attempts, grade)).length > 0) break;
      results = giving(attempts, grade);
    }
  }

  const notes: string[] = [];
  for (const attempt of open.filter((each) => results.get(each) !== FAIL)) {
    const [needed, [next = FAIL]] = [results.get(attempt), gradesBelow(attempt)];
    const isLowest = !needed || next === FAIL;
    const wantingGrade = needed ? await refusedWith([attempt], isLowest ? BARE_PASS : next) : [];
    const wanting = wantingGrade.length > 0 ? wantingGrade : await refusedWith([attempt], FAIL);
    if (wanting.length === 0) continue;
    const courses = listOf(wanting.map(({ code }) => code).sort(byCode), "and");
    const how =
      needed && wantingGrade.length > 0
        ? `with ${gradeText(university.settings.grades.scale.nameOf(needed.points as number))} or better`
        : "if it is passed";
    notes.push(`${attempt.course.code}, in progress, counts for ${courses} only ${how}.`);
  }
  return notes;
}
