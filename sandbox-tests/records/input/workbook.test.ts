import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, refusal } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";
import { number, workbook } from "../../support/workbook.ts";

const rules = await openRules(folderWith());

const saved = (...args) => join(folderWith({ "t.xlsx": workbook(...args) }), "t.xlsx");
const read = (...args) => rules.readTranscript(saved(...args));
const attempts = async (...args) => (await read(...args)).courses.map(({ course, grade }) => `${course}=${grade}`);

test.each([
  ["CDATA", '<c t="inlineStr"><is><t><![CDATA[A&<B]]></t></is></c>', "A&<B"],
  ["entities", "<c t='str'><v>&#65;&amp;B</v></c>", "A&B"],
  ["escapes", "A_x000D_B_x005F_x0041_", "A B_x0041_"],
  ["runs", '<c t="inlineStr"><is><r><t>A</t></r><r><t>B</t></r><rPh><t>x</t></rPh></is></c>', "AB"],
  ["a shared string", '<c t="s"><v>1</v></c>', "CD"],
  ["a boolean", '<c t="b"><v>0</v></c>', "false"],
  ["an ISO date", '<c t="d"><v>2025-09-01T23:30:00</v></c>', "2025-09-01"],
  ["a date", number(45901.5, "d mmm yyyy"), "2025-09-01"],
  ["a date out of range", number(1e12, "d mmm yyyy"), "1000000000000"],
  ["a computed formula", "<c><f>1+1</f><v>2</v></c>", "2"],
  ["a formula that gives empty text", '<c t="str"><f>""</f><v></v></c>', undefined],
  ["leading zeros", number(123, "000000"), "000123"],
])("reads %s", async (_, xml, name) => {
  const strings = "<si><t/></si><si><r><t>C</t></r><r><t><![CDATA[D]]></t></r><rPh><t>x</t></rPh></si>";
  expect((await read(["name|course|grade", `${xml}|CS 1|F`], { strings })).name).toBe(name);
});

test("reads prefixed names, and dates that count from 1904", async () => {
  const change = (xml) => xml.replace(/<(\/?)/g, "<$1x:").replace(">", ' xmlns:x="urn:x">');
  const rows = ["name|course|grade", `${number(366, "d mmm yyyy")}|CS 1|F`];
  expect(await read(rows, { change, properties: '<workbookPr date1904="true"/>' })).toMatchObject({
    name: "1905-01-01",
    courses: [{ grade: "F" }],
  });
});

test.each([
  ["<c><f>A1</f></c>", "formula"],
  ['<c t="str"><f>A1</f></c>', "formula"],
  ["<c t='n'><f t='shared' si='0'/><v/></c>", "formula"],
  ['<c t="inlineStr"><f>A1</f></c>', "formula"],
  ['<c t="s"><v>7</v></c>', "lost"],
  ['<c t="e"/>', "lost"],
])("%s is refused wherever it is read, and nowhere else", async (xml, words) => {
  const header = "student|program|course|grade|note";
  const rowWith = (column) => ["S1", "Art", "CS 1", "F", "x"].with(column, xml).join("|");
  for (const [column, letter] of [..."ABCD"].entries()) {
    expect((await refusal(read([header, rowWith(column)]))).message).toMatch(new RegExp(`${words}.*cell ${letter}2`));
  }
  expect(await attempts([header, rowWith(4)])).toEqual(["CS 1=F"]);
});

test("an array formula without a value leaves its whole range unknown", async () => {
  const rows = ["course|note|grade", 'CS 1|<c><f t="array" ref="B2:C2">X</f></c>'];
  expect((await refusal(read(rows))).message).toContain("cell C2");
});

test.each([
  ["a grade over two rows", ["course|grade", "CS 1|F", "CS 2"], ["B2:B3"], ["CS 1=F", "CS 2=F"]],
  ["a grade over two columns", ["course|midway|grade", "CS 1|F"], ["B2:C2"], ["CS 1=F"]],
  ["a block", ["course|midway|grade", "CS 1|F", "CS 2"], ["B2:C3"], ["CS 1=F", "CS 2=F"]],
  ["what a merge hides", ["course|grade", "CS 1|F", "CS 2|A"], ["B2:B3"], ["CS 1=F", "CS 2=F"]],
  ["a title", ["Grades", "", "course|grade", "CS 1|F"], ["A1:F2"], ["CS 1=F"]],
  ["wide columns", ["course||grade||note", "CS 1||F||x"], ["A1:B1", "C1:D1", "A2:B2", "C2:D2"], ["CS 1=F"]],
  ["a wide heading under a title", ["Report|||Page 1", "id|course|grade", "S1|CS 1|F"], ["C2:D2"], ["CS 1=F"]],
  [
    "tall rows",
    ["course|grade", "", "CS 1|F", "", "CS 2|A"],
    ["A1:A2", "B1:B2", "A3:A4", "B3:B4"],
    ["CS 1=F", "CS 2=A"],
  ],
  ["a merge to the sheet's end", ["course|grade", "CS 1|F", "CS 2"], ["B2:XFD1048576"], ["CS 1=F", "CS 2=F"]],
])("reads merged cells: %s", async (_, rows, merges, expected) => {
  expect(await attempts(rows, { merges })).toEqual(expected);
});

test("a heading over two columns that both have content is refused", async () => {
  const { message } = await refusal(read(["course|grade", "CS 1||F"], { merges: ["B1:C1"] }));
  expect(message).toContain("could each be the grade");
});

test("merges count towards the limit on cells", async () => {
  const rows = ["course|grade", '<c r="Z100000"><v>1</v></c>'];
  expect((await refusal(read(rows, { merges: Array(20).fill("A1:Z100000") }))).message).toContain("million cells");
});

test("a merged prerequisite is imported for each course, and an unknown one for none", () => {
  const cwd = folderWith();
  const merged = saved(["course|prerequisites", "CS 1", "CS 2|CS 1", "CS 3"], { merges: ["B3:B4"] });
  prereq(["import", merged, "--out", "rules"], { cwd });
  expect(readFileSync(join(cwd, "rules/cs/CS 3.prereq"), "utf8")).toBe("CS 1\n");
  const unknown = saved(["course|prerequisites", "CS 2|<c><f>A1</f></c>"]);
  expect(prereq(["import", unknown, "--out", "other"], { cwd }).stderr).toContain("cell B2");
});

test("decimals that only pad are dropped, except from a dotted course code", async () => {
  const row = (code, format) => `${number(1234, "0.00")}|${number(code, format)}|A|Fall|${number(2025, "0.00")}`;
  const file = saved(["id|course|grade|term|year", row(9, "0.00"), row(6.1, "0.000"), row(12, "0.000")]);
  const scores = saved(["exam|score", `SAT|${number(650, "0.000")}`]);
  expect(await rules.readTranscript(file, { scores })).toMatchObject({
    id: "1234",
    courses: [{ course: "9.00", term: "Fall 2025" }, { course: "6.100" }, { course: "12.000" }],
    scores: { SAT: [650] },
  });
});

const shown = async (xml, options) => (await read(["name|course|grade", `${xml}|CS 1|F`], options)).name;

test.each([
  [0.72, "0\\ %", "72%"],
  [0.496, "0%", "49.6%"],
  [0.72, 10, "72.00%"],
  [0.72, "[Blue]0.0%;[Red]-0.0%", "72.0%"],
  [0.72, '0"%"', "0.72%"],
  [0.72, "[<=1]0%;0", "72%"],
  [72, "[<=1]0%;0", "72"],
  [49.6, "0", "49.6"],
  [49.6, ";;;", "49.6"],
  [-3, "0;0", "-3"],
  [0, '0;-0;"-";@', "0"],
  [18.1, "#,##0.000", "18.100"],
  [10, "#,##0.00", "10"],
  [18.1, "[$-407]0.000_ ", "18.100"],
  [18.1, "0.00#;@", "18.10"],
  [18.1, 43, "18.10"],
  [18.125, "0.0", "18.125"],
  [18.1, "@", "18.1"],
  [1450, 3, "1450"],
  [1450, "#\\ ##0", "1450"],
  [1450, "0.0,", "1450"],
  [1450, "0.0E+00", "1450"],
  [3.5, "# ?/?", "3.5"],
  [3, '0" credits"', "3"],
  [3, "0 units", "3"],
  [3, "Standard", "3"],
  [3, "[$€-407]0", "3"],
  [98, "000;-000", "098"],
  [98, '"ART "000', "ART 098"],
  [98, '0"H"', "98H"],
  [98, 'General" L"', "98 L"],
  [1234, "000-00-0000", "000-00-1234"],
  ["12345678901234567", "0", "12345678901234567"],
  [45901, 14, "2025-09-01"],
  [45901, 57, "2025-09-01"],
  [45901, "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy;@", "2025-09-01"],
  [45901, "yyyy年m月d日", "2025-09-01"],
  [45901.75, "YYYY-MM-DDTHH:MM:SS", "2025-09-01"],
  [45901, 9999, "45901"],
])("%s with the format %s is %s", async (value, format, text) => {
  expect(await shown(number(value, format))).toBe(text);
});

test.each([
  [1, '[>=2]"P";"F"', '"F"'],
  [98.6, '"ART "0', '"ART 99"'],
])("%s with the format %s has two readings", async (value, format, other) => {
  const { message } = await refusal(shown(number(value, format)));
  expect(message).toContain(`the number ${value} is formatted to show as ${other}, in cell A2`);
});

test("three decimals are no thousands in a number, and may be in a text", async () => {
  const scoresOf = async (xml) => {
    const scores = saved(["exam|score", `Audition|${xml}`]);
    return (await rules.readTranscript(saved(["course|grade", "CS 1|A"]), { scores })).scores;
  };
  expect(await scoresOf(number(3.5, "#,##0.000"))).toEqual({ Audition: [3.5] });
  expect((await refusal(scoresOf("3.500"))).message).toContain("could be 3500 or 3.5");
});

test.each(['fullCalcOnLoad="1"', 'forceFullCalc="true"', 'calcMode="manual" calcOnSave="0"'])(
  "with %s, a formula's 0 or blank is a placeholder",
  async (flags) => {
    const options = { properties: `<calcPr ${flags}/>` };
    for (const xml of ["<c><f>Z1</f><v>0</v></c>", '<c t="str"><f>Z1</f><v/></c>', '<c t="b"><f>Z1</f><v>0</v></c>'])
      expect((await refusal(shown(xml, options))).message).toContain("no value yet");
    expect(await shown("<c><f>Z1</f><v>7</v></c>", options)).toBe("7");
    expect(await shown("<c><v>0</v></c>", options)).toBe("0");
    const array = ["course|note|grade", 'CS 1|<c><f t="array" ref="B2:C2">X</f><v>0</v></c>|<c><v>0</v></c>'];
    expect((await refusal(read(array, options))).message).toContain("cell C2");
  },
);

test("a computed 0 is read, and no value of a calculation that did not finish", async () => {
  expect(await shown("<c><f>Z1</f><v>0</v></c>", { properties: '<calcPr calcId="191029"/>' })).toBe("0");
  const unfinished = shown("<c><f>Z1</f><v>7</v></c>", { properties: '<calcPr calcCompleted="0"/>' });
  expect((await refusal(unfinished)).message).toContain("no value yet");
});
