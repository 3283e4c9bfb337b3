// Export writes rules as another system's table. It reads the table back as `import` would, and keeps only
// the rules that are proved to have come through unchanged.
import type { Condition } from "../../analysis/condition.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import { partsOf } from "../../records/university/course-code.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";

/** One rule of a course. A course that is open to all has a condition, and no rule. */
export interface ExportedRule {
  course: Course;
  /** A term in which it holds, where the course has several. */
  term?: Term;
  from?: Term;
  rule?: Rule;
  condition: Condition;
}

export interface ExportDraft<Content> {
  content: Content;
  /** The courses that must have rows too. */
  needs: Course[];
}

export interface ExportFormat<Content> {
  /** Whether the table can hold a course's rules for several terms. */
  isDated: boolean;
  /** Whether it has the catalog's columns, and can list a course without its rule and without opening it. */
  holdsCatalog: boolean;
  /** Ways to write a rule, the best first. It refuses one that the format cannot hold. */
  drafts(item: ExportedRule): Iterable<ExportDraft<Content>>;
  /** The whole table, and what to know about it. `withheld` are the courses to list without their rules. */
  table(written: (ExportedRule & ExportDraft<Content>)[], withheld: Course[]): { text: string; warnings: string[] };
}

/** A code as a subject and a number. */
export function subjectAndNumber({ code }: Course): [subject: string, number: string] {
  const { subject } = partsOf(code);
  return [subject, code.slice(subject.length).replace(/^[ :_-]/, "")];
}
