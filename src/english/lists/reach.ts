// Which courses of a list a modifier (a minimum grade, a timing or a time limit) covers. The cases are tried in order,
// and each stands under a sentence that it decides. Each case must say whether its answer is `settled` or `arguable`.
import { distinctBy } from "../../base/collections.ts";
import { someCodes } from "../../records/university/university.ts";
import type { Suppose } from "../parse/readings.ts";
import {
  type CourseProvisos,
  canTake,
  coursesIn,
  doubted,
  hasRefusal,
  impose,
  isCourseList,
  leavesOf,
  type Requirement,
  refusal,
} from "../requirement.ts";
import {
  type Clause,
  type ListItem,
  type Modifier,
  modifiersOf,
  requirementsOf,
  takeUntil,
  uses,
  wordAfterComma,
} from "./list.ts";

export const provisoOf = ({ provisos }: Modifier): keyof CourseProvisos =>
  Object.keys(provisos)[0] as keyof CourseProvisos;

/** Whether an entry has another modifier of the same kind. */
const hasRival = (entry: ListItem, modifier: Modifier): boolean =>
  modifiersOf(entry).some((other) => other !== modifier && provisoOf(other) === provisoOf(modifier));

/** Whether an entry can take a modifier: it is only courses, and has none of that kind yet. */
export function accepts(entry: ListItem, modifier: Modifier): boolean {
  const { requirement } = entry;
  // "60 credits and CS 1 with a C" asks no grade of the credits.
  const isOtherTotal = requirement.kind === "credits" && !requirement.set && !modifiersOf(entry).includes(modifier);
  if (isOtherTotal || hasRival(entry, modifier)) return false;
  return leavesOf(requirement).every((leaf) => canTake(leaf, provisoOf(modifier)));
}

/** The entries that accept a modifier, up to the first that does not. */
const acceptingRun = (entries: ListItem[], modifier: Modifier): ListItem[] =>
  takeUntil(entries, (entry) => !accepts(entry, modifier));

/** The same, but it skips what is not a course, and stops only at another modifier of the kind. */
export const allAccepting = (entries: ListItem[], modifier: Modifier): ListItem[] =>
  takeUntil(entries, (entry) => hasRival(entry, modifier)).filter((entry) => accepts(entry, modifier));

/** Whether these clauses are the ", or B, or C" of one series. */
const isOrSeries = (clauses: (Clause | undefined)[], modifier: Modifier): boolean =>
  clauses.every(
    (clause) => wordAfterComma(clause) === "or" && clause?.length === 1 && accepts(clause[0] as ListItem, modifier),
  );

/** The entries that a modifier covers, and those that a careful reader might have it cover. */
interface Reach {
  entries: ListItem[];
  rival: ListItem[];
}

/** The wording shows it, or a convention chose it, which leaves a doubt of its own. */
const settled = (entries: ListItem[]): Reach => ({ entries, rival: entries });
const arguable = (entries: ListItem[], rival: ListItem[]): Reach => ({ entries, rival });

/** What a modifier before an entry covers. `own` is the rest of its clause, from that entry on. */
function reachForward(modifier: Modifier, own: Clause, later: Clause[], suppose: Suppose): Reach {
  const { timing } = modifier.provisos;
  const isGrade = provisoOf(modifier) === "min";
  // An entry with leading words of its own starts afresh, except that a grade goes on to cover its alternatives.
  const startsAfresh = ({ before, word }: ListItem, index: number): boolean =>
    index > 0 && before.length > 0 && (!isGrade || word === "and");
  const near = acceptingRun(takeUntil(own, startsAfresh), modifier);
  const far = [...near, ...allAccepting(later.flat(), modifier)];
  const byConvention = (usual?: "clause"): Reach =>
    settled(
      (isGrade ? suppose("leadingGrade", usual) !== "clause" : suppose("closingConcurrent") === "all") ? far : near,
    );
  const next = later[0]?.[0];

  // "concurrent enrollment in CS 1 and CS 2 with a C": CS 2 may have to be finished.
  const graded = near.findIndex(
    ({ word, after }, index) => index > 0 && word === "and" && after.some((each) => provisoOf(each) === "min"),
  );
  if (timing === "either" && graded > 0 && suppose("closingConcurrent") === "last")
    return settled(near.slice(0, graded));
  // "completion of CS 1, CS 2"
  if (timing === "earlier") return settled(near);
  // "concurrent enrollment in CS 1 and CS 2"
  const inClause = !isGrade && uses(near, "and") ? arguable(near, [own[0] as ListItem]) : arguable(near, far);
  // "a C in CS 1, junior standing, and CS 2"
  const coursesEnd = near.length < own.length || !next || !accepts(next, modifier);
  if (coursesEnd) return inClause;

  if (wordAfterComma(later[0])) {
    // "concurrent enrollment in CS 1, and CS 2"
    const nextStandsAlone = next.before.length > 0 || !(isGrade || later.flat().at(-1)?.isRequired);
    if (nextStandsAlone) return inClause;
    // "a C in CS 1, or CS 2, or CS 3"
    const mayBeOneSeries = !isGrade || next.form === "number" || isOrSeries([later[0], later[1]], modifier);
    if (mayBeOneSeries) return byConvention();
    // "a C in CS 1, and CS 2"
    return byConvention("clause");
  }

  const closer = later.findIndex((clause) => wordAfterComma(clause));
  const series = later.slice(0, closer < 0 ? undefined : closer + 1);
  const isSeriesItem = (clause: Clause): boolean =>
    clause.every((entry) => accepts(entry, modifier)) &&
    (clause.length === 1 || !!wordAfterComma(clause) || clause === later.at(-1));
  // "a C in CS 1 or CS 2, CS 3"
  const isIrregular = near.length > 1 || !series.every(isSeriesItem);
  if (isIrregular) return byConvention();
  // "concurrent enrollment in CS 1, CS 2, and CS 3"
  const isTimingOfSeveral = !isGrade && wordAfterComma(later[closer]) !== "or";
  if (isTimingOfSeveral) return byConvention();
  // "a C in CS 1, CS 2, or CS 3, and CS 4"
  const afterSeries = later[series.length]?.[0];
  const mayPassSeries = isGrade && afterSeries && accepts(afterSeries, modifier);
  if (mayPassSeries && suppose("leadingGrade", "clause") !== "clause") return settled(far);
  // "a C in CS 1, CS 2, or CS 3"
  return settled([...near, ...series.flat()]);
}

/** A list's clauses, and whether they are alternatives. */
interface List {
  clauses: Clause[];
  isChoice: boolean;
}

/** What a modifier after the entry `own` covers. */
function reachBack(modifier: Modifier, own: ListItem, { clauses, isChoice }: List, suppose: Suppose): Reach {
  const { attachment, isPercentage } = modifier;
  const [isGrade, isBracketed] = [provisoOf(modifier) === "min", attachment === "brackets"];
  const at = clauses.findIndex((each) => each.includes(own));
  const clause = clauses[at] as Clause;
  const from = clause.indexOf(own);
  const earlier = [...clauses.slice(0, at).flat(), ...clause.slice(0, from + 1)].reverse();
  const far = acceptingRun(earlier, modifier);
  const near = far.slice(0, from + 1);
  const farOr = (last: ListItem[]): Reach =>
    settled(suppose(provisoOf(modifier) === "timing" ? "closingConcurrent" : "closingGrade") === "all" ? far : last);

  // "CS 1, junior standing, and CS 2, each with a C"
  if (attachment === "each") return settled(allAccepting(earlier, modifier));
  // "CS 1 and CS 2, either with a B" may ask it of just one, so it covers none and is refused.
  const areAllNeeded = far.length > from + 1 ? !isChoice : far.length > 1 && uses(clause, "and");
  if (attachment === "either")
    return areAllNeeded ? arguable(modifier.provisos.timing === "either" ? far : [], []) : settled(far);
  // "CS 1 (60%), CS 2 or CS 3 (70%)": a course with no mark beside it needs none.
  const marksAreSingle = isPercentage && clauses.flat().some((entry) => entry !== own && hasRival(entry, modifier));
  if (isBracketed && marksAreSingle) return arguable([own], near);
  // "CS 1 (C or better) and CS 2 (C or better) (may be taken concurrently)"
  const isSecondBracket =
    own.after[0] !== modifier && earlier.every(({ after }) => after[0]?.attachment === "brackets");
  if (isBracketed && isSecondBracket) return arguable([own], far);
  // "CS 1 and CS 2 (may be taken concurrently)"
  const isTimingAfterSeveral = near.length > 1 && !isGrade && !(attachment === "comma" && own.word === "or");
  if (isTimingAfterSeveral) return farOr([own]);
  // "CS 1 or CS 2 (C or better) or CS 3"
  const mayBeOfOneCourse = isBracketed && (isPercentage || acceptingRun(clause.slice(from + 1), modifier).length > 0);
  if (near.length > 1 && mayBeOfOneCourse) return farOr([own]);
  // "CS 1 or CS 2 with a C"
  const endsInClause = far.length === near.length;
  // "CS 1 or CS 2 with a C or CS 3", as student systems print the grade of each course.
  const others = clause.filter((entry) => !near.includes(entry));
  const isAmongCourses = attachment === "bare" && others.some(({ requirement }) => isCourseList(requirement));
  // "CS 1 and CS 2 with a C", "CS 1 or CS 2 (C or better)" and "CS 1 or CS 2, which may be taken concurrently"
  const mayBeOfLast = isAmongCourses || isBracketed || !isGrade || (attachment === "bare" && own.word === "and");
  if (endsInClause) return mayBeOfLast ? arguable(near, [own]) : settled(near);

  const startsNewClause = wordAfterComma(clause) && (at === 1 || wordAfterComma(clauses[at - 1]));
  if (startsNewClause) {
    // "CS 1, or CS 2, or CS 3 with a C"
    const mayBeOneSeries =
      isOrSeries([clauses[at - 1], clause], modifier) ||
      (wordAfterComma(clause) === "or" && clause[0]?.form === "number");
    if (isGrade && attachment === "bare" && mayBeOneSeries) return farOr(near);
    // "CS 1, and CS 2, with a C"
    if (isGrade && attachment === "comma") return farOr(near);
    // "CS 1, and CS 2 with a C"
    return arguable(near, far);
  }

  const endsSeries =
    clauses.slice(0, at).every(({ length }) => length === 1) && (wordAfterComma(clause) || at === clauses.length - 1);
  // "CS 1, CS 2, and CS 3 with a C"
  if (endsSeries && isGrade && !isBracketed)
    return attachment === "comma" || isChoice ? settled(far) : arguable(far, near);
  // "CS 1, CS 2, or CS 3, which may be taken concurrently"
  if (endsSeries && attachment === "comma" && isChoice) return arguable(far, near);
  // "CS 1, CS 2, and CS 3 (C or better)"
  return farOr(near);
}

const NOUNS = { min: "grade", timing: "timing", withinYears: "time limit" };

/** The refusal of a modifier that covers no entry, unless it is harmless or there is a better message. */
function problemWithUnused(modifier: Modifier, { requirement }: ListItem): Requirement | undefined {
  const proviso = provisoOf(modifier);
  if (modifier.provisos.timing === "earlier" || hasRefusal(requirement)) return undefined;
  if (modifier.attachment === "either")
    return refusal(
      modifier,
      "this may be asked of one of the courses, or of all",
      'write "all" for "either", or name the course',
    );
  if (leavesOf(requirement).some((leaf) => canTake(leaf, proviso))) return undefined;
  const noun = NOUNS[proviso];
  return refusal(modifier, `this ${noun} belongs to no course`, `put it beside courses that have no ${noun} yet`);
}

function doubtAbout(modifier: Modifier, { entries, rival }: Reach): string | undefined {
  if (entries.length === rival.length) return undefined;
  const noun = NOUNS[provisoOf(modifier)];
  const courses = distinctBy(
    requirementsOf(entries.toSorted((a, b) => a.start - b.start)).flatMap(coursesIn),
    ({ key }) => key,
  );
  const covered = courses.length > 0 ? someCodes(courses) : "the words beside it";
  return `the ${noun} is taken to cover ${covered}, and may be meant for ${rival.length > entries.length ? "more" : "fewer"} courses`;
}

/** The clauses, with each of their modifiers imposed on what it covers. */
export function applyModifiers(clauses: Clause[], isChoice: boolean, suppose: Suppose): Clause[] {
  const changed = new Map<ListItem, Requirement>();
  const current = (entry: ListItem): Requirement => changed.get(entry) ?? entry.requirement;
  const cover = (modifier: Modifier, own: ListItem, reach: Reach): void => {
    const { entries } = reach;
    if (entries.length === 0) changed.set(own, problemWithUnused(modifier, own) ?? current(own));
    for (const entry of new Set([own, ...entries])) changed.set(entry, impose(current(entry), modifier.provisos));
    changed.set(own, doubted(current(own), modifier, doubtAbout(modifier, reach)));
  };
  for (const [at, clause] of clauses.entries())
    for (const [from, own] of clause.entries())
      for (const modifier of own.before)
        cover(modifier, own, reachForward(modifier, clause.slice(from), clauses.slice(at + 1), suppose));
  for (const own of clauses.flat())
    for (const modifier of own.after) cover(modifier, own, reachBack(modifier, own, { clauses, isChoice }, suppose));
  return clauses.map((clause) => clause.map((entry) => ({ ...entry, requirement: current(entry) })));
}
