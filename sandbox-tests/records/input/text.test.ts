import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, refusal, student, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const rules = await openRules(folderWith());
const root = folderWith();
const read = (content, options) => rules.readTranscript(join(write(root, { "t.csv": content }), "t.csv"), options);
const outcome = (content) => read(content).catch((error) => error.problems ?? Promise.reject(error));

const PIECE = 8192;

test("a row reads the same wherever a piece of the file ends", async () => {
  const grade = fc.constantFrom("B", '"B"', '"B" ', ' "B"', "");
  const program = fc.constantFrom(
    "É",
    '"日\r\n\r\n本"',
    ' "a, b"',
    '"a""\n"" b" ',
    ' "a" b',
    '5" c',
    ' "',
    "'@x",
    '"a"b',
  );
  const end = fc.constantFrom("\n", "\r\n", "\r", "\r\r\n", "\n\n");
  const rows = fc.array(fc.tuple(program, grade, end), { minLength: 1, maxLength: 4 });
  const kinds = new Set();
  await fc.assert(
    fc.asyncProperty(rows, fc.nat(), fc.constantFrom(1, 4), fc.boolean(), async (cells, shift, pieces, isClosed) => {
      const lines = cells.map(([program, grade, end], n) => `,CS ${n + 1},${program},${grade}${end}`).join("");
      const body = isClosed ? lines : lines.replace(/[\r\n]+$/, "");
      const start = "note,course,program,grade\n";
      const file = (padding) => `${start}${"x".repeat(padding)}${body}`;
      const expected = await outcome(file(0));
      kinds.add(Array.isArray(expected));
      const padding = pieces * PIECE - start.length - (shift % Buffer.byteLength(body));
      expect(await outcome(file(padding))).toEqual(expected);
    }),
    { seed: 11, numRuns: 250 },
  );
  expect(kinds.size).toBe(2);
});

test("spaces around quotes read alike beside any other row", async () => {
  expect(await read('course,program,grade\nCS 1,"Art","B" \nCS 2, "Law, Tax", "C" ')).toMatchObject({
    programs: ["Art", "Law, Tax"],
    courses: [{ grade: "B" }, { grade: "C" }],
  });
});

test("a header that crosses the end of the opening bytes keeps all its columns", async () => {
  const { courses } = await read(`${"x".repeat(4 * PIECE - 14)}\ncourse,grade,term\nCS 1,A,Fall 2025\n`);
  expect(courses).toMatchObject([{ term: "Fall 2025" }]);
});

test("a row or an open quote past the limit is refused at its row", async () => {
  const start = "course,grade,note\nCS 1,A,\nCS 2,A,";
  expect(await refusal(read(start + "x".repeat(5e6)))).toMatchObject({
    row: 3,
    message: expect.stringMatching("4 MB"),
  });
  expect(await refusal(read(`${start}"${"x\n".repeat(3e6)}`))).toMatchObject({ row: 3 });
});

test("titles that import guards read back as they were", async () => {
  const titles = ["@Home", "'@Home", "''=1", "'Tis", "-1, 2", "+"];
  const rows = titles.map((title, n) => ({ course: `CS ${n + 1}`, title, prerequisites: "" }));
  const cwd = folderWith({ "c.json": JSON.stringify(rows) });
  prereq(["import", "c.json", "--out", "rules"], { cwd });
  const imported = await openRules(join(cwd, "rules"));
  for (const { course, title } of rows) expect(await imported.check(course, student())).toMatchObject({ title });
});

const named = (name, encoding, padding = 0) =>
  iconv.encode(`note,name,course,grade\n${"x".repeat(padding)},${name},CS 1,A\n`, encoding);

test.each(["Jääääri", "JÄÄÄÄR", "Töööö", "óþýðum", "«Öööd»"])("reads %s in Windows-1252", async (name) => {
  for (const padding of [0, 65_508, 65_511, 65_512])
    expect((await read(named(name, "win1252", padding))).name).toBe(name);
});

test.each([
  ["Иван", "win1251"],
  ["Cмирнова", "win1251"],
  ["Иван", "koi8-r"],
  ["Νίκος", "win1253"],
  ["C语言", "gbk"],
  ["김민수", "euc-kr"],
  ["山田太郎", "euc-jp"],
])("refuses %s in %s", async (name, encoding) => {
  for (const padding of [0, 65_510])
    expect(await refusal(read(named(name, encoding, padding)))).toMatchObject({ line: 2, hint: "save it as UTF-8" });
});
