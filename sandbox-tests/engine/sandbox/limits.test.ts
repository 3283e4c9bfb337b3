import { execFileSync } from "node:child_process";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, student } from "../../support/campus.ts";
import { ROOT } from "../../support/command.ts";

const RUNAWAYS = [
  ["step limit", "const twice = (n) => n < 1 || (twice(n - 1) && twice(n - 1));\ntwice(80)"],
  ["stack limit", "const down = () => !down();\ndown()"],
  ["stack limit", 'let nest = [];\nfor (const c of "x".repeat(50000)) nest = [nest];\nnest.flat(Infinity).length > 0'],
  ["memory limit", 'const hoard = [""];\nfor (const item of hoard) hoard.push("y".repeat(2e6));\ntrue'],
  ["memory limit", '"y".repeat(2 ** 30).length > 0'],
  ["time limit", '"z".repeat(5e6).includes("z".repeat(5e4) + "!")'],
];

test.each(RUNAWAYS)("a rule over the %s is an error, and the next is judged afresh", async (limit, script) => {
  const rules = await openRules(folderWith({ "BAD 1.js": script, "GOOD 1.js": 'passed("CS 1")' }));
  const [before, bad, after] = await Promise.all(
    ["GOOD 1", "BAD 1", "GOOD 1"].map((course) => rules.check(course, student("CS 1"))),
  );
  expect(bad).toMatchObject({ status: "error", error: { file: "BAD 1.js", message: expect.stringContaining(limit) } });
  expect(before.status).toBe("met");
  expect(after).toEqual(before);
});

test("one rule's garbage does not count against the next one's memory", async () => {
  const rules = await openRules(
    folderWith({ "BIG 1.js": 'const loop = ["x".repeat(15e6)];\nloop.push(loop);\nloop.length === 2' }),
  );
  for (let round = 0; round < 6; round++) expect((await rules.check("BIG 1", student())).status).toBe("met");
});

test("shared declarations and returned lists start anew for each check", async () => {
  const script =
    'calls += 1;\ncourses().push("CS 2");\nattempts("CS 1").pop();\ncalls === 1 && courses().length === 1 && attempts("CS 1").length === 1';
  const rules = await openRules(folderWith({ "_shared.js": "let calls = 0;", "X 1.js": script }));
  for (let round = 0; round < 3; round++) expect((await rules.check("X 1", student("CS 1"))).status).toBe("met");
});

test("ten thousand checks, with a runaway in every thousand, leave memory flat", () => {
  const bad = RUNAWAYS.filter(([limit]) => limit !== "time limit");
  const root = folderWith({
    ...Object.fromEntries(bad.map(([, script], n) => [`BAD ${n}.js`, script])),
    "GOOD 1.js": 'passed("CS 1") && gpa() > 2',
  });
  const program = `
    import { openRules } from "prereq";
    const rules = await openRules(process.argv[1]);
    const sizes = [];
    for (let n = 0; n < 10000; n++) {
      const transcript = { id: "S" + n, courses: [{ course: "CS 1", grade: "B", credits: 3 }] };
      const { status } = await rules.check(n % 1000 ? "GOOD 1" : "BAD " + ((n / 1000) % ${bad.length}), transcript);
      if (status !== (n % 1000 ? "met" : "error")) throw new Error(n + " is " + status);
      if (n % 5000 === 4999) (gc(), sizes.push(process.memoryUsage().rss / 2 ** 20));
    }
    console.log(JSON.stringify([...sizes, process.resourceUsage().maxRSS / 1024]));`;
  const [halfway, end, peak] = JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", program, root], { cwd: ROOT }),
  );
  expect(end - halfway).toBeLessThan(40);
  expect(peak).toBeLessThan(300);
});
