import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { prereq, ROOT } from "../../support/command.ts";

const [opening, ...recipes] = readFileSync(join(ROOT, "docs/recipes.md"), "utf8").split(/^## /m);
const [, catalog] = /```csv\n([^`]*)/.exec(opening);

test.each(recipes.map((text) => [text.split("\n")[0], text]))("the recipe passes its cases and lint: %s", (_, text) => {
  const blocks = [...text.matchAll(/^```\w+\n((?:\/\/|#) (.*)\n[^`]*)/gm)];
  const rules = folderWith({
    "catalog.csv": catalog,
    ...Object.fromEntries(blocks.map(([, body, path]) => [path, body])),
  });
  expect(JSON.parse(prereq(["test", "--json", "--rules", rules]).stdout)).toEqual({
    passed: text.match(/expect:/g).length,
    failed: 0,
    failures: [],
  });
  expect(JSON.parse(prereq(["lint", "--json", "--rules", rules]).stdout).findings).toEqual([]);
});
