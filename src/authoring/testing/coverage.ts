import type { AnyNode } from "acorn";
import { Op } from "../../../prelude/protocol.ts";
import { leavesIn } from "../../analysis/condition.ts";
import { tracedCondition } from "../../analysis/traced/reader.ts";
import { groupBy } from "../../base/collections.ts";
import { outcomeOf, type Place } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { openRuling, type Ruling } from "../../engine/decision/ruling.ts";
import { placeOf } from "../../engine/prepass/instrument.ts";
import { preludeFunction } from "../../engine/prepass/tree.ts";
import { readsRegistration } from "../../engine/prepass/usage.ts";
import type { Rule } from "../../engine/rules/rule.ts";

/** A condition that the tests have not made both true and false. */
interface Gap extends Place {
  condition: string;
  missing: "true" | "false" | "reached";
}

export interface Coverage {
  untested: string[];
  gaps: Gap[];
  conditions: number;
}

function isBasicCondition(node: AnyNode): boolean {
  const signature = node.type === "CallExpression" ? preludeFunction(node.callee) : undefined;
  return signature?.gives === "boolean" && signature.trace === Op.Call;
}

/** `files` are the rules, exceptions and policies to report on. Conditions in a shared file are counted for each rule that uses them. */
export async function coverageOf(checker: Checker, cases: Ruling[], files: string[]): Promise<Coverage> {
  // Each rule runs again by itself, since an exception may have changed a case's status.
  const ofRules = cases.map((question) => openRuling(checker.rulebook, question));
  await checker.run(ofRules);
  const ofHeaded = cases.flatMap(({ tried = [], policies = [] }) => [
    ...tried,
    ...policies.map(({ ruling }) => ruling),
  ]);
  const rulings = [...ofRules, ...ofHeaded];
  const notes = await checker.trace(rulings);
  const byRule = groupBy(
    rulings.filter(({ rule }) => rule && files.includes(rule.file)),
    ({ rule }) => rule as Rule,
  );
  const tested = new Set([
    ...ofRules.map(({ course, record }) => outcomeOf(() => checker.rulebook.pathIn(course, record.term))),
    ...ofHeaded.map(({ rule }) => rule?.file),
  ]);
  const coverage: Coverage = { untested: files.filter((file) => !tested.has(file)), gaps: [], conditions: 0 };

  for (const [{ vetted }, own] of byRule) {
    const leaves = own.flatMap((ruling) => {
      const note = notes.get(ruling);
      return note ? leavesIn(tracedCondition(note, checker.contextOf(ruling))) : [];
    });
    // `attempts(registration.course)` is one condition, though it has other words for each course.
    const goesByPlace = readsRegistration(vetted);
    const conditions = groupBy(
      leaves,
      ({ site, text }) => `${site.source.file} ${site.node.start} ${goesByPlace ? "" : text}`,
    );
    for (const [first, ...rest] of conditions.values()) {
      if (first && rest.every(({ holds }) => holds === first.holds)) {
        coverage.gaps.push({ condition: first.text, missing: first.holds ? "false" : "true", ...placeOf(first.site) });
      }
    }
    const isReached = (node: AnyNode): boolean =>
      leaves.some(
        ({ site }) => site.source === vetted.source && site.node.start <= node.start && node.end <= site.node.end,
      );
    const unreached = vetted.nodes.filter((node) => isBasicCondition(node) && !isReached(node));
    for (const { start, end } of unreached) {
      coverage.gaps.push({
        condition: vetted.source.quotation(start, end),
        missing: "reached",
        ...vetted.source.place(start, end),
      });
    }
    coverage.conditions += conditions.size + unreached.length;
  }
  return coverage;
}
