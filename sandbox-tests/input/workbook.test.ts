import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, refusal } from "../support/campus.ts";
import { prereq } from "../support/command.ts";

const rules = await openRules(folderWith());

const STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
const FORMATS = ["General", "0.00", "0.000", "d mmm yyyy", "000000"];
const number = (value, format) => `<c s="${FORMATS.indexOf(format)}"><v>${value}</v></c>`;
const cell = (text) => (text.startsWith("<") ? text : `<c t="inlineStr"><is><t>${text}</t></is></c>`);

/** A strict workbook with absolute targets and no addresses. Each row is its cells, as text or XML, between bars. */
function workbook(rows, { merges = [], strings = "", properties = "", change = (xml) => xml } = {}) {
  const data = rows.map((row) => `<row>${row.split("|").map(cell).join("")}</row>`).join("");
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  const links = ["worksheet", "sharedStrings", "styles"].map(
    (kind) => `<Relationship Target='/data/${kind}.xml' Type='${STRICT}/${kind}' Id='${kind}'/>`,
  );
  const codes = FORMATS.map((code, index) => `<numFmt formatCode="${code}" numFmtId="${164 + index}"/>`).join("");
  const styles = FORMATS.map((_, index) => `<xf numFmtId="${164 + index}"/>`).join("");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:p="${STRICT}">${properties}<sheets><sheet name="Data" p:id="worksheet"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "data/worksheet.xml": `<worksheet><sheetData>${data}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`,
    "data/sharedStrings.xml": `<sst>${strings}</sst>`,
    "data/styles.xml": `<styleSheet><numFmts>${codes}</numFmts><cellXfs>${styles}</cellXfs></styleSheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(change(xml))])));
}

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
