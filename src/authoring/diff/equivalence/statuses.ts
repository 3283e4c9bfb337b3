// The status that a folder gives each student for a course, exceptions, overrides and policies included, as formulas.
// It must agree with prelude/script.ts, decision/exceptions.ts and decision/policies.ts.

import { any, type Condition } from "../../../analysis/condition.ts";
import { asksForRecency, dependenceOf } from "../../../analysis/proof/dependence.ts";
import { type Assumptions, type FormulaContext, formulaOf, USUAL_RUN } from "../../../analysis/proof/formula.ts";
import { readStatically, type StaticReading } from "../../../analysis/static/reader.ts";
import { allOf, anyOf, FALSE, type Formula, not, TRUE } from "../../../base/logic/formula.ts";
import { outcomeOf, PrereqError, unlessRefused } from "../../../base/problem.ts";
import { MOST_COMBINED, waiverSets } from "../../../engine/decision/exceptions.ts";
import { policyApplies } from "../../../engine/decision/policies.ts";
import { nodesUsedBy } from "../../../engine/prepass/usage.ts";
import type { Waiver } from "../../../engine/record/record.ts";
import type { Exception } from "../../../engine/rules/exception.ts";
import { appliesIn, isDated } from "../../../engine/rules/headed-script.ts";
import type { Policy } from "../../../engine/rules/policy.ts";
import type { Rule } from "../../../engine/rules/rule.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { sectionKey } from "../../../records/university/section.ts";
import type { Term } from "../../../records/university/terms.ts";
import type { Course } from "../../../records/university/university.ts";
import { codeSeenBy, sharedCodeOf, tokensOf, unsafeCodeOf } from "../script-tokens.ts";

/** That the status is at least `met`, `conditional`, `needs-approval` and `not-met`. */
export type Statuses = [met: Formula, eligible: Formula, approvable: Formula, decided: Formula];

const RANKS = [0, 1, 2, 3] as const;

const byRank = (make: (rank: (typeof RANKS)[number]) => Formula): Statuses => RANKS.map(make) as Statuses;

/** The students to whom the first gives a better status. */
export const betterUnder = (first: Statuses, second: Statuses): Formula =>
  anyOf(byRank((rank) => allOf([first[rank], not(second[rank])])));

type Script = StaticReading & { rule: Rule };

/** A policy that applies in some section or in all. One without a script gives an error. */
interface PolicyInForce {
  sections?: string[];
  script?: Script;
}

/** That the student registers for one of these sections. `all` are those that the two folders tell apart. */
function inSections(own: string[], all: string[], { facts }: FormulaContext): Formula {
  const from = (index: number): Formula => facts.reaching({ about: "section" }, [], [], index);
  const indexes = own.map((section) => all.map(sectionKey).indexOf(sectionKey(section)));
  return anyOf(indexes.map((index) => allOf([from(index), not(from(index + 1))])));
}

/** The rule, the exceptions and the policies that decide a course in one folder and term. */
export class CourseScripts {
  readonly rule: Script | undefined;
  readonly exceptions: (Exception & { script: Script })[];
  readonly policies: PolicyInForce[];
  /** Whether a policy for all sections and terms is broken. */
  readonly hasBrokenPolicy: boolean;
  private readonly book: Rulebook;

  constructor(book: Rulebook, course: Course, term: Term | undefined) {
    const read = (rule: Rule): Script => ({ rule, ...readStatically(rule.vetted, book.university, course) });
    const rule = book.ruleFor(course, term);
    this.book = book;
    this.rule = rule && read(rule);
    this.exceptions = book.exceptionsFor(course).flatMap((exception) => {
      if (exception instanceof PrereqError || !appliesIn(exception, term)) return [];
      const own = unlessRefused(exception.rule);
      return own ? { ...exception, script: read(own) } : [];
    });
    const inForce = (policy: Policy): PolicyInForce | [] => {
      const { sections } = policy;
      const own = outcomeOf(() => policyApplies(policy, { term, section: sections?.[0] }) && policy.rule());
      if (own instanceof PrereqError) return { sections };
      return own ? { sections, script: read(own) } : [];
    };
    this.policies = book.policiesFor(course).flatMap((each) => (each instanceof PrereqError ? {} : inForce(each)));
    this.hasBrokenPolicy = book
      .policiesFor(course)
      .some((each) => each instanceof PrereqError || (!each.sections && !isDated(each) && !unlessRefused(each.rule)));
  }

  get scripts(): Script[] {
    return [this.rule, ...[...this.exceptions, ...this.policies].map(({ script }) => script)].filter((each) => !!each);
  }

  /**
   * What can make a script fail for some students, and is not in its meaning: the shared statements that it does not use,
   * and without a term, anything recent. Whether that is reached turns on the order of the script.
   */
  failureSources(hasTerm: boolean, standpoint: FormulaContext): string {
    const { university } = this.book;
    const sourcesOf = (script: Script | undefined, reach: unknown): string[] => {
      if (!script) return [];
      const { vetted } = script.rule;
      const code =
        !hasTerm && nodesUsedBy(vetted).some(asksForRecency)
          ? [tokensOf(vetted.source.text), ...sharedCodeOf(vetted, university).values()].join()
          : unsafeCodeOf(vetted, university);
      return code ? [JSON.stringify([reach, code, this.surroundingsOf(script, standpoint)])] : [];
    };
    // A failure costs a rule or a policy the whole decision, and an exception only what it would have granted.
    const sources = [
      ...sourcesOf(this.rule, undefined),
      ...this.policies.flatMap(({ script, sections }) => sourcesOf(script, sections?.map(sectionKey).sort())),
      ...this.exceptions.flatMap(({ script, waives }) =>
        sourcesOf(script, [tokensOf(script.rule.vetted.source.text), waives?.map(({ key }) => key)]),
      ),
    ];
    return [...new Set(sources)].sort().join();
  }

  /** What a script is given besides the student. It is equal in two folders only where they agree on all of that. */
  private surroundingsOf({ rule }: Script, { facts, side, checked, university }: FormulaContext): unknown {
    const isAffected = facts.differences.bearingOn(dependenceOf(rule, checked, university), university).length > 0;
    return [isAffected && side, codeSeenBy(rule.vetted, checked, university)];
  }

  /** Scripts that cannot be followed do the same where they are the same, and the folders agree on all that they depend on. */
  private unfollowed(scripts: Script[], detail: unknown, standpoint: FormulaContext): Statuses {
    const key = [
      scripts.map((each) => [...each.rule.vetted.shared, each.rule.vetted].map(({ source }) => tokensOf(source.text))),
      scripts.map((each) => this.surroundingsOf(each, standpoint)),
      detail,
    ];
    return byRank((rank) => standpoint.facts.reaching({ about: "other" }, key, [], RANKS.length - rank));
  }

  private own(script: Script, waived: Waiver[], standpoint: FormulaContext): Statuses {
    if (!script.isWhole && standpoint.facts.among === "all")
      return this.unfollowed(
        [script],
        waived.map(({ kind, course }) => [kind, course.key]),
        standpoint,
      );
    const holds = (run: Partial<Assumptions>): Formula =>
      formulaOf(script.condition, standpoint, { ...USUAL_RUN, waived, ...run });
    const eligible = holds({});
    return [
      allOf([eligible, holds({ assumePassed: false })]),
      eligible,
      anyOf([eligible, holds({ assumeApproved: true })]),
      TRUE,
    ];
  }

  /** What an exception's own condition allows. One that needs an approval allows nothing. */
  private granted(script: Script, standpoint: FormulaContext): Statuses {
    const [met, eligible] = this.own(script, [], standpoint);
    return [met, eligible, eligible, eligible];
  }

  private byWaivers(rule: Script, standpoint: FormulaContext): Statuses[] {
    const waiving = this.exceptions.filter(({ waives }) => waives);
    const sets = waiverSets(rule.rule, waiving);
    if ((sets[0]?.length ?? 0) > MOST_COMBINED && standpoint.facts.among === "all") {
      const waives = waiving.map((each) => each.waives?.map(({ key }) => key));
      return [this.unfollowed([rule, ...waiving.map(({ script }) => script)], waives, standpoint)];
    }
    const grants = waiving.map(({ waives, script }) => ({ waives, statuses: this.granted(script, standpoint) }));
    return sets.map((waived) => {
      const rerun = this.own(rule, waived, standpoint);
      const givers = waived.map(({ course }) => grants.filter(({ waives }) => waives?.includes(course)));
      return byRank((rank) =>
        allOf([rerun[rank], ...givers.map((own) => anyOf(own.map(({ statuses }) => statuses[rank])))]),
      );
    });
  }

  private beforePolicies(standpoint: FormulaContext): Statuses {
    const { rule } = this;
    if (!rule) return byRank(() => TRUE);
    const override: Condition = any(this.book.university.settings.overrides.map((by) => ({ kind: "approval", by })));
    const own = this.own(rule, [], standpoint);
    const ways = [
      own,
      ...this.exceptions.filter(({ waives }) => !waives).map(({ script }) => this.granted(script, standpoint)),
      ...this.byWaivers(rule, standpoint),
    ];
    const overridden = formulaOf(override, standpoint, USUAL_RUN);
    return byRank((rank) => allOf([own[3], anyOf([...ways.map((way) => way[rank]), overridden])]));
  }

  /** `sections` are those that either folder has a policy for. */
  statuses(standpoint: FormulaContext, sections: string[]): Statuses {
    const policies = this.policies.map(({ script, sections: own }) => {
      const statuses = script ? this.own(script, [], standpoint) : byRank(() => FALSE);
      const isElsewhere = own ? not(inSections(own, sections, standpoint)) : FALSE;
      return byRank((rank) => anyOf([isElsewhere, statuses[rank]]));
    });
    const parts = [this.beforePolicies(standpoint), ...policies];
    return byRank((rank) => allOf(parts.map((statuses) => statuses[rank])));
  }
}
