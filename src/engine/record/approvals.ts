// Whether an approval holds for the term and the section being checked.
import type { Approval } from "../../records/transcript/student.ts";
import { sectionKey } from "../../records/university/section.ts";
import type { Situation } from "./record.ts";

const holdsInTerm = ({ term: first, until: last = first }: Approval, { term }: Situation): boolean =>
  !term || (term.index >= (first?.index ?? -Infinity) && term.index <= (last?.index ?? Infinity));

const SECTION_NAMES = ["section", "crn"] as const;

/** Where both name a section, they must be shown to name the same one. A CRN cannot show that of a section's number. */
function holdsInSection(approval: Approval, situation: Situation): boolean {
  if (!(approval.section || approval.crn) || !(situation.section || situation.crn)) return true;
  const agreements = SECTION_NAMES.flatMap((key) => {
    const [given, wanted] = [approval[key], situation[key]];
    return given && wanted ? sectionKey(given) === sectionKey(wanted) : [];
  });
  return agreements.length > 0 && agreements.every(Boolean);
}

export const holdsIn = (approval: Approval, situation: Situation): boolean =>
  holdsInTerm(approval, situation) && holdsInSection(approval, situation);
