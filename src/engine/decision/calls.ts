// A traced call of the prelude in words, as its function's entry has them.
import type { Statement } from "../functions/entry.ts";
import type { Site } from "../prepass/instrument.ts";
import type { Enquiry } from "../record/wording.ts";
import { meaningOfCall, type Note } from "../sandbox/notes.ts";

/** Whose traced run is being worded, and the pieces of the script that its notes are about. */
export interface Context extends Enquiry {
  sites: Site[];
}

export const siteOf = ({ site }: Note, { sites }: Context): Site => sites[site] as Site;

export const statementText = ({ required, fact }: Statement): string => (fact ? `${required}: ${fact}` : required);

/** Of a call that gives true or false. */
export function callStatement(note: Note, negated: boolean, context: Context): Statement | undefined {
  const meant = note.called?.states && meaningOfCall(note, context.university);
  return meant && note.called?.states?.(meant, { holds: !!note.value, negated }, context);
}

/** What the number that a call gives is a number of. */
export function callName(note: Note, context: Context): string | undefined {
  const meant = meaningOfCall(note, context.university);
  return meant && note.called?.measures?.name(meant, context);
}

/** What the record shows of that number, where the number alone does not say it. */
export function callFact(note: Note, context: Context): string | undefined {
  const meant = meaningOfCall(note, context.university);
  return meant && note.called?.measures?.fact?.(meant, note.value, context);
}

/** What that number leaves out. */
export function callOmission(note: Note, context: Context): string | undefined {
  const meant = note.called?.measures?.omits && meaningOfCall(note, context.university);
  return meant && note.called?.measures?.omits?.(meant, context);
}
