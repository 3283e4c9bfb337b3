import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { launch, violationsOn } from "../../support/browser.ts";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const browser = await launch();
afterAll(() => browser.close());

async function open(cwd, args) {
  prereq([...args, "--out", "report.html"], { cwd });
  const page = await browser.newPage({ viewport: { width: 360, height: 800 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(pathToFileURL(join(cwd, "report.html")).href);
  return page;
}

function auditOf(count) {
  const ids = Array.from({ length: count }, (_, n) => n);
  const cwd = folderWith({
    "rules/cs/CS 2.prereq": "CS 1",
    "rules/art/ART 2.prereq": "talent",
    "t.csv": `student,course,grade\n${ids.map((n) => `S${n},CS 1,${n < 2 ? "F" : "A"}\n`).join("")}`,
    "r.csv": `student,name,course,crn,status
S0,Sample Zoë,ART 2,901,Registered
S1,Sample,CS 2,903,Dropped
${ids.map((n) => `S${n},Sample ${n ? "Student" : "Zoë"},CS 2,902,Registered\n`).join("")}`,
  });
  return open(cwd, ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM]);
}

test("the audit's report is searched and filtered on a phone", async () => {
  const page = await auditOf(5);
  const listed = () => page.locator("details tr:visible th").allInnerTexts();
  expect(await page.locator(".totals b").allInnerTexts()).toEqual(["2", "0", "1", "0", "3", "1"]);
  expect([await violationsOn(page), await page.evaluate("document.documentElement.scrollWidth")]).toEqual([[], 360]);
  await page.fill("[type=search]", "zoe cs 2");
  expect(await listed()).toEqual(["S0\nSample Zoë\nCRN 902"]);
  await page.fill("[type=search]", "903");
  expect(await page.innerText("#count")).toContain("No registration matches");
  await page.check("[value=dropped]");
  expect(await listed()).toEqual(["S1\nSample\nCRN 903"]);
});

test("a large report finds a student who is only named, and prints its courses open", async () => {
  const page = await auditOf(5001);
  await page.evaluate('dispatchEvent(new Event("beforeprint"))');
  expect(await page.locator("details[open]").count()).toBe(2);
  await page.check("[value=met]");
  await page.fill("[type=search]", "s4999");
  expect(await page.locator(".named").textContent()).toBe("S4999, Sample Student, CRN 902");
});

test("the report of a comparison passes axe-core", async () => {
  const cwd = folderWith({ "old/cs/CS 2.prereq": "CS 1", "new/cs/CS 2.prereq": "CS 1 and CS 3" });
  const page = await open(cwd, ["diff", "old", "new", "--meaning"]);
  expect([await violationsOn(page), await page.innerText("article")]).toEqual([
    [],
    expect.stringContaining("stricter"),
  ]);
});
