// The prelude's conditions in words: what was required, and what the record shows.
import { Op, STANDINGS } from "../../prelude/protocol.ts";
import { capitalize, listOf, nameKey } from "../base/words.ts";
import type { Note } from "../sandbox/notes.ts";
import type { Standing } from "../transcript/student.ts";
import { courseName } from "../university/university.ts";
import { courseFact, lapseFact } from "./facts.ts";
import { type Context, minimumText, type Statement } from "./phrases.ts";

type Wording = (note: Note, negated: boolean, context: Context) => Statement;

function aboutCourse(
  wanted: (course: string) => string,
  unwanted: (course: string) => string,
  hasMinimum: boolean,
): Wording {
  return (note, negated, context) => {
    const course = context.university.course(note.a as string);
    const name = courseName(course) + (hasMinimum ? minimumText(note.b) : "");
    const fact = courseFact(context, course);
    return negated
      ? { required: unwanted(name), fact: fact === "not taken" ? undefined : fact }
      : { required: wanted(name), fact };
  };
}

const standing: Wording = ({ a, value }, negated, { record, university }) => {
  const level = nameKey(a as string);
  const required = negated
    ? `Below ${level} standing`
    : `${capitalize(level)} standing${level === "graduate" ? "" : " or above"}`;
  if (record.student.standing) return { required, fact: record.student.standing };
  const credits = university.settings.standingCredits[STANDINGS.indexOf(level as Standing)];
  if (credits === undefined) return { required, fact: "not recorded as a graduate student" };
  return { required, fact: `${value ? "at least" : "fewer than"} ${credits} credits` };
};

export const CONDITIONS: Partial<Record<Op, Wording>> = {
  [Op.Passed]: aboutCourse(
    (course) => course,
    (course) => `Has not passed ${course}`,
    true,
  ),
  [Op.Concurrent]: aboutCourse(
    (course) => `${course}, earlier or in the same term`,
    (course) => `Has not passed and is not taking ${course}`,
    true,
  ),
  [Op.Enrolled]: aboutCourse(
    (course) => `${course} in the same term`,
    (course) => `Not enrolled in ${course}`,
    false,
  ),
  [Op.Taken]: aboutCourse(
    (course) => `Has taken ${course}`,
    (course) => `Has not taken ${course}`,
    false,
  ),
  [Op.Standing]: standing,
  [Op.InProgram]: ({ a, b = "program" }, negated, { record: { student } }) => {
    const shown = [...(student.programs ?? []), ...(student.minors ?? []).map((minor) => `a minor in ${minor}`)];
    return {
      required: `${negated ? "Not in" : "In"} the ${listOf(a as string[], "or")} ${b}`,
      fact: shown.length > 0 ? `the record shows ${listOf(shown, "and")}` : "no program on record",
    };
  },
  [Op.Approved]: ({ a, value }, negated, context) => ({
    required: `${negated ? "No approval" : "Approval"} from ${approverText(a as string)}`,
    fact: value ? "given" : (lapseFact(context, a as string) ?? "not given"),
  }),
};

export const approverText = (by: string): string => (/^\p{Ll}/u.test(by) && !by.startsWith("the ") ? `the ${by}` : by);
