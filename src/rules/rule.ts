import { createHash } from "node:crypto";
import { lazy } from "../base/collections.ts";
import { Translation } from "../plain/script/translation.ts";
import { type Assembly, assemble } from "../prepass/assemble.ts";
import { type Checklist, checklistOf } from "../prepass/checklist.ts";
import { type Instrumented, instrument } from "../prepass/instrument.ts";
import { corequisitesIn, coursesReadBy } from "../prepass/reads.ts";
import type { Vetted } from "../prepass/vet.ts";
import type { University } from "../university/university.ts";

export const LARGEST_RULE = 256 * 1024;

/** A file that is ready to run. */
export interface Rule {
  file: string;
  sha256: string;
  vetted: Vetted;
  /** What a plain-language rule says and does not enforce. */
  remarks: Translation["remarks"];
  /** What gives the verdict. */
  script: Assembly;
  /** What gives the explanation: the checklist where it is one, and else the traced copy. */
  checklist(): Checklist | undefined;
  traced(): Instrumented;
  /** The identities of the only courses that it can look at, where those are known. */
  reads(): Set<string> | undefined;
  /** The codes of the courses that it may ask for in the same term. */
  corequisites(): string[];
}

export function ruleOf(vetted: Vetted, bytes: Buffer, university: University): Rule {
  return {
    file: vetted.source.file,
    sha256: createHash("sha256").update(bytes).digest("hex"),
    vetted,
    remarks: vetted.source instanceof Translation ? vetted.source.remarks : [],
    script: assemble(vetted),
    checklist: lazy(() => checklistOf(vetted, university)),
    traced: lazy(() => instrument(vetted)),
    corequisites: lazy(() => corequisitesIn(vetted, university)),
    reads: lazy(() => coursesReadBy(vetted, university)),
  };
}
