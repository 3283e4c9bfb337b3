import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

function adviser(cache = "cache") {
  const cwd = folderWith({
    ...Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`rules/Y ${n}.prereq`, "X 9"])),
    "rules/institution.yaml": "name: Sample",
    "rules/_shared.prereq": '"a clean kayak" = X 1',
    "rules/X 2.prereq": "a clean kayak",
    "rules/X 3.prereq": "X 1 or X 8 and X 9",
    "t.csv": "course,grade\nX 1,A\n",
  });
  const open = () => {
    const env = { XDG_CACHE_HOME: join(cwd, cache) };
    const { courses, errors } = JSON.parse(
      prereq(["eligible", "--transcript", "t.csv", "--json"], { cwd, env }).stdout,
    );
    return [...courses.map(({ course }) => course), ...errors.map(({ course }) => `!${course}`)].join();
  };
  return { cwd, open, home: join(cwd, cache, "prereq") };
}

test("the cache is used, survives damage, and follows every edit", () => {
  const { cwd, open, home } = adviser();
  expect(open()).toBe("X 2,!X 3");
  const file = join(home, readdirSync(home)[0]);
  const { ino } = statSync(file);
  expect([open(), statSync(file).ino]).toEqual(["X 2,!X 3", ino]);
  writeFileSync(file, readFileSync(file, "latin1").replaceAll('"X 9"', '"X 1"'), "latin1");
  expect(open()).toBe("X 2,!X 3");
  for (const [path, text, expected] of [
    ["Y 0.prereq", "X 1", "X 2,Y 0,!X 3"],
    ["_shared.prereq", '"a clean kayak" = X 8', "Y 0,!X 3"],
    ["institution.yaml", "mixedAndOr: and-first", "X 3,Y 0"],
  ]) {
    write(cwd, { [`rules/${path}`]: text });
    expect(open()).toBe(expected);
  }
});

test("there is none where others can write, or among the rules", () => {
  const [shared, inside] = [adviser(), adviser("rules/cache")];
  mkdirSync(shared.home, { recursive: true });
  chmodSync(shared.home, 0o777);
  expect([shared.open(), readdirSync(shared.home)]).toEqual(["X 2,!X 3", []]);
  expect([inside.open(), existsSync(inside.home)]).toEqual(["X 2,!X 3", false]);
});
