// Minimum grades, timings and time limits, before or after a course.
import type { Modifier } from "../lists/list.ts";
import { type CourseProvisos, impose } from "../requirement.ts";
import {
  AT_LEAST,
  COREQUISITE,
  ENROLL,
  ENROLLMENT,
  type Found,
  hasWord,
  MINIMUM,
  OR_BETTER,
  placeOf,
  rule,
  TAKEN,
} from "./rule.ts";

const GRADE = "grade|grades|mark|marks";
const CONCURRENTLY = "concurrently [< at the same time >]|simultaneously|at the same time|in the same term";
const IN_EACH = "(in|for|from) [each of|both|all [of]]";

const gradeOf = ({ grade, percentage }: Found): CourseProvisos => ({ min: grade ?? percentage });
const before = (provisos: CourseProvisos, found: Found): Modifier => ({
  provisos,
  isOfEach: hasWord(found, "each"),
  ...placeOf(found),
});
const gradeBefore = (found: Found): Modifier => before(gradeOf(found), found);
const timed = (timing: CourseProvisos["timing"]) => (found: Found) => before({ timing }, found);

function attachmentOf({ words }: Found): Modifier["attachment"] {
  const first = words[0]?.key;
  const which = words[first === "(" || first === "," ? 1 : 0]?.key ?? "";
  if (["all", "both", "each"].includes(which)) return "each";
  if (["any", "either"].includes(which)) return "either";
  return first === "(" ? "brackets" : first === "," ? "comma" : "bare";
}

function after(provisos: CourseProvisos, found: Found): Modifier {
  return { provisos, attachment: attachmentOf(found), isPercentage: hasWord(found, "%"), ...placeOf(found) };
}

const WHICH = "[(all|both|each|any|either) [of which]]";

export const MODIFIERS = [
  // "A C- or better or B B or better", where each course has its own.
  rule(
    "operand",
    `{course} {letterGrade} (${OR_BETTER})`,
    ({ course, letterGrade: min }) => typeof min === "string" && impose(course, { min }),
    { cost: 1 },
  ),
  rule(
    "before",
    [
      `[a|an] [${MINIMUM}] [final|letter] (${GRADE}) [of|:] [at least] [a|an] {grade} [${OR_BETTER}] [[is] required] (in|for|from) [each of]`,
      `[a] [${MINIMUM}] score of [at least] {percentage} [${OR_BETTER}] in`,
      `[${AT_LEAST}] [a|an] [${MINIMUM}] {grade} [${GRADE}] [${OR_BETTER}] [${GRADE}] in [each of]`,
      `([students] must (earn|receive)|earned|earning) [a|an] [${MINIMUM}] [grade of] {grade} [${OR_BETTER}] in`,
      `[a] (${MINIMUM}) (${GRADE}) of [a] {grade} [${OR_BETTER}] ${IN_EACH} :`,
    ],
    gradeBefore,
  ),
  // Without its "in", a grade is more likely the end of what came before.
  rule("before", [`[a] (${MINIMUM}) (${GRADE}) of {grade}`, `[a] (${GRADE}) of {grade} (${OR_BETTER})`], gradeBefore, {
    cost: 1,
  }),
  rule(
    "before",
    [
      `[[students] must have] [successfully|previously] (${TAKEN}|credit (for|in))`,
      "[the] [successful|satisfactory|prior] completion of",
      "(have|has) completed",
      "(a pass|[a] passing grade) in",
    ],
    timed("earlier"),
  ),
  rule(
    "before",
    [
      `(prior|previous|[successful] completion [of]|credit [for|in]) [,] or (concurrent|current) (${ENROLLMENT}) in [,]`,
      `(concurrent|simultaneous) [or (prior|previous)] (${ENROLLMENT}) (in|with)`,
      `[must have] (${TAKEN}) [,] or [be|are] (currently|concurrently) (enrolled|registered) in`,
      "[[[students] must] be] concurrently (taking|(enrolled|registered) in)",
      `[students] must (concurrently (${ENROLL}) in|(${ENROLL}) concurrently in)`,
      `credit [for|in] or (${ENROLLMENT}) (in|for)`,
      "(prior|previous) or concurrent completion of",
      `co - (${ENROLLMENT}) (in|with)`,
      "preceded or accompanied by",
      `[a] (${COREQUISITE}) of`,
    ],
    timed("either"),
  ),
  // "A or Corequisite: B", where the label cannot be starting a section.
  rule("before", `(${COREQUISITE}) [:]`, timed("either"), { cost: 30 }),
  // "Grade of C or better or concurrent enrollment in A"
  rule("graded", `[a|an] [${MINIMUM}] [grade of] {grade} (${OR_BETTER}) [in] [,] or`, gradeBefore),

  rule(
    "gradeAfter",
    [
      `[${TAKEN}] (with|at) [${AT_LEAST}] [a|an] [${MINIMUM}] [final|letter] [${GRADE}] [of] [at least] [a] {grade} [${GRADE}] [${OR_BETTER}|minimum] [grade] [in (each [course]|both)]`,
      `(${MINIMUM}) (${GRADE}) [of|:] {grade} [${OR_BETTER}]`,
      "with [a] (grade|grades) [of] no (lower|less) than [a] {grade}",
      `w / [a] [grade of] {grade} (${OR_BETTER})`,
    ],
    gradeOf,
  ),
  rule(
    "timing",
    [
      `[which] (may|can) [also] be (taken|completed) (${CONCURRENTLY}) [with {own}]`,
      "[which] (may|can) be concurrent",
      `[[which] (may|can) be taken] as [a] (${COREQUISITE})`,
      "(completed|prior|[taken] previously) or (concurrent|concurrently)",
      `or (concurrent [${ENROLLMENT}]|[taken] concurrently)`,
    ],
    () => ({ timing: "either" }),
  ),
  rule("timing", `[which] must be taken (${CONCURRENTLY}) [with {own}]`, () => ({ timing: "together" })),
  rule("timing", `[${TAKEN}|earned] (within|in) the (past|last|previous) [{number}] (year|years|months)`, (found) => {
    const withinYears = (found.number ?? 1) / (hasWord(found, "months") ? 12 : 1);
    return withinYears > 0 && (found.number !== undefined || hasWord(found, "year")) && { withinYears };
  }),
  rule("after", [`[,] ${WHICH} ({gradeAfter}|{timing})`, `< ${WHICH} ({gradeAfter}|{timing}) >`], (found) =>
    after(found.gradeAfter ?? found.timing, found),
  ),
  rule(
    "after",
    [
      `< ${WHICH} ([(${GRADE}) [of]] {grade} (${OR_BETTER})|(${MINIMUM}|at least) [of] {grade}|[minimum] {percentage} [minimum]) [[is] required] >`,
    ],
    (found) => after(gradeOf(found), found),
  ),
  rule(
    "after",
    `< ${WHICH} (${COREQUISITE}|concurrent [${ENROLLMENT}] [is] (allowed|permitted|acceptable)) >`,
    (found) => after({ timing: "either" }, found),
  ),
];
