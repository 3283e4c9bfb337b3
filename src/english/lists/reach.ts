// Which courses of a list a minimum grade, a timing or an age covers.

import type { Suppose } from "../parse/readings.ts";
import { type CourseTerms, doubt, impose, isOpenTo, leavesOf } from "../requirement.ts";
import { type Clause, type ListItem, type Modifier, uses, wordOf } from "./list.ts";

export const provisoOf = ({ provisos }: Modifier): keyof CourseTerms => Object.keys(provisos)[0] as keyof CourseTerms;

const hasRival = ({ before, after }: ListItem, modifier: Modifier): boolean =>
  [...before, ...after].some((other) => other !== modifier && provisoOf(other) === provisoOf(modifier));

/** Whether an entry is courses alone, with no such modifier of its own. */
export function isOpen(entry: ListItem, modifier: Modifier): boolean {
  const { requirement, before, after } = entry;
  // "60 credits and A with a C" asks no grade of the credits.
  const isOtherTotal = requirement.kind === "credits" && !requirement.set && ![...before, ...after].includes(modifier);
  return (
    !isOtherTotal &&
    !hasRival(entry, modifier) &&
    leavesOf(requirement).every((leaf) => isOpenTo(leaf, provisoOf(modifier)))
  );
}

/** The entries up to the first that is not open. */
function runOf(entries: ListItem[], modifier: Modifier): ListItem[] {
  const end = entries.findIndex((entry) => !isOpen(entry, modifier));
  return end < 0 ? entries : entries.slice(0, end);
}

/** The open entries up to the first that has such a modifier of its own. */
export function sweepOf(entries: ListItem[], modifier: Modifier): ListItem[] {
  const end = entries.findIndex((entry) => hasRival(entry, modifier));
  return entries.slice(0, end < 0 ? undefined : end).filter((entry) => isOpen(entry, modifier));
}

/** Whether these clauses are the ", or B, or C" of a series, whose commas may end nothing. */
const isChain = (clauses: (Clause | undefined)[], modifier: Modifier): boolean =>
  clauses.every((clause) => wordOf(clause) === "or" && clause?.length === 1 && isOpen(clause[0] as ListItem, modifier));

/** The rest of its clause's run, and the rest of a series "A, B, and C" that it begins. */
function forward(modifier: Modifier, own: Clause, later: Clause[], suppose: Suppose): ListItem[] {
  const isGrade = provisoOf(modifier) === "min";
  // An entry with a phrase of its own starts afresh, except that a grade goes on to cover its alternatives.
  const fresh = own.findIndex(
    ({ before, word }, index) => index > 0 && before.length > 0 && (!isGrade || word === "and"),
  );
  const near = runOf(own.slice(0, fresh < 0 ? undefined : fresh), modifier);
  const [next] = later;
  // In "concurrent enrollment in A and B with a C", B may be meant to be finished.
  const graded = near.findIndex(
    ({ word, after }, index) => index > 0 && word === "and" && after.some((each) => provisoOf(each) === "min"),
  );
  if (modifier.provisos.timing === "either" && graded > 0 && suppose("closingConcurrent") === "last")
    return near.slice(0, graded);
  if (
    near.length < own.length ||
    !next ||
    !isOpen(next[0] as ListItem, modifier) ||
    modifier.provisos.timing === "earlier"
  )
    return near;

  const far = [...near, ...sweepOf(later.flat(), modifier)];
  const either = (usual?: "clause"): ListItem[] =>
    (isGrade ? suppose("leadingGrade", usual) !== "clause" : suppose("closingConcurrent") === "all") ? far : near;
  if (wordOf(next)) {
    if (next[0]?.before.length || !(isGrade || later.flat().at(-1)?.isRequired)) return near;
    const isUnclear = !isGrade || next[0]?.form === "number" || isChain([next, later[1]], modifier);
    return either(isUnclear ? undefined : "clause");
  }
  const closer = later.findIndex((clause) => wordOf(clause));
  const series = later.slice(0, closer < 0 ? undefined : closer + 1);
  const isPlain = series.every(
    (clause) =>
      clause.every((entry) => isOpen(entry, modifier)) &&
      (clause.length === 1 || wordOf(clause) || clause === later.at(-1)),
  );
  if (near.length > 1 || !isPlain || (!isGrade && wordOf(later[closer]) !== "or")) return either();
  const rest = later.slice(series.length).flat();
  const goesOn = isGrade && rest[0] && isOpen(rest[0], modifier) && suppose("leadingGrade", "clause") !== "clause";
  return goesOn ? far : [...near, ...series.flat()];
}

/** Its clause's run so far, and the series that it ends. `isChoice` is whether the list is of alternatives. */
function backward(
  modifier: Modifier,
  clauses: Clause[],
  at: number,
  from: number,
  isChoice: boolean,
  suppose: Suppose,
): ListItem[] {
  const { attachment } = modifier;
  const [isGrade, clause] = [provisoOf(modifier) === "min", clauses[at] as Clause];
  const own = clause[from] as ListItem;
  const earlier = [...clauses.slice(0, at).flat(), ...clause.slice(0, from + 1)].reverse();
  const far = runOf(earlier, modifier);
  const near = far.slice(0, from + 1);
  const either = (last: ListItem[]): ListItem[] =>
    suppose(provisoOf(modifier) === "timing" ? "closingConcurrent" : "closingGrade") === "all" ? far : last;

  if (attachment === "each") return sweepOf(earlier, modifier);
  if (attachment === "either") {
    // "A and B, either with a B" may ask it of just one.
    const areAllNeeded = far.length > from + 1 ? !isChoice : far.length > 1 && uses(clause, "and");
    return areAllNeeded && modifier.provisos.timing !== "either" ? [] : far;
  }
  // Where each course has its mark in brackets beside it, a course with none needs none.
  if (
    modifier.isPercentage &&
    attachment === "brackets" &&
    clauses.flat().some((entry) => entry !== own && hasRival(entry, modifier))
  )
    return [own];
  if (
    attachment === "brackets" &&
    own.after[0] !== modifier &&
    earlier.every(({ after }) => after[0]?.attachment === "brackets")
  )
    return [own];
  if (near.length > 1 && !isGrade && !(attachment === "comma" && own.word === "or")) return either([own]);
  if (
    near.length > 1 &&
    attachment === "brackets" &&
    (modifier.isPercentage || runOf(clause.slice(from + 1), modifier).length > 0)
  )
    return either([own]);
  if (far.length === near.length) return near;
  // ", and" with no series before it starts a new clause.
  if (wordOf(clause) && (at === 1 || wordOf(clauses[at - 1]))) {
    const isSeries =
      isChain([clauses[at - 1], clause], modifier) || (wordOf(clause) === "or" && clause[0]?.form === "number");
    return isGrade && (attachment === "comma" || (attachment === "bare" && isSeries)) ? either(near) : near;
  }
  const isSeries =
    clauses.slice(0, at).every(({ length }) => length === 1) && (wordOf(clause) || at === clauses.length - 1);
  return isSeries && (isGrade ? attachment !== "brackets" : attachment === "comma" && isChoice) ? far : either(near);
}

const NOUNS = { min: "grade", timing: "timing", withinYears: "time limit" };

/** The clauses, with each of their modifiers imposed on what it covers. */
export function modified(clauses: Clause[], isChoice: boolean, suppose: Suppose): Clause[] {
  const changed = new Map<ListItem, ListItem["requirement"]>();
  const cover = (modifier: Modifier, own: ListItem, entries: ListItem[]): void => {
    const noun = NOUNS[provisoOf(modifier)];
    const isPartlyOpen =
      modifier.attachment !== "either" && leavesOf(own.requirement).some((leaf) => isOpenTo(leaf, provisoOf(modifier)));
    if (
      entries.length === 0 &&
      !isPartlyOpen &&
      modifier.provisos.timing !== "earlier" &&
      !leavesOf(own.requirement).some(({ kind }) => kind === "unknown" || kind === "doubt")
    ) {
      const problem =
        modifier.attachment === "either"
          ? doubt(
              modifier,
              "this may be asked of one of the courses, or of all",
              'write "all" for "either", or name the course',
            )
          : doubt(modifier, `this ${noun} belongs to no course`, `put it beside courses that have no ${noun} yet`);
      changed.set(own, problem);
    }
    for (const entry of new Set([own, ...entries]))
      changed.set(entry, impose(changed.get(entry) ?? entry.requirement, modifier.provisos));
  };
  for (const [at, clause] of clauses.entries()) {
    for (const [from, own] of clause.entries())
      for (const modifier of own.before)
        cover(modifier, own, forward(modifier, clause.slice(from), clauses.slice(at + 1), suppose));
  }
  for (const [at, clause] of clauses.entries()) {
    for (const [from, own] of clause.entries())
      for (const modifier of own.after) cover(modifier, own, backward(modifier, clauses, at, from, isChoice, suppose));
  }
  return clauses.map((clause) =>
    clause.map((entry) => ({ ...entry, requirement: changed.get(entry) ?? entry.requirement })),
  );
}
