// The steps that could bring an unmet rule nearer.

import { EntryKind, STANDINGS } from "../../../prelude/protocol.ts";
import { type Comparison, isGroup, needsAll, partsOf, signed } from "../../analysis/condition.ts";
import { contestedIn, hasEarned, ownPartOf } from "../../analysis/progress.ts";
import { isFixed } from "../../analysis/traced/inputs.ts";
import { isMet, type TracedCondition, type TracedLeaf } from "../../analysis/traced/reader.ts";
import type { Step } from "../../engine/decision/decision.ts";
import { opposite } from "../../engine/decision/operators.ts";
import type { CourseTest, Selection, Total } from "../../engine/functions/meanings.ts";
import type { RecordEntry } from "../../engine/record/entry.ts";
import { gpaEntries } from "../../engine/record/gpa.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { coursesOf, readSelector, selects } from "../../records/university/selector.ts";
import type { Course, University } from "../../records/university/university.ts";
import { obstaclesAmong, obstacleText } from "./obstacles.ts";

const MOST_FROM_A_SET = 12;

export interface StepContext {
  university: University;
  /** With the steps so far assumed. */
  record: StudentRecord;
  checked: Course;
  /** What to try where the condition itself does not show what would help. */
  guesses: () => Step[];
  /** Whether obstacles leave out what only code can say. */
  hidesCode?: boolean;
}

interface Candidates {
  /** Every remedy has at least one of these, if `isSure`. */
  steps: Step[];
  isSure: boolean;
}

export interface NextSteps extends Candidates {
  /** Where it is sure that there are no steps: the requirements that stand in the way. */
  obstacles: string[];
}

const sure = (...steps: Step[]): Candidates => ({ steps, isSure: true });
const unsure = (steps: Step[]): Candidates => ({ steps, isSure: false });

export const passing = ({ code }: Course, min?: unknown): Step => ({
  kind: "pass",
  course: code,
  ...(min !== undefined && { min: min as string | number }),
});

/** The step that meets a condition on a course. */
export const meeting = ({ test, course, min }: CourseTest): Step =>
  test === "passed" ? passing(course, min) : { kind: "enroll", course: course.code };

/** The courses of a selection that the student still lacks. A substitute does not count if another course may need it. */
export function coursesToTake(
  { which, ...provisos }: Selection,
  { university, record, checked }: StepContext,
): Course[] {
  const courses = coursesOf(which, university);
  const own = ownPartOf(record);
  const choices = courses.map((course) => [course]);
  const isContested = contestedIn(record, choices);
  return courses.filter(
    (course, index) =>
      course.identity !== checked.identity &&
      !hasEarned(isContested[index] ? own : record, course, provisos, university),
  );
}

/** Raising a GPA has endless ways. These are the quickest: the worst grades retaken, or new courses of a set, for the best. */
function towardsGpa({ which, level }: Total, context: StepContext): Candidates {
  const { university, record } = context;
  const { scale } = university.settings.grades;
  const selectors = (which ?? ["*"]).map((text) => readSelector(text, university));
  const points = ({ attempt }: RecordEntry): number => attempt?.grade.points ?? scale.top;
  const selected = record.entries.flatMap(({ course }, index) =>
    selectors.some((selector) => selects(selector, course, university)) ? index : [],
  );
  const worst = gpaEntries(record, selected, level)
    .map((index) => record.entries[index] as RecordEntry)
    .filter((entry) => points(entry) < scale.top)
    .sort((a, b) => points(a) - points(b));
  const fresh = which === undefined ? [] : coursesToTake({ which }, context);
  const courses = [...worst.slice(0, 2).map(({ course }) => course), ...fresh.slice(0, 2)];
  return unsure(courses.map((course) => passing(course, scale.nameOf(scale.top))));
}

function towardsTotal(total: Total, lacking: number, context: StepContext): Candidates {
  const { of, which, min, withinYears } = total;
  if (of === "credits" && (which ?? min ?? withinYears) === undefined)
    return sure({ kind: "credits", credits: lacking });
  const steps = coursesToTake(total, context).map((course) => passing(course, min));
  // Without a catalog, nobody knows which courses a pattern has.
  return {
    steps: steps.slice(0, MOST_FROM_A_SET),
    isSure: steps.length <= MOST_FROM_A_SET && context.university.catalog.size > 0,
  };
}

function towardsComparison({ quantity, operator, bound }: Comparison, value: number, context: StepContext): Candidates {
  const { scale } = context.university.settings.grades;
  const isAbove = operator === ">";
  const isTooHigh = value > bound || (value === bound && operator === "<");
  if (isTooHigh && quantity.of !== "gpa" && quantity.of !== "grade") return sure();
  if (isTooHigh || operator.startsWith("<") || operator === "!==") return unsure(context.guesses());
  switch (quantity.of) {
    case "grade":
      if (bound > scale.highest) return sure();
      return sure(passing(quantity.course, isAbove ? scale.above(bound) : scale.nameOf(bound)));
    case "score":
      return sure({ kind: "score", exam: quantity.exam, score: isAbove ? Math.floor(bound) + 1 : bound });
    case "gpa":
      return towardsGpa(quantity, context);
    case "attempts":
      return unsure([passing(quantity.course)]);
    case "field":
      return sure();
    default:
      return towardsTotal(quantity, bound - value + (isAbove ? 1 : 0), context);
  }
}

function towardsCourse(leaf: CourseTest, wanted: boolean, { record, checked }: StepContext): Candidates {
  const { identity } = leaf.course;
  if (wanted) return identity === checked.identity ? sure() : sure(meeting(leaf));
  const seat = record.entries.find((entry) => entry.course.identity === identity && entry.kind === EntryKind.Seat);
  const own = seat?.source === undefined ? seat : record.entries[seat.source];
  return own && leaf.test !== "passed" ? sure({ kind: "drop", course: own.course.code }) : sure();
}

/** Tries whatever else the script names, and whatever goes into the condition. */
function towardsUnknown({ site, isFinal, feeds = [] }: TracedLeaf, context: StepContext): Candidates {
  if (isFinal || isFixed(site.node)) return sure();
  const steps = feeds
    .filter(({ quantity }) => !("course" in quantity) || quantity.course.identity !== context.checked.identity)
    .flatMap(
      ({ quantity, least, value }) =>
        towardsComparison({ kind: "comparison", quantity, operator: ">=", bound: least }, value, context).steps,
    );
  return unsure([...context.guesses(), ...steps]);
}

function towardsLeaf(leaf: TracedLeaf, wanted: boolean, context: StepContext): Candidates {
  switch (leaf.kind) {
    case "course":
      return towardsCourse(leaf, wanted, context);
    case "comparison":
      return towardsComparison(
        wanted ? leaf : { ...leaf, operator: opposite(leaf.operator) },
        leaf.value ?? NaN,
        context,
      );
    case "unknown":
      return towardsUnknown(leaf, context);
    case "approval":
      return wanted ? sure({ kind: "approval", by: leaf.by }) : sure();
    case "standing": {
      const standing = STANDINGS[leaf.rank] as string;
      return wanted && standing !== "graduate" ? sure({ kind: "standing", standing }) : sure();
    }
    default:
      return sure();
  }
}

/** `condition` is normalized. */
export function nextStepsFor(condition: TracedCondition, context: StepContext): NextSteps {
  if (!isGroup(condition)) {
    const { leaf, wanted } = signed(condition);
    const tries = towardsLeaf(leaf, wanted, context);
    return { ...tries, obstacles: tries.steps.length > 0 ? [] : obstacleText(condition, !!context.hidesCode) };
  }
  const unmet = partsOf(condition)
    .filter((part) => !isMet(part))
    .map((part) => nextStepsFor(part, context));
  const spare = condition.parts.length - condition.n;
  const blocked = unmet.filter(({ steps, isSure }) => steps.length === 0 && isSure).map(({ obstacles }) => obstacles);
  if (blocked.length > spare)
    return { steps: [], isSure: true, obstacles: obstaclesAmong(blocked, blocked.length - spare) };
  // A part with no steps of its own, such as a first GPA, may yet come with the steps of the others.
  const open = unmet.filter(({ steps }) => steps.length > 0);
  if (open.length === 0) return { steps: [], isSure: false, obstacles: [] };
  // Where every part is needed, starting with one of them loses nothing.
  const chosen = needsAll(condition) ? open.sort((a, b) => a.steps.length - b.steps.length).slice(0, 1) : unmet;
  return { steps: chosen.flatMap(({ steps }) => steps), isSure: chosen.every(({ isSure }) => isSure), obstacles: [] };
}
