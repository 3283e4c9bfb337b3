import { createHash } from "node:crypto";
import { lazy } from "../../base/collections.ts";
import type { Source } from "../../base/source.ts";
import { Translation } from "../../english/script/translation.ts";
import type { University } from "../../records/university/university.ts";
import { type Assembly, assemble } from "../prepass/assemble.ts";
import { type Checklist, checklistOf } from "../prepass/checklist.ts";
import { corequisitesIn } from "../prepass/corequisites.ts";
import { inspecting } from "../prepass/inspection.ts";
import { type Instrumented, instrument } from "../prepass/instrument.ts";
import { addCourse, coursesIn, noReads, type RuleReads, readsOf } from "../prepass/reads.ts";
import type { Vetted } from "../prepass/vet.ts";
import type { Provenance } from "./provenance.ts";
import type { RuleState } from "./state.ts";

export const LARGEST_RULE = 256 * 1024;

/** A file that is ready to run. */
export class Rule {
  readonly file: string;
  /** What a plain-language rule says and does not enforce. */
  readonly remarks: Translation["remarks"];
  /** Where a plain-language rule rests on more than its words. */
  readonly doubts: Translation["doubts"];
  /** What gives the verdict. */
  readonly script: Assembly & { codes?: string[] };
  /** What gives the explanation, where the script is one. Otherwise `traced` does. */
  readonly checklist: Checklist | undefined;
  private readonly bytes: Buffer;
  private readonly university: University;
  private readonly tree: () => Vetted;
  private readonly provenance: (() => Provenance) | undefined;

  /** `vet` is called at once, unless the text is `filled` into the form of one that has been vetted. Only a course's own rule has a `provenance`. */
  constructor(
    source: Source,
    bytes: Buffer,
    university: University,
    vet: () => Vetted,
    filled?: { checklist: Checklist; text: string },
    provenance?: () => Provenance,
  ) {
    this.file = source.file;
    this.remarks = source instanceof Translation ? source.remarks : [];
    this.doubts = source instanceof Translation ? source.doubts : [];
    this.bytes = bytes;
    this.university = university;
    this.tree = vet;
    this.provenance = provenance;
    this.checklist = filled?.checklist ?? checklistOf(vet(), university);
    const assembly: Assembly = filled
      ? { text: filled.text, locate: (...at) => assemble(vet()).locate(...at) }
      : assemble(vet());
    this.script = { ...assembly, codes: this.checklist?.tests?.map(({ code }) => code) };
  }

  get vetted(): Vetted {
    return this.tree();
  }

  get state(): Exclude<RuleState, "broken"> {
    return this.provenance?.().state ?? (this.doubts.length > 0 ? "doubtful" : "clear");
  }

  readonly sha256 = lazy(() => createHash("sha256").update(this.bytes).digest("hex"));

  readonly traced = lazy((): Instrumented => instrument(this.vetted));

  readonly inspected = lazy(() => inspecting(this.vetted));

  readonly reads = lazy((): RuleReads => {
    if (!this.checklist?.tests) return readsOf(this.vetted, this.university);
    const reads = noReads();
    for (const { identity, test, least, isWanted } of this.checklist.tests)
      addCourse(reads, identity, isWanted && (test === "passed" || test === "concurrent") ? least : Infinity);
    return reads;
  });

  /** The identities of the only courses that it can look at, where those are known. */
  readonly coursesRead = lazy(() => coursesIn(this.reads()));

  /** The codes of the courses that it may ask for in the same term. */
  readonly corequisites = lazy((): string[] => {
    const tests = this.checklist?.tests?.filter(({ test }) => test === "concurrent" || test === "enrolled");
    return tests ? [...new Set(tests.map(({ code }) => code))] : corequisitesIn(this.vetted, this.university);
  });
}
