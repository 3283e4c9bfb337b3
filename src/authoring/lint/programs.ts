import { namingsIn } from "../../analysis/names.ts";
import { listOf, nameKey, quote } from "../../base/words.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import { nearestNames } from "../../records/university/names.ts";
import type { University } from "../../records/university/university.ts";
import { type Finding, finding, mergedByMessage } from "./finding.ts";

/** Where the settings declare programs, a rule that names another refuses every student. */
export function checkPrograms(scripts: Vetted[], university: University): Finding[] {
  const declared = university.settings.names.programs.all();
  const known = new Set(declared.map(nameKey));
  const unknown = (known.size > 0 ? scripts.flatMap(namingsIn) : []).filter(
    ({ kind, name }) => kind === "programs" && !known.has(nameKey(name)),
  );
  return mergedByMessage(
    unknown.map(({ name, place }) => {
      const nearest = nearestNames(name, declared);
      return finding("unknown-program", "error", {
        message: `the program ${quote(name)} is not under programs in institution.yaml`,
        ...place,
        hint: `${nearest.length > 0 ? `did you mean ${listOf(nearest, "or")}? If not, ` : ""}add it there, with what the records call it`,
      });
    }),
  );
}
