import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import {
  applies,
  demandsOf,
  departments,
  filesOf,
  modelStatus,
  records,
  rules,
  scriptOf,
  transcriptOf,
  worstStatus,
} from "../../support/model.ts";
import { ROUNDS } from "../../support/rounds.ts";

test("random rules and students get the model's status, and an explanation whose root agrees", async () => {
  const sample = fc.sample(rules, { seed: 1, numRuns: 300 * ROUNDS });
  const folder = await openRules(
    folderWith(Object.fromEntries(sample.map((rule, n) => [`X ${n}.js`, scriptOf(rule)]))),
  );
  const seen = new Set();
  for (const [n, rule] of sample.entries()) {
    for (const record of fc.sample(records, { seed: n, numRuns: 10 })) {
      const { status, eligible, explanation, warnings, error } = await folder.check(
        `X ${n}`,
        transcriptOf(record, `X ${n}`),
        { term: TERM },
      );
      // A warning would mean that the traced copy disagreed, and the root was only copied from the verdict.
      expect({ status, root: explanation.met, warnings, error }, `${scriptOf(rule)}${JSON.stringify(record)}`).toEqual({
        status: modelStatus(rule, record),
        root: eligible,
      });
      seen.add(status);
    }
  }
  expect(seen.size).toBe(4);
});

test("with policies, the status is the worst, and the decision names each policy that does not hold", async () => {
  const sample = fc.sample(departments, { seed: 2, numRuns: 100 * ROUNDS });
  const folder = await openRules(folderWith(Object.fromEntries(sample.flatMap(filesOf))));
  const seen = new Set();
  for (const [n, department] of sample.entries()) {
    for (const [index, record] of fc.sample(records, { seed: n, numRuns: 6 }).entries()) {
      const section = [undefined, "1", "2"][index % 3];
      const decision = await folder.check(`X ${n}`, transcriptOf(record, `X ${n}`), { term: TERM, section });
      const { status, eligible, explanation, policies = [] } = decision;
      const unmet = department.policies
        .map((policy, at) => applies(policy, section) && [`Policy ${at}`, modelStatus(policy.rule, record)])
        .filter((each) => each && !["met", "conditional"].includes(each[1]));
      expect(
        [status, explanation.met, policies.map((policy) => [policy.reason, policy.status])],
        JSON.stringify([filesOf(department, n), record, section]),
      ).toEqual([worstStatus(demandsOf(department, section), record), eligible, unmet]);
      if (status !== modelStatus(department.rule, record)) seen.add(status);
    }
  }
  expect(seen.size).toBe(4);
});
