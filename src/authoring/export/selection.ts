import { outcomeOf, PrereqError } from "../../base/problem.ts";
import type { Course, University } from "../../records/university/university.ts";
import type { ExportDraft, ExportedRule } from "./format.ts";

/** A rule, with the ways to write it that are still to be tried, and among how many rows it was proved. */
export type ExportCandidate<Content> = ExportedRule &
  ExportDraft<Content> & { others: Iterator<ExportDraft<Content>>; provedAmong?: number };

/** The courses that are in the table so far, and those that are not. */
export class ExportSelection<Content> {
  /** A course goes out with all of its rules or none, or an older one would stay in force. */
  readonly written = new Map<Course, ExportCandidate<Content>[]>();
  /** By course key. */
  readonly leftOut = new Map<string, { course: Course; reason: string }>();

  /** Where `make` refuses, the course is left out. */
  propose(course: Course, make: () => ExportCandidate<Content>[]): void {
    const own = outcomeOf(make);
    if (!(own instanceof PrereqError)) return void this.written.set(course, own);
    this.written.delete(course);
    this.leftOut.set(course.key, { course, reason: own.problems[0].message });
  }

  /** Says whether that left out any more. */
  revise(change: (candidate: ExportCandidate<Content>) => ExportCandidate<Content>): boolean {
    const before = this.leftOut.size;
    for (const [course, own] of this.written) this.propose(course, () => own.map(change));
    return this.leftOut.size > before;
  }

  /** Why a rule cannot be written while other courses have no rows, if that is so. */
  missingRowReason({ course, needs }: ExportCandidate<Content>, university: University): string | undefined {
    const isLeftOut = ({ key }: Course): boolean => this.leftOut.has(key);
    const [needed, equivalent] = [needs.find(isLeftOut), university.equivalents(course).find(isLeftOut)];
    if (needed) return `it needs a row for ${needed.code}, which is left out`;
    return equivalent && `${equivalent.code}, which is left out, is its equivalent and would take its rule`;
  }
}
