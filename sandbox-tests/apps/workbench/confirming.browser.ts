import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { launch, ownServer, pageAt, textOf, violationsOn } from "../../support/browser.ts";
import { write } from "../../support/campus.ts";

const browser = await launch();
afterAll(() => browser.close());

const MARKUP = "<img>";

async function confirming(files, width) {
  const server = await ownServer(files, {}, ["--edit"]);
  const page = await pageAt(browser, server, "confirm", width);
  return {
    page,
    rules: server.rules,
    fileOf: (path) => readFileSync(join(server.rules, path), "utf8"),
    reaches: (course) => textOf(page, "#card:not([aria-busy]) h2:focus a").toBe(course),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}

test("with the keyboard alone: pick a reading, mark words, reword, confirm and undo", async () => {
  const { page, fileOf, reaches, press } = await confirming({
    "x/X 4.prereq": "X 1 or X 2 and X 3",
    "x/X 5.prereq": `X 1 or a feel for rocks. Bring ${MARKUP} along.`,
    "x/X 6.prereq": "X 1/X 2",
    "x/X 7.prereq": "X 1",
  });
  await reaches("X 4");
  await press("Enter", "2", "Enter");
  await reaches("X 5");
  expect(fileOf("x/X 4.prereq")).toBe("> X 1 or X 2 and X 3\n# Confirmed\nX 1 or (X 2 and X 3).\n");

  await press("e");
  await textOf(page, "#why .problem").toContain("feel for rocks");
  await press("Alt+j");
  await textOf(page, "#why .problem").toContain("Bring");
  expect(await violationsOn(page)).toEqual([]);
  await press("Alt+r");
  const reading = `X 1 or permission of the department based on "a feel for rocks". Not enforced: "Bring ${MARKUP} along".`;
  await textOf(page, "#readings").toBe(reading);
  expect([await page.innerText("#catalog-words"), await page.locator("img").count()]).toEqual([
    expect.stringContaining(MARKUP),
    0,
  ]);
  await press("Enter");
  await reaches("X 6");
  expect(fileOf("x/X 5.prereq")).toContain(`\n${reading}\n`);

  await textOf(page, "#why").toContain("slash");
  await textOf(page, "#readings").toMatch(/X 1 or X 2\..*instead.*X 1 and X 2\./s);
  await press("e", "ControlOrMeta+a");
  await page.keyboard.type("X 2 and junior standing");
  expect(await page.isDisabled("#confirm-rule")).toBe(true);
  await press("Enter");
  await textOf(page, "#readings").toBe("X 2 and at least junior standing.");
  expect(fileOf("x/X 6.prereq")).toBe("X 1/X 2");
  await press("Enter");
  await reaches("X 7");
  await textOf(page, "#states").toMatch(/1 to confirm.*0 broken.*0 doubtful.*1 clear.*3 confirmed/s);
  expect(await violationsOn(page)).toEqual([]);

  await press("u");
  await reaches("X 6");
  expect(fileOf("x/X 6.prereq")).toBe("X 1/X 2");
  await page.getByRole("button", { name: "Undo X 4" }).click();
  await reaches("X 4");
  await textOf(page, "#broken-count").toBe("(1)");
});

test("the filters narrow the rules and the counts, and outlast a reload", async () => {
  const files = { "x/X 4.prereq": "grit", "y/Y 4.prereq": "grit", "y/Y 5.prereq": "Y 1" };
  const { page, fileOf, reaches, press } = await confirming(files, 340);
  await reaches("X 4");
  await page.getByLabel("Confirmed by").fill("The Y office");
  await page.getByLabel("Department").selectOption("y");
  await textOf(page, "#states").toMatch(/2 to confirm.*1 broken/s);
  await page.getByLabel("clear").check();
  await textOf(page, "#card-heading").toBe("Y 5");
  await page.reload();
  await reaches("Y 5");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  await press("Enter");
  await page.waitForSelector("#no-rule h2:focus");
  expect(fileOf("y/Y 5.prereq")).toContain("# Confirmed by The Y office");
});

test("neither a key that is held down nor a stale page confirms what nobody has read", async () => {
  const { page, rules, fileOf, reaches, press } = await confirming({ "X 4.prereq": "X 1", "X 5.prereq": "X 2" });
  await reaches("X 4");
  await page.keyboard.down("Enter");
  await reaches("X 5");
  await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");
  await page.waitForSelector("#busy", { state: "hidden" });
  expect(fileOf("X 5.prereq")).toBe("X 2");

  write(rules, { "X 5.prereq": "X 3" });
  await press("Enter");
  await textOf(page, "#why").toContain("Nothing was saved");
  expect(fileOf("X 5.prereq")).toBe("X 3");
});
