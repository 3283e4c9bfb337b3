// Exceptions can only better a status, and never touch an error.

import { EntryKind } from "../../../prelude/protocol.ts";
import { outcomeOf, PrereqError, type Problem, summarize } from "../../base/problem.ts";
import { listOf } from "../../base/words.ts";
import { asksForSeat } from "../prepass/corequisites.ts";
import { nodesUsedBy } from "../prepass/usage.ts";
import { holdsIn } from "../record/approvals.ts";
import { recordOf, type StudentRecord, type Waiver } from "../record/record.ts";
import { approvalsBy, lapseFact } from "../record/wording.ts";
import { appliesIn } from "../rules/headed-script.ts";
import { SETTINGS_FILE } from "../rules/layout.ts";
import type { Rule } from "../rules/rule.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { ALL_OF, type Explanation, isEligible, opened, pendingIf, rankOf, type Status, worstOf } from "./decision.ts";
import { NO_REQUIREMENTS } from "./explain.ts";
import type { Grant, Ruling, RunRules } from "./ruling.ts";
import { ownStatusOf, warn } from "./ruling.ts";

/** One way in: a whole exception, or some waivers together with the rule run again under them. */
interface Way {
  grants: Grant[];
  rerun?: Ruling;
}

const statusOf = ({ grants, rerun }: Way): Status =>
  worstOf([...grants.map(({ ruling }) => ruling.status), rerun?.status ?? "met"]);

const broken = (problem: Problem): string => `an exception is broken, and admits nobody: ${summarize(problem)}`;

/** The exceptions that could apply, with their conditions still to be run. */
function candidatesFor(ruling: Ruling, rulebook: Rulebook): Grant[] {
  const { record, course, status } = ruling;
  const grants: Grant[] = [];
  for (const exception of rulebook.exceptionsFor(course)) {
    if (exception instanceof PrereqError) warn(ruling, broken(exception.problems[0]));
    else if (appliesIn(exception, record.term)) {
      const rule = outcomeOf(exception.rule);
      if (rule instanceof PrereqError) warn(ruling, broken(rule.problems[0]));
      else grants.push({ exception, ruling: { record, course, rule, status: "error" } });
    } else if (!record.term && !isEligible(status))
      warn(ruling, `${exception.file}: this exception is dated, and was not tried because no term was given`);
  }
  return grants;
}

/** The approvals that admit whatever the rule says. */
function overridesFor(ruling: Ruling, { university }: Rulebook): Grant[] {
  const { record, course } = ruling;
  const enquiry = { record, checked: course, university };
  return university.settings.overrides.flatMap((name) => {
    if (approvalsBy(enquiry, name).some((approval) => holdsIn(approval, record)))
      return {
        exception: { file: SETTINGS_FILE, reason: `${name} override` },
        ruling: { record, course, status: "met" },
      };
    const lapse = lapseFact(enquiry, name);
    if (lapse) warn(ruling, `the ${name} override does not count: it was ${lapse}`);
    return [];
  });
}

function waiving({ record, course, rule }: Ruling, grants: Grant[], waived: Waiver[], rulebook: Rulebook): Way {
  const granted = waived.filter((waiver) => grants.some(({ exception }) => exception.waives?.includes(waiver.course)));
  const waivedRecord = recordOf(record.student, { ...record, waived: granted }, rulebook.university);
  return { grants, rerun: { record: waivedRecord, course, rule, status: "error" } };
}

/** Up to this many waivers are tried in every combination. */
export const MOST_COMBINED = 5;

/**
 * What these exceptions waive, and then parts of it. A rule may want a waived course not to be passed, or not to be taken
 * in the same term, and a waiver must never count against a student.
 */
export function waiverSets(rule: Rule | undefined, exceptions: Grant["exception"][]): Waiver[][] {
  const courses = [...new Set(exceptions.flatMap(({ waives = [] }) => waives))];
  const read = courses.filter(({ identity }) => rule?.coursesRead()?.has(identity) ?? true);
  const asksForSeats = !!rule && nodesUsedBy(rule.vetted).some(asksForSeat);
  const kinds = asksForSeats ? ([EntryKind.Waived, EntryKind.WaivedSeat] as const) : ([EntryKind.Waived] as const);
  const all = read.flatMap((course) => kinds.map((kind) => ({ kind, course })));
  if (all.length <= MOST_COMBINED)
    return Array.from({ length: 2 ** all.length - 1 }, (_, left) => all.filter((_, index) => !((left >> index) & 1)));
  const passes = all.filter(({ kind }) => kind === EntryKind.Waived);
  const withoutOne = (set: Waiver[]): Waiver[][] => read.map((left) => set.filter(({ course }) => course !== left));
  return [all, ...withoutOne(all), ...(asksForSeats ? [passes, ...withoutOne(passes)] : [])];
}

/** The waivers of all the exceptions that hold add up. Those that wait on courses in progress are tried apart. */
function waysFor(ruling: Ruling, candidates: Grant[], rulebook: Rulebook): Way[] {
  for (const { ruling: own } of candidates) if (own.problems) warn(ruling, broken(own.problems[0]));
  ruling.tried = candidates.map((grant) => grant.ruling);
  const holding = candidates.filter((grant) => isEligible(grant.ruling.status));
  const waivers = holding.filter(({ exception }) => exception.waives);
  const certain = waivers.filter((grant) => grant.ruling.status === "met");
  const sums = [certain, ...(waivers.length > certain.length ? [waivers] : [])].filter((grants) => grants.length > 0);
  return [
    ...sums.flatMap((grants) =>
      waiverSets(
        ruling.rule,
        grants.map(({ exception }) => exception),
      ).map((waived) => waiving(ruling, grants, waived, rulebook)),
    ),
    ...holding.filter(({ exception }) => !exception.waives).map((grant) => ({ grants: [grant] })),
  ];
}

/** Leaves out the waivers that made no difference, so that a decision names only the exceptions that it rests on. */
async function trimmed(way: Way, ruling: Ruling, rulebook: Rulebook, run: RunRules): Promise<Way> {
  let least = way;
  for (const grant of way.grants) {
    if (least.grants.length === 1) break;
    const others = least.grants.filter((other) => other !== grant);
    const smaller = waiving(ruling, others, way.rerun?.record.waived ?? [], rulebook);
    await run([smaller.rerun as Ruling]);
    if (statusOf(smaller) === statusOf(least)) least = smaller;
  }
  return least;
}

/** Waivers that are not enough still count in the explanation, and in the search for what else is needed. */
function keepWaivers(ruling: Ruling, grants: Grant[], record: StudentRecord): void {
  const read = ruling.rule?.coursesRead();
  const bearing = grants.filter(({ exception }) =>
    exception.waives?.some(({ identity }) => read?.has(identity) ?? true),
  );
  if (bearing.length > 0) Object.assign(ruling, { record, partialGrants: bearing });
}

export async function applyExceptions(rulebook: Rulebook, run: RunRules, rulings: Ruling[]): Promise<void> {
  const open = rulings.filter(
    ({ status, course, record }) =>
      status !== "met" &&
      status !== "error" &&
      (rulebook.exceptionsFor(course).length > 0 || !!record.student.approvals?.length),
  );
  const candidates = open.map((ruling) => [...candidatesFor(ruling, rulebook), ...overridesFor(ruling, rulebook)]);
  await run(candidates.flat().map(({ ruling }) => ruling));
  const ways = open.map((ruling, index) => waysFor(ruling, candidates[index] as Grant[], rulebook));
  await run(ways.flat().flatMap(({ rerun }) => rerun ?? []));

  for (const [index, ruling] of open.entries()) {
    const own = ways[index] as Way[];
    const [failure] = own.flatMap(({ rerun }) => rerun?.problems ?? []);
    if (failure) warn(ruling, `the rule fails with a course waived, and so admits nobody: ${summarize(failure)}`);
    const [best] = own.sort((a, b) => rankOf(statusOf(a)) - rankOf(statusOf(b)));
    if (!best || rankOf(statusOf(best)) >= rankOf(ruling.status)) {
      const partial = own
        .filter(({ rerun }) => rerun?.status === ruling.status && !isEligible(rerun.status))
        .sort((a, b) => b.grants.length - a.grants.length)[0];
      if (partial?.rerun) keepWaivers(ruling, partial.grants, partial.rerun.record);
      continue;
    }
    const way = await trimmed(best, ruling, rulebook, run);
    Object.assign(ruling, { status: statusOf(way), grants: way.grants, record: way.rerun?.record ?? ruling.record });
  }
}

export const isWhollyWaived = ({ grants }: Ruling): boolean => !!grants?.some(({ exception }) => !exception.waives);

/** The exceptions that an explanation tells of. */
export const shownGrants = ({ grants, partialGrants }: Ruling): Grant[] => grants ?? partialGrants ?? [];

/** Each exception with why it holds, and then what is left of the rule. */
export function exceptedExplanation(ruling: Ruling, explain: (ruling: Ruling) => Explanation): Explanation {
  const exceptions = shownGrants(ruling).map(({ exception: { reason, file, waives }, ruling: own }): Explanation => {
    const waiver = waives
      ? `, waiving ${listOf(
          waives.map(({ code }) => code),
          "and",
        )}`
      : "";
    const grounds = opened(explain(own)).filter(({ text }) => text !== NO_REQUIREMENTS);
    return {
      text: `Exception${waiver}: ${reason} (${file})`,
      met: true,
      ...pendingIf(own.status),
      ...(grounds.length > 0 && { children: grounds }),
    };
  });
  const children = [...exceptions, ...(isWhollyWaived(ruling) ? [] : opened(explain(ruling)))];
  return { text: ALL_OF, met: isEligible(ownStatusOf(ruling)), ...pendingIf(ownStatusOf(ruling)), children };
}
