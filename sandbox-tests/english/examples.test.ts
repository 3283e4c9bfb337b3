import { expect, test, vi } from "vitest";
import { ENGLISH } from "../../src/english/grammar/english.ts";
import { compilerWith, examples, outcomeOf } from "../support/english.ts";

const letters = await compilerWith();
const marks = await compilerWith({ "institution.yaml": "grades: { bands: { A: 80, D: 50, F: 0 } }\npassingGrade: D" });
const read = (text) => outcomeOf(text.includes("%") ? marks : letters, text);

test.each(examples)("%j", (text, outcome) => {
  if (outcome.startsWith("refused: ")) expect(read(text)).toMatch(new RegExp(`^refused: .*${outcome.slice(9)}`));
  else expect(read(text)).toBe(outcome);
});

test("every wording of the grammar has an example", () => {
  const wordings = ENGLISH.filter((rule) => rule.pattern).map((rule) => [rule.pattern, vi.spyOn(rule, "meaning")]);
  // A text that has been read is remembered.
  for (const [text] of examples) read(`${text} `);
  const isUsed = ({ mock }) => mock.results.some(({ value }) => value !== undefined && value !== false);
  expect(wordings.flatMap(([pattern, spy]) => (isUsed(spy) ? [] : pattern))).toEqual([]);
});
