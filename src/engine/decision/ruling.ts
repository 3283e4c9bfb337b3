import { Outcome } from "../../../prelude/protocol.ts";
import { describePlace, type Problem, problemsOf } from "../../base/problem.ts";
import type { Course } from "../../records/university/university.ts";
import type { Assembly } from "../prepass/assemble.ts";
import { finalStatements } from "../prepass/tree.ts";
import type { Vetted } from "../prepass/vet.ts";
import type { StudentRecord } from "../record/record.ts";
import type { Exception } from "../rules/exception.ts";
import type { Policy } from "../rules/policy.ts";
import type { Rule } from "../rules/rule.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { Failure, type Sandbox } from "../sandbox/sandbox.ts";
import type { Status } from "./decision.ts";
import { isRefusal } from "./decision.ts";

/** May this student take this course? */
export interface SeatRequest {
  record: StudentRecord;
  course: Course;
}

/** A verdict, not yet explained. */
export interface Ruling extends SeatRequest {
  status: Status;
  rule?: Rule;
  problems?: [Problem, ...Problem[]];
  /** The exceptions that gave it its status. Their waivers are in `record`. */
  grants?: Grant[];
  /** The exceptions whose waivers are in `record` too, and were not enough. */
  partialGrants?: Grant[];
  /** The rulings on the conditions of the exceptions that apply in the term. */
  tried?: Ruling[];
  /** The policies that apply. With them, `ownStatus` is what the rule and its exceptions gave. */
  policies?: PolicyRuling[];
  ownStatus?: Status;
  warnings?: string[];
}

export interface PolicyRuling {
  policy: Pick<Policy, "file" | "reason">;
  ruling: Ruling;
}

/** Those of the exceptions' conditions that the student does not meet. */
export const missedBy = ({ tried = [] }: Ruling): Ruling[] => tried.filter(({ status }) => isRefusal(status));

export const ownStatusOf = ({ ownStatus, status }: Ruling): Status => ownStatus ?? status;

export function warn(ruling: Ruling, warning: string): void {
  ruling.warnings = [...(ruling.warnings ?? []), warning];
}

/** An exception or an override, and the ruling on its own condition. */
export interface Grant {
  exception: Pick<Exception, "file" | "reason" | "waives" | "until">;
  ruling: Ruling;
}

const STATUS_OF: Record<Outcome, Status> = {
  [Outcome.Met]: "met",
  [Outcome.Conditional]: "conditional",
  [Outcome.NeedsApproval]: "needs-approval",
  [Outcome.NotMet]: "not-met",
};

export function problemOf({ message, hint, frames, limit }: Failure, vetted: Vetted, script: Assembly): Problem {
  const { file } = vetted.source;
  const places = frames.flatMap(([line, column]) => script.locate(line, column) ?? []);
  const last = finalStatements(vetted.program).at(-1) ?? vetted.program.body.at(-1);
  const place = places[0] ?? (last && !limit ? vetted.source.place(last.start, last.end) : { file });
  const caller = place.file === file ? undefined : places.find((frame) => frame.file === file);
  const missing = /of (undefined|null)|not iterable|to object/.test(message);
  const fix = hint ?? (missing ? "test that the value is there first, or write ?. to read it" : "mend the script here");
  const cause = message.replace("cannot read property 'Symbol.iterator' of", "expected a list, but got");
  return { message: cause, ...place, hint: caller ? `${fix} (reached from ${describePlace(caller)})` : fix };
}

/** Runs each ruling's rule, and sets its status. */
export type RunRules = (rulings: Ruling[]) => Promise<void>;

export async function runRules(rulings: Ruling[], judge: Sandbox["judge"]): Promise<void> {
  const ruled = rulings.filter((ruling): ruling is Ruling & { rule: Rule } => ruling.rule !== undefined);
  const outcomes = await judge(ruled.map(({ rule, record, course }) => ({ script: rule.script, record, course })));
  ruled.forEach((ruling, index) => {
    const outcome = outcomes[index] as Outcome | Failure;
    ruling.status = outcome instanceof Failure ? "error" : STATUS_OF[outcome];
    if (outcome instanceof Failure) ruling.problems = [problemOf(outcome, ruling.rule.vetted, ruling.rule.script)];
  });
}

/** The ruling before its rule has run: nobody is admitted, unless the course has no rule. */
export function openRuling(rulebook: Rulebook, { record, course }: SeatRequest): Ruling {
  try {
    const rule = rulebook.ruleFor(course, record.term);
    return { record, course, rule, status: rule ? "error" : "met" };
  } catch (error) {
    return { record, course, status: "error", problems: problemsOf(error) };
  }
}
