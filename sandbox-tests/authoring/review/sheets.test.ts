import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { officeWith } from "../../support/office.ts";

const TEXTS = ["GEO 101 or GEO 102", "GEO 101/102", "GEO 101 or GEO 102 and GEO 103", "A feel for rocks"];
const fileOf = (number) => `rules/geo/GEO ${number}.prereq`;
const statesIn = (office) => JSON.parse(office.run("review", "--json").stdout).states;

describe("a sheet", () => {
  test("has what most needs a person first, with its readings and the reason", () => {
    const office = officeWith(TEXTS);
    const rows = Object.values(office.sheet());
    expect(rows.map(({ course, state }) => `${course} ${state}`)).toEqual([
      "GEO 903 broken",
      "GEO 904 broken",
      "GEO 902 doubtful",
      "GEO 901 clear",
    ]);
    expect(rows[0].reading).toBe("1. (GEO 101 or GEO 102) and GEO 103.\n2. GEO 101 or (GEO 102 and GEO 103).");
    expect(rows.map(({ why }) => why !== "")).toEqual([true, true, true, false]);
    expect(statesIn(office)).toEqual({ broken: 2, changed: 0, doubtful: 1, clear: 1, confirmed: 0 });
  });

  test("can be for one department", () => {
    const office = officeWith(TEXTS);
    office.write({ "rules/art/ART 2.prereq": "# Ask the chair\nART 1" });
    expect(Object.values(office.sheet("--department", "art"))).toMatchObject([{ course: "ART 2", catalog: "ART 1" }]);
    expect(office.run("review", "--sheet", "a.csv", "--department", "arts").stderr).toContain("did you mean");
  });

  test("as xlsx has a tab for each department, a frozen header and no formula, and can be read back", () => {
    const office = officeWith(["=1+1 \u0007 _x0041_"]);
    office.write({ "rules/history/HIST 2.prereq": "HIST 1", [`rules/${"a[b]".repeat(9)}/ART 2.prereq`]: "ART 1" });
    expect(office.run("review", "--sheet", "s.xlsx").status).toBe(0);
    const parts = unzipSync(readFileSync(join(office.cwd, "s.xlsx")));
    const xml = (name) => strFromU8(parts[`xl/${name}.xml`]);
    const tabs = [...xml("workbook").matchAll(/<sheet [^>]*name="(.*?)"/g)].map(([, name]) => name);
    expect(tabs).toEqual(["a b ".repeat(8).slice(0, 31), "geo", "history (2)"]);
    expect(xml("worksheets/sheet2")).toMatch(/<pane [^>]*ySplit="2"[^>]*state="frozen"/);
    expect(xml("worksheets/sheet2")).not.toContain("<f>");
    expect(xml("styles")).toContain('wrapText="1"');
    expect(office.run("review", "--apply", "s.xlsx").stdout).toBe("Confirmed 0 rules. 3 rows have no answer.\n");
  });

  test("as CSV has no formula either, and such a text still comes back", () => {
    const office = officeWith(["=1+1", "- a feel\n- for rocks"]);
    office.sheet();
    expect(office.read("sheet.csv")).not.toMatch(/,"?[=-]/);
    expect(office.apply({ "GEO 901": "GEO 101", "GEO 902": "GEO 101" }).status).toBe(0);
    expect(office.read(fileOf(901))).toMatch(/^> =1\+1\n/);
  });

  test("does not replace one whose answers have not been applied", () => {
    const office = officeWith(TEXTS);
    office.write({ "back.csv": Papa.unparse([{ ...office.sheet()["GEO 901"], answer: "ok" }]) });
    expect(office.run("review", "--sheet", "back.csv")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("1 answer"),
    });
    office.run("review", "--apply", "back.csv");
    expect(office.run("review", "--sheet", "back.csv").status).toBe(0);
  });
});

describe("a sheet that comes back", () => {
  const ANSWERS = { "GEO 901": "OK.", "GEO 902": "ok", "GEO 903": "2", "GEO 904": "geo 101 & geo 103" };

  test("confirms each rule in words that no convention changes, and may come back twice", () => {
    const office = officeWith(TEXTS);
    const rows = office.sheet();
    expect(office.apply(ANSWERS, { rows }).stdout).toMatch(/GEO 904 +GEO 101 and GEO 103\..*Confirmed 4 rules\./s);
    expect(office.read(fileOf(902))).toBe("> GEO 101/102\n# Confirmed by Geology\nGEO 101 or GEO 102.\n");
    office.write({ "rules/institution.yaml": "conventions: { slash: and, mixedAndOr: or-first }" });
    expect(["GEO 902", "GEO 903"].map((course) => office.check(course, "GEO 101").status)).toEqual(["met", "met"]);
    expect(office.apply(ANSWERS, { rows })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("4 were confirmed already"),
    });
  });

  test("may be a workbook with its rows and columns moved, a number for an answer, and a tab of notes", async () => {
    const office = officeWith(TEXTS);
    const rows = office.sheet();
    const tab = (sheet, course, answer) => ({
      sheet,
      data: [
        ["Please return by Friday"],
        ["Answer", "Notes", "Reading", "Course", "Catalog"],
        [answer, "asked the chair", rows[course].reading.replace("\n", "\r\n"), course, rows[course].catalog],
      ],
    });
    const tabs = [
      { sheet: "notes", data: [["course"]] },
      tab("a", "GEO 903", 2),
      tab("b", "GEO 901", "ok"),
      tab("c", "GEO 902", 3),
    ];
    office.write({ "back.xlsx": await writeExcelFile(tabs).toBuffer() });
    const { status, stderr } = office.run("review", "--apply", "back.xlsx");
    expect([status, statesIn(office).confirmed]).toEqual([2, 2]);
    expect(stderr).toContain('back.xlsx, sheet "c", row 3  GEO 902: there is no reading 3');
    expect(office.read(fileOf(903))).toContain("# Confirmed\nGEO 101 or (GEO 102 and GEO 103).");
  });

  test.each([
    ["GEO 903", "ok", "does not say which reading"],
    ["GEO 904", "ok", "no reading to confirm"],
    ["GEO 904", "GEO 101 or or", "cannot be read"],
    ["GEO 904", "GEO 101 and GEO 102 or GEO 103", "has 2 readings"],
    ["GEO 904", "GEO 101/103", "doubtful"],
    ["GEO 904", "GEO 101 #1 and GEO 102", "hash sign"],
    ["GEO 904", "> GEO 102\nGEO 101", "cannot be read"],
    ["GEO 902", "N/A", "open the course to everyone"],
    ["GEO 902", "no", "GEO 902"],
    ["GEO 902", "ok, but ask the chair", "cannot be read"],
  ])("leaves %s for the answer %j, and takes the other rows", (course, answer, message) => {
    const office = officeWith(TEXTS);
    const { status, stderr } = office.apply({ [course]: answer, "GEO 901": "ok" });
    expect([status, statesIn(office).confirmed]).toEqual([2, 1]);
    expect(stderr).toContain(`back.csv, row 2  ${course}: `);
    expect(stderr).toContain(message);
  });

  test("confirms nothing that is no longer as it was shown", () => {
    const office = officeWith(TEXTS);
    const rows = office.sheet();
    office.import(TEXTS.with(0, "GEO 101 or GEO 102."));
    office.write({ "rules/institution.yaml": "conventions: { slash: and }" });
    const { stderr } = office.apply({ "GEO 901": "ok", "GEO 902": "ok" }, { rows });
    expect(stderr).toMatch(/GEO 901: the catalog's text is not.*GEO 902: the rule's reading is not/s);
    expect(statesIn(office).confirmed).toBe(0);
  });

  test("takes no reading that was typed over the sheet's own", () => {
    const office = officeWith(TEXTS);
    const rows = { "GEO 901": { ...office.sheet()["GEO 901"], reading: "None." } };
    expect([office.apply({ "GEO 901": "ok" }, { rows }).status, office.stateOf("GEO 901")]).toEqual([2, "clear"]);
  });

  test("takes neither of two answers that disagree", () => {
    const office = officeWith(TEXTS);
    const row = office.sheet()["GEO 903"];
    const { status } = office.apply({ a: "1", b: "2" }, { rows: { a: row, b: row } });
    expect([status, office.stateOf("GEO 903")]).toEqual([2, "broken"]);
  });

  test("keeps a rule's comments, and a name stays a name", () => {
    const office = officeWith(TEXTS);
    office.write({ [fileOf(904)]: "# Agreed in May\nGEO 101 # or its lab" });
    office.apply({ "GEO 904": "ok" }, { by: "Geology\nNone.\u2028" });
    expect(office.read(fileOf(904))).toBe(
      "> A feel for rocks\n# Confirmed by Geology None.\n# Agreed in May\n# or its lab\nGEO 101.\n",
    );
  });

  test("confirms a script by its reading, and never replaces it", () => {
    const office = officeWith(undefined, { "rules/GEO 901.js": 'passed("GEO 101", "C")' });
    expect(office.sheet()["GEO 901"].reading).toBe("GEO 101 with a grade of C or better.");
    expect(office.apply({ "GEO 901": "GEO 102" }).stderr).toContain("is a script");
    office.apply({ "GEO 901": "ok" }, { by: "a\u2028true;" });
    expect(office.check("GEO 901")).toMatchObject({ status: "not-met", rule: { state: "confirmed" } });
  });
});
