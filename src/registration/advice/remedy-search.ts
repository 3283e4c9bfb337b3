// One student's search for the smallest sets of steps that turn a refusal into a yes, breadth first.
import type { TracedLeaf } from "../../analysis/traced/reader.ts";
import { isNew } from "../../base/collections.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { isEligible, type Step } from "../../engine/decision/decision.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import type { University } from "../../records/university/university.ts";
import { type Gate, type GateSteps, nextStepsThrough, requirementsWith } from "./gates.ts";
import { assuming, courseTakenIn, sizeOf, topicOf } from "./steps.ts";

const MOST_PER_ROUND = 40;
const MOST_TRIALS = 600;

export interface RemedyFindings {
  /** Each was proved to be enough, and to have no step to spare. The smallest come first. */
  remedies: Step[][];
  /** Whether a remedy could be shorter than these, or exist where none was found. */
  gaveUp: boolean;
  /** What no step can change, or where the search gave up, the requirements on which it did. */
  obstacles: string[];
}

export interface RemedyBounds {
  mostSteps: number;
  mostRemedies: number;
}

export interface Trial {
  record: StudentRecord;
  wantsGates: boolean;
}

export interface TrialResult {
  ruling: Ruling;
  gates?: Gate[];
}

/** A search yields the trials that it needs next, so that many searches can share each call to the sandbox. */
type Trying<Result> = Generator<Trial[], Result, TrialResult[]>;

/** Steps that are not enough yet, and the conditions that are still unmet after them. */
interface Lead {
  steps: Step[];
  gates: Gate[];
}

/** The subsets that must all fail for a remedy to be minimal. For a long remedy, only those with one step less. */
function subsetsOf(steps: Step[]): Step[][] {
  if (steps.length > 4) return steps.map((_, left) => steps.toSpliced(left, 1));
  return Array.from({ length: 2 ** steps.length - 2 }, (_, mask) =>
    steps.filter((_, index) => ((mask + 1) >> index) & 1),
  );
}

const admits = ({ ruling }: TrialResult): boolean => isEligible(ruling.status);

const isComputed = ({ kind, target }: TracedLeaf): boolean => kind === "unknown" && !!target;
const isMoreThanAStep = ({ kind, holds }: TracedLeaf): boolean => holds || (kind !== "course" && kind !== "approval");

export class RemedySearch {
  private readonly checker: Checker;
  private readonly university: University;
  private readonly refusal: Ruling;
  private readonly mayTake: (code: string) => boolean;
  private readonly findings: RemedyFindings = { remedies: [], gaveUp: false, obstacles: [] };
  private readonly seen = new Set<string>();
  private readonly followed: GateSteps[] = [];

  constructor(checker: Checker, refusal: Ruling, mayTake: (code: string) => boolean) {
    this.checker = checker;
    this.university = checker.rulebook.university;
    this.refusal = refusal;
    this.mayTake = mayTake;
  }

  *run(gates: Gate[], { mostSteps, mostRemedies }: RemedyBounds): Trying<RemedyFindings> {
    const { findings } = this;
    let leads: Lead[] = [{ steps: [], gates }];
    let trials = 0;
    for (let round = 1; round <= mostSteps; round++) {
      if (leads.length === 0 || findings.remedies.length >= mostRemedies) break;
      const next = leads
        .flatMap((lead) => this.extensionsOf(lead))
        .sort((a, b) => this.unofferedIn(a) - this.unofferedIn(b));
      // As the trials run out the search narrows, so that a long remedy is still found.
      const tried = next.slice(0, Math.min(MOST_PER_ROUND, Math.ceil(Math.max(1, MOST_TRIALS - trials) / 4)));
      findings.gaveUp ||= tried.length < next.length && findings.remedies.length === 0;
      trials += tried.length;
      const results = yield tried.map((steps) => ({ ...this.trial(steps), wantsGates: round < mostSteps }));
      findings.gaveUp ||= results.some(({ ruling }) => ruling.status === "error");
      yield* this.keepProved(
        tried.filter((_, index) => admits(results[index] as TrialResult)).slice(0, 2 * mostRemedies),
      );
      leads = results.flatMap(({ gates }, index) => (gates ? { steps: tried[index] as Step[], gates } : []));
    }

    findings.remedies = this.withoutSupersets(findings.remedies).slice(0, mostRemedies);
    const isStuck = findings.remedies.length === 0;
    if (isStuck) findings.gaveUp ||= leads.length > 0 || this.followed.some(({ mayHideWays }) => mayHideWays);
    // The numbers that these quote must be the student's own, and not those of a record with steps assumed.
    if (findings.gaveUp)
      findings.obstacles = [
        ...new Set(requirementsWith(gates, isStuck ? isMoreThanAStep : isComputed, isStuck, this.university)),
      ];
    else if (!isStuck) findings.obstacles = [];
    return findings;
  }

  private trial(steps: Step[], floor?: number): Trial {
    const { record, course } = this.refusal;
    return { record: assuming(this.checker, record, course, steps, floor), wantsGates: false };
  }

  /** Whether the larger set asks for all that the smaller does. */
  private covers(larger: Step[], smaller: Step[]): boolean {
    const size = (step: Step): number => sizeOf(step, this.university);
    return smaller.every((step) =>
      larger.some((other) => topicOf(other) === topicOf(step) && size(other) >= size(step)),
    );
  }

  /** The lead extended by each step that could help, except for sets already tried or that contain a known remedy. */
  private extensionsOf({ steps, gates }: Lead): Step[][] {
    const { findings, university } = this;
    const nextSteps = nextStepsThrough(gates, university);
    this.followed.push(nextSteps);
    findings.gaveUp ||= !nextSteps.isSure;
    if (findings.obstacles.length === 0) findings.obstacles = [...new Set(nextSteps.obstacles)];
    return nextSteps.steps.flatMap((step) => {
      const taken = courseTakenIn(step);
      if (taken !== undefined && !this.mayTake(taken)) return [];
      const earlier = steps.find((other) => topicOf(other) === topicOf(step));
      const grown =
        step.kind === "credits" && earlier?.kind === "credits"
          ? { ...step, credits: step.credits + earlier.credits }
          : step;
      if (this.covers(steps, [grown])) return [];
      const larger = [...steps.filter((other) => other !== earlier), grown];
      const key = larger.map((each) => `${topicOf(each)} ${sizeOf(each, university)}`).sort();
      if (!isNew(this.seen, key.join())) return [];
      return findings.remedies.some((remedy) => this.covers(larger, remedy)) ? [] : [larger];
    });
  }

  /** A rule often goes on naming a course that is no longer taught. */
  private unofferedIn(steps: Step[]): number {
    const { university, checker } = this;
    if (university.catalog.size === 0) return 0;
    return steps.filter((step) => "course" in step && !checker.rulebook.offers(university.course(step.course))).length;
  }

  /** Keeps the remedies that also work with top grades, as "or better" promises, and have no step to spare. */
  private *keepProved(enough: Step[][]): Trying<void> {
    const candidates: Step[][] = [];
    for (const steps of enough) candidates.push(yield* this.eased(steps));
    const { top } = this.university.settings.grades.scale;
    const proofs = candidates.map((steps) => [
      this.trial(steps, top),
      ...subsetsOf(steps).map((subset) => this.trial(subset)),
    ]);
    const verdicts = (yield proofs.flat()).map(admits);
    for (const [index, steps] of candidates.entries()) {
      const [holdsAtTop, ...parts] = verdicts.splice(0, proofs[index]?.length);
      if (holdsAtTop && !parts.includes(true)) this.findings.remedies.push(steps);
      else this.findings.gaveUp = true;
    }
  }

  /** A guess, or a GPA, asks for the top grade. This lowers each such step for as long as the remedy still works. */
  private *eased(remedy: Step[]): Trying<Step[]> {
    const { scale, passing } = this.university.settings.grades;
    const lower = [...scale.named.values()]
      .filter(([, points]) => points >= passing && points < scale.top)
      .sort((a, b) => b[1] - a[1]);
    let steps = remedy;
    for (const [index, step] of remedy.entries()) {
      if (step.kind !== "pass" || step.min !== scale.nameOf(scale.top)) continue;
      const options = lower.map(([min]) => steps.with(index, { ...step, min }));
      const failure = (yield options.map((option) => this.trial(option))).findIndex((tried) => !admits(tried));
      steps = options[(failure < 0 ? options.length : failure) - 1] ?? steps;
    }
    return steps;
  }

  /** Of two that ask the same, the first stays. */
  private withoutSupersets(remedies: Step[][]): Step[][] {
    return remedies.filter((remedy, at) =>
      remedies.every((other, index) => !this.covers(remedy, other) || (index >= at && this.covers(other, remedy))),
    );
  }
}
