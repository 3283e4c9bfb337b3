// What the host knows about a function of the prelude. table.ts has one entry for each.
import { Op } from "../../../prelude/protocol.ts";
import type { University } from "../../records/university/university.ts";
import type { Enquiry } from "../record/wording.ts";
import type { CallMeaning } from "./meanings.ts";

export type ValueType = "boolean" | "number" | "string" | "array" | "object" | "collection" | "function";

/** What an argument stands for. prepass/arguments.ts says what each accepts. */
export type Parameter =
  | "course"
  | "codes"
  | "which"
  | "grade"
  | "minimum"
  | "recency"
  | "years"
  | "gpaOptions"
  | "level"
  | "count"
  | "numbers"
  | "item"
  | "exam"
  | "approver"
  | "program"
  | "role"
  | "standing"
  | "label"
  | "condition";

/** What was required, and what the record shows. */
export interface Statement {
  required: string;
  fact?: string;
}

interface Definition<Meant extends CallMeaning> {
  /** Such as "course minimum?". A `?` marks one that may be left out, and `...` a last one that repeats. */
  takes: string;
  gives: ValueType;
  /** Whether it gives `undefined` for some students. */
  canBeMissing?: true;
  /** What it reads besides the courses that its arguments name. Reuse and proofs rely on this being complete. */
  reads: ("every course" | "credits" | "points" | "standing" | "programs" | "scores" | "approvals")[];
  /** The note that a call leaves when it is traced. Any but `Op.Call` has code of its own in prelude/trace/calls.ts. */
  trace?: Op;
  /**
   * What a call with these constant arguments asks. It refuses arguments that the prelude would.
   * Without it, nothing is proved of a rule that calls the function, and an explanation shows the call as it was written.
   */
  means?(args: unknown[], university: University): Meant;
  /** The words for a function that gives true or false. */
  states?(meant: Meant, answer: { holds: boolean; negated: boolean }, enquiry: Enquiry): Statement;
  /** The words for a function that gives a number, or a list whose length is compared. */
  measures?: {
    /** Grade points read "GPA of 3.0 or higher", and a count "At least 3 credits". */
    unit?: "points" | "count";
    name(meant: Meant, enquiry: Enquiry): string;
    /** What the record shows, where the number alone does not say it. A missing number is NaN. */
    fact?(meant: Meant, value: number, enquiry: Enquiry): string | undefined;
    /** What the number leaves out, which a student would expect it to have. */
    omits?(meant: Meant, enquiry: Enquiry): string | undefined;
  };
}

export interface PreludeFunction extends Omit<Definition<CallMeaning>, "takes"> {
  name: string;
  parameters: Parameter[];
  required: number;
  /** Whether the last parameter repeats. */
  variadic: boolean;
  trace: Op;
}

export function define<Meant extends CallMeaning>(
  name: string,
  { takes, ...rest }: Definition<Meant>,
): PreludeFunction {
  const parameters = takes.split(" ");
  return {
    trace: Op.Call,
    ...rest,
    name,
    parameters: parameters.map((parameter) => parameter.replace(/\W+$/, "") as Parameter),
    required: parameters.filter((parameter) => !parameter.endsWith("?")).length,
    variadic: takes.endsWith("..."),
  };
}
