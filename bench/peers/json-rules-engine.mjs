import { Engine } from "json-rules-engine";
import { auditWith } from "./audit.mjs";

// The engine wraps each fact that it is given, so it is much faster with only those that the rule reads.
const isTuned = process.argv.includes("--tuned");

await auditWith(({ groups, least, credits, mostAttempts }) => {
  const atLeast = (fact, value) => ({ fact, operator: "greaterThanInclusive", value });
  const all = groups.map((group) => ({ any: group.map((course) => atLeast(course, least)) }));
  if (credits) all.push({ any: [atLeast("credits", credits), { fact: "major", operator: "equal", value: "Honors" }] });
  if (mostAttempts) all.push({ fact: "attempts", operator: "lessThan", value: mostAttempts });
  const engine = new Engine([{ conditions: { all }, event: { type: "eligible" } }], { allowUndefinedFacts: true });
  const courses = groups.flat();
  const read = (points) => courses.filter((course) => points.has(course)).map((course) => [course, points.get(course)]);
  return async (student) => {
    const facts = Object.fromEntries(isTuned ? read(student.points) : student.points);
    if (credits) Object.assign(facts, { credits: student.credits, major: student.major });
    if (mostAttempts) facts.attempts = student.attempts;
    return (await engine.run(facts)).events.length > 0;
  };
});
