// The student being checked, and what the current run assumes about them.
import { ask, RuleError } from "./host.ts";
import { EntryField, EntryKind, JobField, TotalField } from "./protocol.ts";

let allCourses: Int32Array;
let allEntries: Float64Array;
let allTotals: Float64Array;
let first = 0;

/** The course of each of this student's entries. A course can have several. */
export let listed: Int32Array;
export let record = -1;
export let profileId = -1;
export let checkedCourse = -1;
export let checkedCode = -1;

export const run = {
  assumePassed: true,
  assumeApproved: false,
  // A run that never met an assumption would go the same way without it, so it need not be repeated.
  metInProgress: false,
  metApproval: false,
};

export function load(courses: ArrayBuffer, entries: ArrayBuffer, totals: ArrayBuffer): void {
  allTotals = new Float64Array(totals);
  allCourses = new Int32Array(courses);
  allEntries = new Float64Array(entries);
  record = -1;
}

export function select(jobs: Int32Array, job: number): void {
  checkedCourse = jobs[job + JobField.Course];
  checkedCode = jobs[job + JobField.Code];
  run.assumePassed = true;
  run.assumeApproved = run.metInProgress = run.metApproval = false;
  if (record === jobs[job + JobField.Record]) return;
  record = jobs[job + JobField.Record];
  profileId = jobs[job + JobField.Profile];
  first = jobs[job + JobField.FirstEntry];
  listed = allCourses.subarray(first, jobs[job + JobField.EndEntry]);
}

export function field(entry: number, name: EntryField): number {
  return allEntries[(first + entry) * EntryField.Width + name];
}

export function assumedPassed(): boolean {
  run.metInProgress = true;
  return run.assumePassed;
}

/** For what each of a student's rules may ask again. */
export function oncePerRecord<Value>(work: () => Value): () => Value {
  let knownFor: Int32Array | undefined;
  let known: Value;
  return () => {
    if (knownFor !== listed) known = work();
    knownFor = listed;
    return known;
  };
}

export function isRecent(yearsAgo: number | null, years: number): boolean {
  if (yearsAgo !== null && !Number.isNaN(yearsAgo)) return yearsAgo <= years;
  throw new RuleError("the rule counts back from the term being checked, and none is given", "give it with --term");
}

/** Whether an entry gives credit with at least these points, and if `years` are given, within those. */
export function earns(entry: number, least: number, years?: number): boolean {
  const at = (first + entry) * EntryField.Width;
  if (!(allEntries[at + EntryField.Reach] >= least)) return false;
  const kind = allEntries[at + EntryField.Kind];
  if (years === undefined ? kind === EntryKind.Spare : !isRecent(allEntries[at + EntryField.YearsAgo], years))
    return false;
  return kind !== EntryKind.InProgress || assumedPassed();
}

/** The student's own entries that an entry rests on. */
export function sourcesOf(entry: number): number[] {
  return field(entry, EntryField.Times) === 0 ? ask("parts", record, entry) : [field(entry, EntryField.Source)];
}

export function entriesOf(course: number): number[] {
  const entries: number[] = [];
  for (let entry = listed.indexOf(course); entry >= 0; entry = listed.indexOf(course, entry + 1)) entries.push(entry);
  return entries;
}

/** The entries of the student's own attempts, without substitutions. */
export function ownEntries(): number[] {
  const entries: number[] = [];
  for (
    let entry = 0, at = first * EntryField.Width, count = listed.length;
    entry < count;
    entry++, at += EntryField.Width
  ) {
    if (allEntries[at + EntryField.Source] === entry && allEntries[at + EntryField.Kind] !== EntryKind.Waived)
      entries.push(entry);
  }
  return entries;
}

/** The credits of the student's own attempts. It is NaN where they have to be counted course by course. */
export const creditTotal = (which: TotalField): number => allTotals[record * TotalField.Width + which];

/** The sums that make the usual GPA, in one pass: the general way takes ten times as long. Missing credits give NaN. */
export const gpaSums = oncePerRecord(() => {
  const sum = { graded: 0, points: 0 };
  for (
    let entry = 0, at = first * EntryField.Width, count = listed.length;
    entry < count;
    entry++, at += EntryField.Width
  ) {
    if (allEntries[at + EntryField.Source] !== entry) continue;
    if (!(allEntries[at + EntryField.GpaPoints] >= 0) || allEntries[at + EntryField.IsOtherLevel]) continue;
    const weight = allEntries[at + EntryField.GpaCredits];
    sum.graded += weight;
    sum.points += weight * allEntries[at + EntryField.GpaPoints];
  }
  return sum;
});
