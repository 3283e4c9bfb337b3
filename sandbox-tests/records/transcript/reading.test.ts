import { once } from "node:events";
import { join } from "node:path";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { folderWith, refusal } from "../../support/campus.ts";
import { ROUNDS } from "../../support/rounds.ts";

const rules = await openRules(folderWith());

async function read(content, { name = "t.csv", files = {}, student } = {}) {
  const root = folderWith({ [name]: content, ...files });
  const paths = Object.fromEntries(Object.keys(files).map((file) => [file, join(root, file)]));
  return rules.readTranscript(join(root, name), { student, ...paths });
}

const CSV = "student,course,grade,term,credits\nS1,ÉTUD 7,B-,Fall 2025,1.5\nS1,CS 1,,Spring 2026,4\n";
const COURSES = [
  { course: "ÉTUD 7", grade: "B-", term: "Fall 2025", credits: 1.5 },
  { course: "CS 1", grade: "IP", term: "Spring 2026", credits: 4 },
];
const ROWS = COURSES.map((row) => ({ student: "S1", ...row }));
const sheet = [Object.keys(ROWS[0]), ...ROWS.map(Object.values)];
const workbook = await writeXlsx([
  { sheet: "Notes", data: [["Exported"]] },
  { sheet: "Grades", data: [["Transcript"], [], ...sheet] },
]).toBuffer();

function withSheet(change) {
  const parts = unzipSync(workbook);
  const path = "xl/worksheets/sheet2.xml";
  return zipSync({ ...parts, [path]: strToU8(change(strFromU8(parts[path]))) });
}

test.each(
  Object.entries({
    "plain CSV": CSV,
    "a mark and CRLF": `\ufeff${CSV.replaceAll("\n", "\r\n")}`,
    "CR line ends": CSV.replaceAll("\n", "\r"),
    "mixed line ends": CSV.replace("\n", "\r\r\n"),
    "UTF-16 big-endian": iconv.encode(CSV, "utf16-be", { addBOM: true }),
    "UTF-16 without a mark": iconv.encode(CSV.replaceAll(",", "\t"), "utf16-le"),
    "Windows-1252 with a dash for a minus": iconv.encode(CSV.replace("B-", "B–"), "win1252"),
    "semicolons and decimal commas": `sep=;\n${CSV.replaceAll(",", ";").replace("1.5", "1,5")}`,
    "titles, empty rows and a repeated header": `Grades, by student\n\n${CSV.replace("\nS1,CS", "\n,,,,\nGrades, by student\nStudent,Course,Grade,Term,Credits\nS1,CS")}\n`,
    "stray spaces": CSV.replaceAll(",", " ,\u00a0").normalize("NFD"),
    "an export's headers":
      'EMPLID,Year,Semester,Subject,Catalog Nbr,Descr,Official Grade,Units\nS1,2025,FA,étud,007,"A,\n""B""",b−,"1,50"\nS1,2026,Spring,CS,1,C,,4.00\n',
    "a number under Course": "ID,Subject,Course,Grade,Term,Hours\nS1,ÉTUD,7.0,B-,FA25,1.5\nS1,CS,1,IP,SP26,4\n",
    JSON: JSON.stringify({ id: "S1", courses: COURSES }),
    "a JSON list of transcripts": JSON.stringify([{ id: "S1", courses: COURSES }]),
    "JSON rows": JSON.stringify(ROWS),
    xlsx: workbook,
  }),
)("reads %s", async (_, content) => {
  expect(await read(content)).toMatchObject({ id: "S1", courses: COURSES });
});

test("reads quoted line breaks wherever a large file is cut into pieces", async () => {
  const rows = Array.from({ length: 4000 }, (_, n) => `CS ${n},A,"${"note\r\n".repeat(n % 23)}"\r\n`);
  expect((await read(`course,grade,note\r\n${rows.join("")}`)).courses).toHaveLength(4000);
  expect(await refusal(read(`course,grade,note\r\n${rows.join("")}CS 1,Q,\r\n`))).toMatchObject({
    row: 4002,
    field: "grade",
  });
});

test("reads particulars, scores and approvals", async () => {
  const files = {
    scores: "Student ID;Test;Score\nS1;SAT;650\nS1;SAT;700\nS2;SAT;x\n",
    approvals: "student,course,approved by\nS1,cs 9,dean\n",
  };
  const table = "student,name,programs,standing,course,grade\nS1,Sample,Art; Law,JR,CS 1,A\nS2,Other,,,,\n";
  expect(await read(table, { files, student: "S1" })).toMatchObject({
    name: "Sample",
    programs: ["Art", "Law"],
    standing: "junior",
    scores: { SAT: [650, 700] },
    approvals: [{ course: "CS 9", by: "dean" }],
  });
  expect((await read(table, { student: "S2" })).courses).toEqual([]);
  expect(await refusal(read(table, { files, student: "S2" }))).toMatchObject({ row: 4, field: "Score" });
});

test("programs are those of the latest term that names any, with minors", async () => {
  const table = "course,grade,term,major,minor\nCS 2,A,FA25,Art,Law\nCS 1,A,FA22,Economics,\nCS 3,A,SP26,,\n";
  expect(await read(table)).toMatchObject({ programs: ["Art"], minors: ["Law"] });
});

test("a workbook's numbers are read as they are shown", async () => {
  const cells = [
    [123, "000000"],
    [6.1, "0.000"],
    [0.855, "0%"],
  ].map(([value, format]) => ({ type: Number, value, format }));
  const file = join(
    folderWith({ "t.xlsx": await writeXlsx([["student", "course", "grade"], cells]).toBuffer() }),
    "t.xlsx",
  );
  const percentages = await openRules(folderWith({ "institution.yaml": "passingGrade: 50\ngrades: { highest: 100 }" }));
  expect(await percentages.readTranscript(file)).toMatchObject({
    id: "000123",
    courses: [{ course: "6.100", grade: "85.5" }],
  });
});

test("an empty grade reads back under the institution's own mark", async () => {
  const own = await openRules(folderWith({ "institution.yaml": "grades: { inProgress: CUR }", "CS 2.prereq": "CS 1" }));
  const transcript = await own.readTranscript(join(folderWith({ "t.csv": "course,grade\nCS 1,\n" }), "t.csv"));
  expect((await own.check("CS 2", transcript)).status).toBe("conditional");
});

test("the library warns of a score that is nobody's", async () => {
  const warned = once(process, "warning");
  await read(CSV, { files: { scores: "student,exam,score\nS7,SAT,600\n" } });
  expect((await warned)[0]).toMatchObject({
    name: "PrereqWarning",
    message: expect.stringContaining('"S7" is not in'),
  });
});

test("a name after the course is the course's title", async () => {
  const { name, courses } = await read("Code,Name,Grade\nCS 1,Programming,A\nCS 2,Data,B\n");
  expect([name, courses.length]).toEqual([undefined, 2]);
});

test("a dropped seat is no attempt, and a denied request no approval", async () => {
  const table = "course,grade,Enrollment Status\nCS 1,,Dropped\nCS 2,W,Withdrawn\nCS 3,,Enrolled\n";
  const approvals = "course,by,status\nCS 8,dean,Denied\nCS 9,dean,Approved\n";
  expect(await read(table, { files: { approvals } })).toMatchObject({
    courses: [{ course: "CS 2" }, { course: "CS 3" }],
    approvals: [{ course: "CS 9" }],
  });
  expect(await refusal(read(table, { files: { approvals: "course,by,status\nCS 8,dean,X\n" } }))).toMatchObject({
    row: 2,
    field: "status",
  });
});

test.each([
  ["Credits Earned", "4", "0", [4, undefined]],
  ["Earned Hours,Attempted Hours", "4,4", "0,3", [4, 3]],
])("under %s a failure does not weigh nothing", async (header, passed, failed, credits) => {
  const { courses } = await read(`course,grade,${header}\nCS 1,A,${passed}\nCS 2,F,${failed}\n`);
  expect(courses.map((row) => row.credits)).toEqual(credits);
});

test.each([
  ["MATH 101-01", "may be a section of MATH 101"],
  ["MATH-101-001", "may be a section of MATH 101"],
  ["MATH 101.0", "may be a section of MATH 101"],
  ["101", "has no subject"],
])("%s cannot slip past a rule about MATH 101", async (code, words) => {
  const listing = await openRules(folderWith({ "catalog.csv": "course\nMATH 101\n" }));
  const file = join(folderWith({ "t.csv": `course,grade\nMATH 220-1,A\n${code},A\n` }), "t.csv");
  expect(await refusal(listing.readTranscript(file))).toMatchObject({
    row: 3,
    message: expect.stringContaining(words),
  });
});

test.each([
  [
    "two names and no ids",
    "name,course,grade\nSample,CS 1,A\nOther,CS 2,A\n",
    { row: 3, field: "name" },
    "earlier row",
  ],
  ["a column that may be the term", "course,grade,Yr/Sem\nCS 1,,FA26\n", { row: 1 }, '"Yr/Sem"'],
  ["an unknown grade", CSV.replace("B-", "B*"), { row: 2, field: "grade" }, '"B*"'],
  ["a title for a code", CSV.replace("CS 1", "CS 1 Programming"), { row: 3, field: "course" }, "not a course code"],
  ["credits that are no number", CSV.replace("1.5", "-3"), { row: 2, field: "credits" }, '"-3"'],
  ["an unquoted decimal comma", CSV.replace("1.5", "1,5"), { row: 2 }, "more cells"],
  ["a row cut off before its grade", `${CSV}S1,CS 2`, { row: 4 }, "ends early"],
  ["a footer", `${CSV}End of report\n`, { row: 4 }, "End of report"],
  ["a failed lookup for a student", `${CSV}#N/A,CS 2,F,Fall 2025,4\n`, { row: 4, field: "student" }, "no student"],
  ["a row without a student", `${CSV},CS 2,F,Fall 2025,4\n`, { row: 4, field: "student" }, "no student"],
  ["an open quote", `${CSV}S1,"CS 2,F\nS1,CS 3,F\n`, { row: 4 }, "quote"],
  ["two grade columns", "course,Grade,Final Grade\nCS 1,A,F\n", { row: 1 }, '"Grade" and "Final Grade"'],
  ["a misspelt column", CSV.replace("term", "trem"), { row: 1 }, '"trem"'],
  ["no grade column", "course,term\nCS 1,Fall 2025\n", { row: 1 }, "no grade column"],
  [
    "two standings",
    "course,grade,standing\nCS 1,A,junior\nCS 2,A,senior\n",
    { row: 3, field: "standing" },
    "earlier row",
  ],
  ["several students", `${CSV}S2,CS 1,A,,\n`, {}, "2 students"],
  [
    "mixed encodings",
    Buffer.concat([Buffer.from(CSV), Buffer.from("S1,ÉTUD 8,A,,\n", "latin1")]),
    { line: 4 },
    "mixes UTF-8",
  ],
  ["another code page", iconv.encode(CSV.replace("ÉTUD", "ФИЗИКА"), "win1251"), { line: 2 }, "encoding"],
  ["an empty file", "\n", {}, "empty"],
  ["a picture", Buffer.from("89504e470d0a1a0a0000000d", "hex"), {}, "not a text file"],
  ["too many rows", `course,grade\n${"CS 1,A\n".repeat(6000)}`, {}, "limit of 5000 rows"],
  ["an unknown key", '{"courses": [],\n "score": {}}', { line: 2 }, 'unknown key "score"'],
  ["a missing grade", '{"courses": [\n{"course": "CS 1"}]}', { line: 2, field: "courses[0].grade" }, "missing"],
  [
    "a repeated key",
    '{"courses": [{"course": "CS 1",\n"grade": "F", "grade": "A"}]}',
    { line: 2, column: 15 },
    "twice",
  ],
  ["a trailing comma", '{"courses": [],\n}', { line: 2 }, "not valid JSON"],
  ["deep JSON", `{"attributes":${"[".repeat(100_000)}`, { line: 1 }, "nested over the limit"],
  [
    "a JSON row without a grade",
    JSON.stringify([ROWS[0], { student: "S1", course: "CS 2" }]),
    { field: "[1]" },
    "no grade",
  ],
  [
    "a spreadsheet error for a grade",
    withSheet((xml) => xml.replace(/<c r="C4".*?<\/c>/, '<c r="C4" t="e"><v>#N/A</v></c>')),
    { row: 4, field: "grade" },
    "#N/A",
  ],
  [
    "a formula without a value",
    withSheet((xml) => xml.replace(/<c r="C4".*?<\/c>/, '<c r="C4"><f>A1</f><v></v></c>')),
    { row: 4, field: "grade" },
    "formula",
  ],
  ["a workbook that unpacks to far more", withSheet((xml) => xml + " ".repeat(20e6)), {}, "unpacks to over"],
  [
    "a cell in the far corner",
    withSheet((xml) =>
      xml.replace("</sheetData>", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'),
    ),
    {},
    "million cells",
  ],
  ["a damaged workbook", workbook.subarray(0, 900), {}, "damaged"],
])("refuses %s", async (_, content, place, words) => {
  expect(await refusal(read(content))).toMatchObject({
    ...place,
    file: expect.stringMatching(/t\.csv$/),
    message: expect.stringContaining(words),
    hint: expect.any(String),
  });
});

test("refuses a score that has two readings", async () => {
  const { message } = await refusal(read(CSV, { files: { scores: 'exam,score\nSAT,"1,450"\n' } }));
  expect(message).toContain("1450 or 1.45");
});

test("mangled files give only transcripts and located errors", async () => {
  const originals = [
    CSV,
    JSON.stringify({ id: "S1", courses: COURSES, scores: { A: 1 } }),
    JSON.stringify(ROWS),
    workbook,
  ].map((content) => [...Buffer.from(content)]);
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\t\r\n[]{}:1'))));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...originals),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      async (original, edits) => {
        const bytes = [...original];
        for (const [at, removed, added] of edits) bytes.splice(at % bytes.length, removed, added);
        const outcome = await read(Buffer.from(bytes)).catch((error) => error);
        outcomes.add(outcome instanceof Error);
        expect(outcome).toMatchObject(
          outcome instanceof Error
            ? { problems: expect.arrayContaining([expect.objectContaining({ file: expect.any(String) })]) }
            : { courses: expect.any(Array) },
        );
      },
    ),
    { seed: 5, numRuns: 1500 * ROUNDS },
  );
  expect(outcomes.size).toBe(2);
});
