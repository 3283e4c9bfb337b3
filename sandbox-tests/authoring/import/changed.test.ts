import { createHash } from "node:crypto";
import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decide, TERM } from "../../support/campus.ts";
import { officeWith } from "../../support/office.ts";

const FILE = "rules/geo/GEO 901.prereq";
const SCRIPT = "rules/geo/GEO 901.js";
const [OLD, NEW] = ["A feel for rocks, as in GEO 101", "Mastery of rocks, as in GEO 301"];

function withScript(text) {
  const office = officeWith([OLD]);
  rmSync(join(office.cwd, FILE));
  office.write({ [SCRIPT]: text });
  return office;
}

/** A folder whose record has only sums, as an earlier release left it. */
function withSumsAlone(imported, file = `${imported}\n`) {
  const sum = createHash("sha256").update(`${imported}\n`).digest("hex");
  return officeWith(undefined, { [FILE]: file, "rules/.imported": `${sum}  geo/GEO 901.prereq\n` });
}

describe("a quotation", () => {
  test("is never compiled, and lines keep their numbers", async () => {
    const decision = await decide("> CS 2, or a feel\n>\n> for rocks\nCS 1.", "CS 2", { ending: "prereq" });
    expect(decision).toMatchObject({ status: "not-met", rule: { state: "confirmed" }, explanation: { line: 4 } });
  });

  test("alone is no rule", async () => {
    expect((await decide("> CS 1\n", "CS 1", { ending: "prereq" })).status).toBe("error");
  });

  test("is left out of an export and of a diff", () => {
    const office = officeWith(["GEO 101"]);
    office.run("import", "c.csv", "--out", "before");
    office.write({ [FILE]: "> GEO 301\n# Confirmed\nGEO 101.\n" });
    expect(office.run("export", "--format", "catalog").stdout).toContain("GEO 901,,,,GEO 101.\n");
    expect(office.run("diff", "before", "rules", "--meaning").status).toBe(0);
    office.write({ [FILE]: "> GEO 301\n# Confirmed\nGEO 102.\n" });
    const { stdout } = office.run("diff", "before", "rules", "--meaning");
    expect([stdout.includes("GEO 102."), stdout.includes("GEO 301")]).toEqual([true, false]);
  });

  test.each(["> a 2.5 average\n\nGEO 101", "# 1 in the class\nGEO 101"])("is not made of the text %j", (text) => {
    const office = officeWith([text]);
    expect(office.sheet()["GEO 901"]).toMatchObject({ state: "broken", catalog: text });
    expect(office.apply({ "GEO 901": "GEO 102" }).status).toBe(0);
    expect([office.import([text]).status, office.stateOf("GEO 901")]).toEqual([0, "confirmed"]);
  });

  test("is not made of a text that an earlier release imported", () => {
    expect(withSumsAlone("> a 2.5 average\n\nGEO 101").check("GEO 901", "GEO 101").status).toBe("error");
  });
});

describe("when the catalog changes", () => {
  test("a confirmed rule stays in force and says so, until it is confirmed again", () => {
    const office = officeWith([OLD]);
    office.apply({ "GEO 901": "GEO 101" });
    const confirmed = office.read(FILE);
    const { status, stdout } = office.import([NEW], "--json");
    expect([status, JSON.parse(stdout).changed, office.read(FILE)]).toEqual([1, ["geo/GEO 901.prereq"], confirmed]);
    expect(office.check("GEO 901", "GEO 101")).toMatchObject({
      status: "met",
      rule: { state: "changed" },
      warnings: [expect.stringContaining("has changed")],
    });
    expect(JSON.parse(office.run("lint", "--json").stdout)).toMatchObject({
      errors: 1,
      findings: [{ check: "changed" }],
      states: { changed: 1 },
    });
    expect(office.sheet()["GEO 901"]).toMatchObject({
      catalog: NEW,
      reading: "GEO 101.",
      why: expect.stringContaining(OLD),
    });
    office.apply({ "GEO 901": "GEO 301" });
    expect([office.stateOf("GEO 901"), office.run("lint").status, office.import([NEW]).status]).toEqual([
      "confirmed",
      0,
      0,
    ]);
  });

  test.each([
    ["confirmed", `> ${OLD}\nGEO 101.`],
    ["clear", "GEO 101."],
  ])("a %s rule that someone wrote is changed by words, and not by spacing", (state, text) => {
    const office = officeWith([OLD]);
    office.write({ [FILE]: text });
    const after = (published) => [office.import([published]).status, office.stateOf("GEO 901")];
    expect(after(" A feel  for\nrocks ,\u00a0as in GEO 101 ")).toEqual([0, state]);
    expect([after(NEW), after(NEW), after(""), after(OLD)]).toEqual([...Array(3).fill([1, "changed"]), [0, state]]);
  });

  test("a rule whose text is gone can be dropped on a sheet", () => {
    const office = officeWith(["GEO 101"]);
    office.apply({ "GEO 901": "ok" });
    office.import([""]);
    expect(office.check("GEO 901").status).toBe("not-met");
    office.apply({ "GEO 901": "none" });
    expect(office.check("GEO 901")).toMatchObject({ status: "met", rule: { state: "confirmed" } });
  });

  test("a rule for a course that had no text is changed when it gets one", () => {
    const office = officeWith([""]);
    office.write({ [FILE]: "GEO 101." });
    expect([office.import([""]).status, office.import(["GEO 102"]).status]).toEqual([0, 1]);
  });

  test("a rule is followed to another folder", () => {
    const office = officeWith([OLD]);
    office.apply({ "GEO 901": "GEO 101" });
    mkdirSync(join(office.cwd, "rules/earth"));
    renameSync(join(office.cwd, FILE), join(office.cwd, "rules/earth/GEO 901.prereq"));
    expect([office.import([OLD]).status, office.import([NEW]).status]).toEqual([0, 1]);
  });

  test("a script is changed too, but not for a comment that only looks like a quotation", () => {
    const office = withScript("// > 60 credits\ncredits() > 60");
    expect([office.import([OLD]).status, office.stateOf("GEO 901"), office.run("lint").status]).toEqual([
      0,
      "clear",
      0,
    ]);
    office.apply({ "GEO 901": "ok" });
    expect(office.read(SCRIPT)).toBe(`// > ${OLD}\n// Confirmed by Geology\n// > 60 credits\ncredits() > 60\n`);
    expect([office.stateOf("GEO 901"), office.import([NEW]).status]).toEqual(["confirmed", 1]);
  });

  test("a record of sums alone tells whether an edited rule is changed", () => {
    expect(withSumsAlone(OLD, "GEO 101.").import([OLD.replace(" ", "  ")]).status).toBe(0);
    const office = withSumsAlone(OLD, "GEO 101.");
    expect([NEW, NEW, OLD].map((text) => office.import([text]).status)).toEqual([1, 1, 0]);
  });

  test("a rule that was written before any import is not changed by the first", () => {
    expect(officeWith(undefined, { [FILE]: "GEO 101." }).import([OLD]).status).toBe(0);
  });

  test("a dated rule that quotes the present text takes over from the one before", () => {
    const office = officeWith([OLD]);
    office.apply({ "GEO 901": "GEO 101" });
    office.write({ "rules/geo/GEO 901@Fall 2027.prereq": `> ${NEW}\nGEO 301.` });
    const after = (text) => [
      office.import([text]).status,
      ...[TERM, "Fall 2027"].map((term) => office.check("GEO 901", "", term).rule.state),
    ];
    expect(after(OLD)).toEqual([0, "confirmed", "confirmed"]);
    expect(after(NEW)).toEqual([0, "confirmed", "confirmed"]);
    expect(after("GEO 103")).toEqual([1, "confirmed", "changed"]);
  });

  test("each dated rule is held against its own term's rows", () => {
    const office = officeWith();
    const importBanner = (later) => {
      const header = "SUBJ_CODE,CRSE_NUMB,TERM_CODE_EFF,SEQNO,CONNECTOR,SUBJ_CODE_PREQ,CRSE_NUMB_PREQ";
      office.write({ "b.csv": `${header}\nGEO,901,Fall 2020,1,,GEO,101\nGEO,901,Fall 2027,1,,GEO,${later}\n` });
      return office.run("import", "b.csv", "--out", "rules").status;
    };
    importBanner(102);
    const names = Object.keys(office.sheet());
    expect(names).toContain("GEO 901@Fall 2027");
    expect(office.apply(Object.fromEntries(names.map((name) => [name, "ok"]))).status).toBe(0);
    expect([importBanner(102), importBanner(103)]).toEqual([0, 1]);
    const states = [TERM, "Fall 2027"].map((term) => office.check("GEO 901", "", term).rule.state);
    expect(states).toEqual(["confirmed", "changed"]);
  });
});

test("an audit and its report say how many registrations rest on changed and doubtful rules", () => {
  const office = officeWith([OLD, "GEO 101/102", "GEO 101"]);
  office.apply({ "GEO 901": "GEO 101" });
  office.import([NEW, "GEO 101/102", "GEO 101"]);
  office.write({
    "t.csv": "student,course,grade,term\nS1,GEO 101,A,Fall 2025\nS2,GEO 101,A,Fall 2025\n",
    "r.csv": "student,course\nS1,GEO 901\nS1,GEO 902\nS2,geo902\nS2,GEO 903\n",
  });
  const audit = (out) =>
    office.run("audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM, "--out", out);
  const said = "1 registration rests on 1 changed rule and 2 registrations rest on 1 doubtful rule";
  expect(audit("a.csv")).toMatchObject({ status: 0, stderr: expect.stringContaining(said) });
  audit("a.html");
  expect(office.read("a.html")).toContain(said);
  expect(office.read("a.html")).toMatch(/<b>GEO 902<\/b>.*doubtful rule<\/span><\/summary>/);
});
