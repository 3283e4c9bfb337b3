// A row of an audit, as the library and JSON Lines give it.
import type { Decision } from "../../engine/decision/decision.ts";

/** What the tables say of a registration. Each is missing where they say nothing. */
export interface Labels {
  section?: string;
  crn?: string;
  /** The student's. */
  name?: string;
  /** It is decided all the same, and does not count as enrolled. */
  registration?: "dropped" | "waitlisted";
}

export type Registration = Decision & Labels;
