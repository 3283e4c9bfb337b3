import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { modelStatus, records, rules, scriptOf, transcriptOf } from "../../support/model.ts";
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
