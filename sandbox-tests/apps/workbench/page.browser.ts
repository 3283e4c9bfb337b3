import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { launch, ownServer, pageAt, textOf, violationsOn } from "../../support/browser.ts";
import { write } from "../../support/campus.ts";
import { ROOT } from "../../support/command.ts";
import { serve } from "../../support/server.ts";

const browser = await launch();
const sample = await serve(join(ROOT, "rules"));
afterAll(() => Promise.all([browser.close(), sample.stop()]));

const open = (course, { server = sample, width } = {}) =>
  pageAt(browser, server, course ? new URLSearchParams({ course }) : "", width);

async function retype(page, text) {
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Backspace");
  await page.keyboard.insertText(text);
}

test("with the keyboard alone: find a course, type in a student, read the verdict", async () => {
  const page = await open();
  await page.waitForSelector("#courses a");
  await page.keyboard.press("Tab");
  await page.keyboard.type("calculus ii");
  await page.keyboard.press("Enter");
  await textOf(page, "#status").toBe("✗ not met");
  await textOf(page, "h1").toBe("MATH-UA 122 Calculus II");
  for (let presses = 0; presses < 12 && !(await page.$("#attempts input:focus")); presses++)
    await page.keyboard.press("Tab");
  await page.keyboard.type("MATH-UA 121");
  await page.keyboard.press("Tab");
  await page.keyboard.type("B");
  await textOf(page, "#status").toBe("✓ met");
});

test("an uploaded transcript gives the verdict, the way in and the graph", async () => {
  const page = await open("MATH-UA 252");
  await page.fill("#term", "Fall 2026");
  await page.setInputFiles("#upload", join(ROOT, "examples/sophomore.json"));
  await textOf(page, "#verdict").toContain("retake MATH-UA 140");
  await textOf(page, ".plan").toContain("Fall 2026");
  await textOf(page, "#graph").toContain("MATH-UA 140");
  expect(await violationsOn(page)).toEqual([]);
});

test("a policy for one section is shown once that section is given", async () => {
  const server = await ownServer({
    "CS 1.js": "true",
    "policies/honors.js": 'policy({ courses: "CS 1", sections: ["H1"], reason: "For honors" });\napproved("dean")',
  });
  const page = await open("CS 1", { server });
  await textOf(page, "#verdict").toContain("section H1 was left out");
  await page.click("text=Section and part of term");
  await page.fill("#section", "H1");
  await textOf(page, "#status").toBe("? needs approval");
  await textOf(page, "#verdict").toMatch(/Policy: For honors.*get the dean's approval/s);
  await textOf(page, "#graph").toContain("policy for section H1");
  expect(await violationsOn(page)).toEqual([]);
});

test("the graph zooms and pans, and a click on a course goes to it", async () => {
  const page = await open("MATH-UA 252");
  const link = page.locator("#canvas a", { hasText: "MATH-UA 140" });
  await link.scrollIntoViewIfNeeded();
  const first = await link.boundingBox();
  await page.mouse.move(first.x + first.width / 2, first.y + first.height / 2);
  await page.mouse.down();
  await page.mouse.move(first.x + first.width / 2 + 40, first.y + first.height / 2, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => (await link.boundingBox()).x - first.x).toBeGreaterThan(30);
  await page.click("#zoom-in");
  await expect.poll(async () => (await link.boundingBox()).width).toBeGreaterThan(1.2 * first.width);
  expect(await page.innerText("h1")).toContain("MATH-UA 252");
  await page.click("#zoom-fit");
  await link.click();
  await textOf(page, "h1").toContain("MATH-UA 140");
  await page.selectOption("#direction", "opens");
  await textOf(page, "#graph").toContain("MATH-UA 252");
});

test("pasted cells give a choice of students, and a bad grade takes the verdict away", async () => {
  const page = await open("MATH-UA 122");
  await page.getByText("Paste or upload").click();
  await page.fill("#pasted", "student\tcourse\tgrade\nS1\tMATH-UA 121\tA\nS2\tMATH-UA 121\tF\n");
  await textOf(page, "#status").toBe("✓ met");
  await page.selectOption("#which", "S2");
  await textOf(page, "#status").toBe("✗ not met");
  await page.getByLabel("grade", { exact: true }).fill("Z");
  await textOf(page, "#status").toBe("! no verdict");
  expect(await page.inputValue('[aria-invalid="true"]')).toBe("Z");
});

test("a student whose rows cannot be read does not get the verdict of the one before", async () => {
  const page = await open("MATH-UA 122");
  await page.getByText("Paste or upload").click();
  await page.fill("#pasted", "student,course,grade\nS1,MATH-UA 121,A\nS2,MATH-UA 121,ZZ\n");
  await textOf(page, "#status").toBe("✓ met");
  await page.selectOption("#which", "S2");
  await textOf(page, "#status").toBe("! no verdict");
  await textOf(page, "#student-problem").toContain('unknown grade "ZZ"');
});

test("a script that was not edited follows the English", async () => {
  const page = await open("MATH-UA 122");
  await textOf(page, "#draft-reading").toContain("MATH-UA 121");
  await page.getByLabel("Script", { exact: true }).check();
  await page.getByLabel("English", { exact: true }).check();
  await retype(page, "MATH-UA 9");
  await textOf(page, "#draft-reading").toContain("MATH-UA 9");
  await page.getByLabel("Script", { exact: true }).check();
  await textOf(page, ".cm-content").toContain('passed("MATH-UA 9")');
});

test("an English draft is underlined, completed, compiled and downloaded", async () => {
  const page = await open("MATH-UA 122");
  await retype(page, "MATH-UA 9 and MATH-UA 1222");
  await textOf(page, ".cm-lintRange-error").toBe("MATH-UA 1222");
  await page.getByRole("button", { name: "Change MATH-UA 1222 to MATH-UA 122" }).click();
  await textOf(page, ".cm-content").toBe("MATH-UA 9 and MATH-UA 122");
  await retype(page, "MATH-UA 9 and ");
  await page.keyboard.type("MATH-UA 14");
  await page.getByRole("option", { name: "Honors Linear Algebra" }).click();
  await textOf(page, "#draft-reading p").toBe("MATH-UA 9 and MATH-UA 148.");
  expect(await page.isVisible("#script")).toBe(false);
  await page.click("#compiled summary");
  await textOf(page, "#script").toBe('passed("MATH-UA 9") &&\npassed("MATH-UA 148");');
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  expect(download.suggestedFilename()).toBe("MATH-UA 122.prereq");
  expect(readFileSync(await download.path(), "utf8")).toBe("MATH-UA 9 and MATH-UA 148");
  await page.click("#reset");
  await textOf(page, "#draft-state").toBe("math/MATH-UA 122.prereq");
});

test("a script draft completes the prelude, and outlives a runaway", async () => {
  const page = await open("MATH-UA 122");
  await textOf(page, "#draft-reading").toContain("MATH-UA 121");
  await page.getByLabel("Script", { exact: true }).check();
  await retype(page, "const spin = (n) => n === 0 || (spin(n - 1) && spin(n - 1));\nspin(60);");
  await textOf(page, "#status").toBe("! no verdict");
  await retype(page, "!");
  await page.keyboard.type("inProgr");
  await page.getByRole("option", { name: "inProgram" }).click();
  await page.keyboard.insertText('("Music")');
  await textOf(page, "#status").toBe("✓ met");
});

test("titles, labels and names stay text", async () => {
  const markup = "<img src=x onerror=alert(1)></script>";
  const server = await ownServer({
    "institution.yaml": `name: ${markup}`,
    "catalog.csv": `course,title\nX 1,${markup}\nX 2,${markup}\n`,
    "x/X 2.js": `because("${markup}", passed("X 1"))`,
  });
  const page = await open("X 2", { server });
  for (const selector of ["#institution", "#courses", "h1", "#verdict"]) await textOf(page, selector).toContain(markup);
  expect(await page.locator('img[src="x"]').count()).toBe(0);
});

test("a narrow screen does not scroll sideways", async () => {
  const page = await open("MATH-UA 252", { width: 340 });
  await page.waitForSelector("#canvas svg");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});

test("a server with a token asks for it", async () => {
  const token = "a-token-for-these-tests";
  const page = await open("X 2", { server: await ownServer({ "x/X 2.prereq": "X 1" }, { PREREQ_TOKEN: token }) });
  await page.getByLabel("access token").fill(token);
  await page.keyboard.press("Enter");
  await textOf(page, "#status").toBe("✗ not met");
});

test("without --edit: broken rules are marked and filtered, a click picks a reading, and the draft outlasts a reload", async () => {
  const server = await ownServer({ "x/X 4.prereq": "X 1", "x/X 5.prereq": "Prerequisites: X 1 or X 2\nand X 3." });
  const page = await open("X 5", { server });
  await page.getByLabel("Only broken rules").check();
  await textOf(page, "#courses").toMatch(/^broken\s+X 5$/);
  await page.getByRole("button", { name: "(X 1 or X 2) and X 3" }).click();
  await textOf(page, "#status").toBe("✗ not met");
  await page.reload();
  await textOf(page, ".cm-content").toBe("Prerequisites: (X 1 or X 2) and X 3.");
  expect([await page.isVisible("#save"), await page.isVisible("#review-link")]).toEqual([false, false]);
  await page.click("#reset");
  await textOf(page, "#draft-state").toBe("x/X 5.prereq");
});

test("the page shows that it is waiting for the server", async () => {
  const page = await open("MATH-UA 122");
  await textOf(page, "#status").toBe("✗ not met");
  const held = new Promise((resolve) => page.route("**/v1/draft", resolve));
  await page.getByLabel("Script", { exact: true }).check();
  const route = await held;
  expect([await page.isVisible("#busy"), await page.getAttribute("#verdict-section", "aria-busy")]).toEqual([
    true,
    "true",
  ]);
  await route.continue();
  await page.waitForSelector("#busy", { state: "hidden" });
});

const RAW = {
  "x/X 4.prereq": "X 1 and a clean kayak.",
  "x/X 5.prereq": "X 2 and a clean kayak.",
  "x/X 6.prereq": "X 1 or X 2 and X 3. # <img src=x onerror=alert(1)>",
  "x/X 7.js": "passed(",
};

test("the queue: skip, preview and save answers, then mend the rule that is left", async () => {
  const server = await ownServer(RAW, {}, ["--edit"]);
  const page = await open(undefined, { server, width: 340 });
  await textOf(page, "#progress").toContain("0 of 4 rules work");
  expect(await page.locator("#excerpts mark").allInnerTexts()).toEqual(
    Array(2).fill(expect.stringContaining("clean kayak")),
  );
  await page.click("#skip");
  await textOf(page, "#excerpts").toContain("<img src=x onerror=alert(1)>");
  await page.click('.option[value="and-first"]');
  await page.click("#save-answer");
  await textOf(page, "#progress").toContain("1 of 4 rules work");
  await page.click("#answers button");
  await textOf(page, "#progress").toMatch(/0 of 4 rules work.*Taken back/s);
  await page.locator("#questions a", { hasText: "A or B and C" }).click();
  await page.click('.option[value="or-first"]');
  await textOf(page, "#effect").toContain("(X 1 or X 2) and X 3");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  expect(await violationsOn(page)).toEqual([]);
  await page.click("#save-answer");
  await textOf(page, "#progress").toContain("1 of 4 rules work");

  await page.fill("#answer", "a wet paddle");
  await page.keyboard.press("Enter");
  await textOf(page, "#effect .problem").toContain("wet paddle");
  expect(await page.isDisabled("#save-answer")).toBe(true);
  await page.fill("#answer", "X 9");
  await page.reload();
  await textOf(page, "#answer-state").toBe("2 rules would start to work. No working rule would change.");
  await page.click("#save-answer");
  await textOf(page, "#progress").toContain("3 of 4 rules work");
  expect(readFileSync(join(server.rules, "_shared.prereq"), "utf8")).toContain('clean kayak" = X 9');

  await page.click("#leftovers a");
  await textOf(page, "h1").toBe("X 7");
  await retype(page, 'passed("X 1")');
  await page.click("#save");
  await textOf(page, "#draft-state").toBe("Saved as x/X 7.js");
  await textOf(page, "#broken-count").toBe("(0)");
  await page.click("#review-link");
  await textOf(page, "#no-question").toContain("Every rule works.");
});

test("a rule that changed meanwhile is shown, and is replaced only on purpose", async () => {
  const server = await ownServer({ "x/X 4.prereq": "X 1" }, {}, ["--edit"]);
  const page = await open("X 4", { server });
  const saved = () => readFileSync(join(server.rules, "x/X 4.prereq"), "utf8");
  await retype(page, "X 2");
  write(server.rules, { "x/X 4.prereq": "X 3" });
  await page.click("#save");
  await textOf(page, "#newer").toBe("X 3");
  expect([saved(), await page.innerText(".cm-content"), await page.isDisabled("#save")]).toEqual(["X 3", "X 2", true]);
  await page.click("#overrule");
  await page.click("#save");
  await expect.poll(saved, { timeout: 15_000 }).toBe("X 2");
});

test("the rule on show is the one for the student's term, and saving changes that one alone", async () => {
  const server = await ownServer({ "x/X 4.prereq": "X 1", "x/X 4@Fall 2027.prereq": "X 2" }, {}, ["--edit"]);
  const page = await open("X 4", { server });
  await textOf(page, "#verdict").toContain("X 2: not taken");
  await page.fill("#term", "Spring 2026");
  await textOf(page, ".cm-content").toBe("X 1");
  await retype(page, "X 3");
  await page.click("#save");
  await textOf(page, "#draft-state").toBe("Saved as x/X 4.prereq");
  await page.selectOption("#versions", { label: "From Fall 2027" });
  await textOf(page, "#verdict").toContain("X 2: not taken");
});

const TWO_CHAINS = { "AA 2.prereq": "AA 1", "BB 2.prereq": "BB 1", "CSCB63H3.prereq": "CSCA48H3" };

const goTo = (page, course) => page.locator("#courses a", { hasText: course }).click();

/** Holds back the first request to a route, until the function that it gives is called. */
async function holdBack(page, pattern, answer = (route) => route.continue()) {
  const held = [];
  await page.route(pattern, (route) => (held.length === 0 ? held.push(route) : route.continue()));
  return async () => {
    const answered = page.waitForResponse(pattern);
    await answer(held[0]);
    await (await answered).finished();
    await page.unroute(pattern);
    await page.waitForSelector("#busy", { state: "hidden" });
  };
}

test("with a bad grade on the form, the script and the graph are still those of the course on show", async () => {
  const page = await open("AA 2", { server: await ownServer(TWO_CHAINS) });
  await textOf(page, "#draft-reading").toContain("AA 1");
  await page.getByLabel("course", { exact: true }).fill("AA 1");
  await page.getByLabel("grade", { exact: true }).fill("Z");
  await textOf(page, "#status").toBe("! no verdict");
  await goTo(page, "BB 2");
  await textOf(page, "#draft-reading").toContain("BB 1");
  await textOf(page, "#graph").toContain("BB 1");
  await textOf(page, "#student-problem").toContain('unknown grade "Z"');
  expect(await page.textContent("#bench")).not.toMatch(/AA \d/);
  await retype(page, "BB 1 and grit");
  await textOf(page, "#problems").toContain("grit");
  expect([await page.isVisible("#compiled"), await page.isVisible("#graph")]).toEqual([false, false]);
});

test("a request that fails takes the last one's results away", async () => {
  const page = await open("AA 2", { server: await ownServer(TWO_CHAINS) });
  await textOf(page, "#graph").toContain("AA 1");
  await page.route("**/v1/draft", (route) => route.fulfill({ status: 502, body: "<h1>Bad gateway</h1>" }), {
    times: 1,
  });
  await retype(page, "AA 3");
  await textOf(page, "#trouble").toContain("502");
  expect(await page.innerText("#bench")).not.toContain("AA 1");
  await retype(page, "AA 1");
  await textOf(page, "#graph").toContain("AA 1");

  await page.evaluate('location.hash = "course=ZZ 9"');
  await textOf(page, "#trouble").toContain("ZZ 9 has no rule");
  expect(await page.innerText("main")).not.toMatch(/AA \d/);
});

test("an answer or a failure that comes late is dropped", async () => {
  const page = await open("AA 2", { server: await ownServer(TWO_CHAINS) });
  await textOf(page, "#graph").toContain("AA 1");
  for (const [pattern, answer] of [
    ["**/v1/draft"],
    ["**/v1/courses/BB*"],
    ["**/v1/courses/BB*", (route) => route.fulfill({ status: 503, json: { error: { message: "too busy" } } })],
  ]) {
    const release = await holdBack(page, pattern, answer);
    await Promise.all([page.waitForRequest(pattern), goTo(page, "BB 2")]);
    expect(await page.innerText("main")).not.toMatch(/AA \d/);
    await goTo(page, "AA 2");
    await textOf(page, "#graph").toContain("AA 1");
    await release();
    expect(await page.innerText("main")).not.toMatch(/BB \d|too busy/);
  }
});

test("the student chosen last is the one on the form, and a bad file takes the choice away", async () => {
  const page = await open("AA 2", { server: await ownServer(TWO_CHAINS) });
  await page.getByText("Paste or upload").click();
  await page.fill("#pasted", "student,course,grade\nS1,AA 1,A\nS2,AA 1,B\nS3,AA 1,F\n");
  await textOf(page, "#status").toBe("✓ met");
  const release = await holdBack(page, /student=S2/);
  await page.selectOption("#which", "S2");
  await page.selectOption("#which", "S3");
  await textOf(page, "#status").toBe("✗ not met");
  await release();
  expect(await page.getByLabel("grade", { exact: true }).inputValue()).toBe("F");
  await page.fill("#pasted", "nothing of use");
  await textOf(page, "#status").toBe("! no verdict");
  expect(await page.isVisible("#which")).toBe(false);
});

test("a queue that can no longer be read is taken off the page", async () => {
  const server = await ownServer({ "AA 2.prereq": "grit" }, {}, ["--edit"]);
  const page = await open(undefined, { server });
  await textOf(page, "#ask").toContain("grit");
  await goTo(page, "AA 2");
  await textOf(page, "#problems").toContain("grit");
  write(server.rules, { "institution.yaml": "nonsense: 1" });
  await page.click("#review-link");
  await textOf(page, "#trouble").toContain("nonsense");
  expect(await page.innerText("main")).not.toContain("grit");
});

test("codes that no catalog lists are shown as they were written", async () => {
  const page = await open("CSCB63H3", { server: await ownServer(TWO_CHAINS) });
  await textOf(page, "h1").toBe("CSCB63H3");
  await page.getByText("Paste or upload").click();
  await page.fill("#pasted", "course,grade\nCSCA48H3,A\n");
  await textOf(page, "#status").toBe("✓ met");
  for (const part of ["#draft-reading", "#graph", "#verdict"]) await textOf(page, part).toContain("CSCA48H3");
  expect(await page.getByLabel("course", { exact: true }).inputValue()).toBe("CSCA48H3");
  expect(await page.textContent("body")).not.toMatch(/CSC[AB] \d/);
});
