// A row of an audit, as the library and JSON Lines give it.
import type { Decision, Status } from "../../engine/decision/decision.ts";

/** A row's status in an earlier audit. A seat that was not held then has what it was instead. */
export type Before = Status | "dropped" | "waitlisted" | "not-listed";

/** What the tables say of a registration. Each is missing where they say nothing. */
export interface Labels {
  section?: string;
  crn?: string;
  /** The student's. */
  name?: string;
  /** It is decided all the same, and does not count as enrolled. */
  registration?: "dropped" | "waitlisted";
  /** Where the audit is compared with an earlier one. */
  before?: Before;
}

export type Registration = Decision & Labels;
