import { Mode } from "../../../prelude/protocol.ts";
import { inSlices, withAlso } from "../../base/collections.ts";
import { type Problem, summarize } from "../../base/problem.ts";
import type { Student } from "../../records/transcript/student.ts";
import type { Course } from "../../records/university/university.ts";
import type { Checklist } from "../prepass/checklist.ts";
import { recordOf, type Situation, type StudentRecord } from "../record/record.ts";
import type { Rule } from "../rules/rule.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { changedProblem } from "../rules/state.ts";
import { MOST_ENTRIES_ON_HOST } from "../sandbox/checklist-tracer.ts";
import type { Note } from "../sandbox/notes.ts";
import { OverrunBudget } from "../sandbox/overrun-budget.ts";
import { Failure, Sandbox } from "../sandbox/sandbox.ts";
import type { Context } from "./calls.ts";
import { type Decision, type Explanation, isEligible } from "./decision.ts";
import { applyExceptions, exceptedExplanation, isWhollyWaived, shownGrants } from "./exceptions.ts";
import { Explainer, MOST_REQUIREMENTS, NO_REQUIREMENTS } from "./explain.ts";
import { type Evaluation, evaluate, type TraceLine, traceLinesOf } from "./inspect.ts";
import { applyPolicies, shownPolicies, withPolicies } from "./policies.ts";
import { openRuling, ownStatusOf, type Ruling, type RunRules, runRules, type SeatRequest } from "./ruling.ts";

/** One trace can take a megabyte. */
export const MOST_TRACES_HELD = 100;

/** The checklist that explains a ruling, if the instrumented copy need not. */
const checklistFor = ({ rule, record }: Ruling): Checklist | undefined =>
  record.entries.length <= MOST_ENTRIES_ON_HOST ? rule?.checklist : undefined;

export function errorDecision(
  student: string | undefined,
  course: Pick<Course, "code" | "title">,
  [first, ...also]: [Problem, ...Problem[]],
): Decision {
  return {
    student: student ?? null,
    course: course.code,
    ...(course.title && { title: course.title }),
    eligible: false,
    status: "error",
    explanation: { text: `No decision: ${first.message}`, met: false },
    error: withAlso(first, also),
  };
}

/** Where every command, the library and the server get their decisions. */
export class Checker {
  readonly rulebook: Rulebook;
  private readonly sandbox: Sandbox;
  private readonly overruns: OverrunBudget | undefined;

  /** Work on many students at once gives `overruns`. Without them, no check is affected by any before it. */
  constructor(rulebook: Rulebook, overruns?: OverrunBudget, sandbox = new Sandbox(rulebook.university)) {
    this.rulebook = rulebook;
    this.overruns = overruns;
    this.sandbox = sandbox;
  }

  /** The same checker, for one piece of work in which a runaway rule gets a short budget. */
  withOverrunBudget(): Checker {
    return new Checker(this.rulebook, new OverrunBudget(), this.sandbox);
  }

  /** The same checker, for other rules of the same university. */
  over(rulebook: Rulebook): Checker {
    return new Checker(rulebook, this.overruns, this.sandbox);
  }

  recordOf(student: Student, situation: Situation): StudentRecord {
    return recordOf(student, situation, this.rulebook.university);
  }

  /**
   * The statuses alone, which take a fraction of the time of explanations.
   * `isCleared` picks, by their places, the questions of which `policiesHold` has said yes.
   */
  async judge(questions: SeatRequest[], isCleared?: (place: number) => boolean): Promise<Ruling[]> {
    const rulings = questions.map((question) => openRuling(this.rulebook, question));
    await this.run(rulings);
    await applyExceptions(this.rulebook, this.run, rulings);
    await applyPolicies(
      this.rulebook,
      this.run,
      rulings.filter((_, place) => !isCleared?.(place)),
    );
    return rulings;
  }

  /** Whether the policies are all met and give no warning, and so leave a decision as it would be without them. */
  async policiesHold(questions: SeatRequest[]): Promise<boolean[]> {
    const rulings = questions.map(({ record, course }): Ruling => ({ record, course, status: "met" }));
    await applyPolicies(this.rulebook, this.run, rulings);
    return rulings.map(({ status, warnings }) => status === "met" && !warnings);
  }

  /** Runs each ruling's own rule, with no exceptions or policies, and sets its status. */
  readonly run: RunRules = (rulings) => runRules(rulings, (jobs) => this.sandbox.judge(jobs, this.overruns));

  /** What each rule looked at. A trace that fails, or that disagrees with the verdict, is tried without asides or left out. */
  async trace(rulings: Ruling[]): Promise<Map<Ruling, Note>> {
    const notes = new Map<Ruling, Note>();
    const keep = (ruling: Ruling, note: Note | Failure | undefined): void => {
      if (note && !(note instanceof Failure) && !!note.value === isEligible(ownStatusOf(ruling)))
        notes.set(ruling, note);
    };
    const decided = rulings.filter(({ rule, status }) => rule && status !== "error");
    const listed = decided.filter(checklistFor);
    const listedNotes = this.sandbox.checklists.trace(
      listed.map(({ rule, record, course }) => {
        const { script, checklist } = rule as Rule;
        return { script, record, course, checklist: (checklist as Checklist).root };
      }),
    );
    for (const [index, ruling] of listed.entries()) keep(ruling, listedNotes[index]);
    for (const mode of [Mode.TraceAll, Mode.TraceTaken] as const) {
      const wanted = decided.filter((ruling) => !checklistFor(ruling) && !notes.has(ruling));
      const traces = await this.sandbox.trace(
        wanted.map(({ rule, record, course }) => ({ script: (rule as Rule).traced(), record, course })),
        mode,
        this.overruns,
      );
      for (const [index, ruling] of wanted.entries()) keep(ruling, traces[index]);
    }
    return notes;
  }

  /** What each script behind a ruling logged and named, in the run that takes courses in progress as passed. */
  inspect(ruling: Ruling): Promise<TraceLine[]> {
    return traceLinesOf(ruling, this.sandbox);
  }

  /** The value of an expression as JSON, and what it logged. It sees what the course's rule does, if one is given. */
  evaluate(text: string, record: StudentRecord, course: Course | undefined): Promise<Evaluation> {
    return evaluate(text, record, course, this.rulebook, this.sandbox);
  }

  contextOf(ruling: Ruling): Context {
    const { rule, record, course } = ruling;
    return {
      university: this.rulebook.university,
      record,
      checked: course,
      sites: (checklistFor(ruling) ?? rule?.traced())?.sites ?? [],
    };
  }

  explain(rulings: Ruling[]): Promise<Decision[]> {
    return inSlices(rulings, MOST_TRACES_HELD, async (slice) => {
      const grounds = slice
        .flatMap((each) => [...shownGrants(each), ...shownPolicies(each)])
        .map(({ ruling }) => ruling);
      const notes = await this.trace([...slice.filter((ruling) => !isWhollyWaived(ruling)), ...grounds]);
      return slice.map((ruling) => this.decisionOf(ruling, notes));
    });
  }

  /** `file` is the course's own rule, whose lines need no file beside them. */
  private explanationOf(
    ruling: Ruling,
    note: Note | undefined,
    file: string | undefined,
    warnings: string[],
  ): Explanation {
    const [{ rule }, status] = [ruling, ownStatusOf(ruling)];
    if (!rule) return { text: NO_REQUIREMENTS, met: true };
    if (!note) {
      warnings.push(`${rule.file}: the rule is too involved to explain within the explanation's limits`);
      return { text: `The rule is ${isEligible(status) ? "" : "not "}met`, met: isEligible(status) };
    }
    const explainer = new Explainer(this.contextOf(ruling), file);
    const explanation = explainer.explain(note);
    // A script can lean on a course in progress in a way that no single condition shows.
    if (status === "conditional") explanation.pending = true;
    if (explainer.isCutShort)
      warnings.push(
        `${rule.file}: the explanation is cut short at its size limit of ${MOST_REQUIREMENTS} requirements`,
      );
    return explanation;
  }

  private decisionOf(ruling: Ruling, notes: Map<Ruling, Note>): Decision {
    const { record, course, status, rule, problems, grants } = ruling;
    const source = rule && { file: rule.file, sha256: rule.sha256(), state: rule.state };
    const policies = shownPolicies(ruling).flatMap(({ policy: { file, reason }, ruling: { status } }) =>
      isEligible(status) ? [] : { file, reason, status },
    );
    const named = policies.length > 0 && { policies };
    if (problems)
      return { ...errorDecision(record.student.id, course, problems), ...(source && { rule: source }), ...named };
    const warnings = [...(ruling.warnings ?? [])];
    if (rule?.state === "changed") warnings.push(summarize(changedProblem(rule.file)));
    const explain = (each: Ruling): Explanation => this.explanationOf(each, notes.get(each), rule?.file, warnings);
    const own = shownGrants(ruling).length > 0 ? exceptedExplanation(ruling, explain) : explain(ruling);
    const explanation = withPolicies(own, ruling, explain);
    if (rule?.remarks.length) explanation.remarks = rule.remarks.map(({ text }) => text);

    const decision: Decision = {
      student: record.student.id ?? null,
      course: course.code,
      eligible: isEligible(status),
      status,
      explanation,
    };
    if (course.title) decision.title = course.title;
    if (source) decision.rule = source;
    const [first, ...also] = grants?.map(({ exception }) => ({ file: exception.file, reason: exception.reason })) ?? [];
    if (first) decision.exception = withAlso(first, also);
    if (named) decision.policies = policies;
    if (warnings.length > 0) decision.warnings = warnings;
    return decision;
  }
}
