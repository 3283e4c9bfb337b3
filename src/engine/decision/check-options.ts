import { at } from "../../base/problem.ts";
import type { University } from "../../records/university/university.ts";
import type { Situation } from "../record/record.ts";

export interface CheckOptions {
  /** The term that the student wants to register for. Without it, every row of the transcript is history. */
  term?: string;
  /** Other courses that the student registers for in that term. */
  with?: string[];
  /** The section that the student registers for. */
  section?: string;
  /** That section's CRN or class number. */
  crn?: string;
  /** The part of the term in which it runs. */
  part?: string;
}

/** `prefix` is what goes before an option's name in a message: "--" on the command line. */
export function situationOf(options: CheckOptions, university: University, prefix = ""): Situation {
  const { term } = options;
  const option = <Value>(name: string, read: () => Value): Value => at(() => ({ field: prefix + name }), read);
  return {
    term: term === undefined ? undefined : option("term", () => university.settings.terms.read(term)),
    section: options.section?.trim() || undefined,
    crn: options.crn?.trim() || undefined,
    part: options.part?.trim() || undefined,
    alongside: option("with", () => (options.with ?? []).map(university.course)),
  };
}
