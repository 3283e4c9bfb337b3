// What makes a plan as long as it is.
import { listOf, plural } from "../../../base/words.ts";
import { lastFor, lastTermOf, type Placement, type PlanInput, type Schedule } from "./plan-input.ts";

/** From the start of the plan to its last goal, each course being the one that the next waits for longest. */
function longestChain(schedule: Schedule, { goals }: PlanInput): Placement[] {
  const last = goals.map(({ key }) => schedule.get(key) as Placement).find(({ term }) => term === lastTermOf(schedule));
  const chain = last ? [last] : [];
  for (const { links } of chain) {
    const waits = links
      .map(({ key, when }) => ({ needed: schedule.get(key) as Placement, when }))
      .filter(({ needed }) => !chain.includes(needed))
      .sort((a, b) => b.needed.term - lastFor(b.when, 0) - (a.needed.term - lastFor(a.when, 0)));
    if (waits[0]) chain.push(waits[0].needed);
  }
  return chain.reverse();
}

/** Why a course was not put in a term that had come, and that its links allowed. */
function waitOf(
  { course, term, links }: Placement,
  schedule: Schedule,
  { calendar, courses }: PlanInput,
): string | undefined {
  const ready = Math.max(1, ...links.map(({ key, when }) => (schedule.get(key) as Placement).term - lastFor(when, 0)));
  const passed = Array.from({ length: term - ready }, (_, step) => ready + step).filter((each) =>
    calendar.isRegular(each),
  );
  const change = courses.get(course.key)?.datedNeeds.findLast(({ from }) => from > ready && from <= term);
  if (change) return `What ${course.code} requires changes in ${calendar.termAt(change.from)?.name}.`;
  const seasons = calendar
    .termsFor(course, 1, calendar.perYear)
    .map((each) => calendar.termAt(each)?.name.replace(/ \d+$/, "") ?? "");
  return passed.some((each) => !calendar.allows(course, each))
    ? `${course.code} runs only in ${listOf(seasons, "and")}.`
    : undefined;
}

/** `unlimited` is how many terms it would take with no limit on credits, where that is fewer. */
export function reasonsFor(schedule: Schedule, input: PlanInput, unlimited: number | undefined): string[] {
  const chain = longestChain(schedule, input);
  const inTurn = chain.filter(({ term }, index) => term !== chain[index + 1]?.term).map(({ course }) => course.code);
  const limit = `At ${plural(input.calendar.mostCredits, "credit")} a term, the courses do not fit sooner.`;
  return [
    ...(inTurn.length > 1 ? [`Each of these waits for the one before: ${inTurn.join(" → ")}.`] : []),
    ...chain.flatMap((placement) => waitOf(placement, schedule, input) ?? []),
    ...(unlimited === undefined ? [] : [`${limit} With no limit it takes ${plural(unlimited, "term")}.`]),
  ];
}
