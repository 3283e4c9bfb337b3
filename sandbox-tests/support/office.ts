import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { folderWith, student, TERM, write } from "./campus.ts";
import { prereq } from "./command.ts";

const LISTED = ["GEO 101", "GEO 102", "GEO 103", "GEO 301"];

export const rowsIn = (csv) => Papa.parse(csv.replace(/^\ufeff/, ""), { header: true, skipEmptyLines: true }).data;

/** A registrar's office that has imported these texts, as the rules of GEO 901, GEO 902 and so on. */
export function officeWith(texts, files = {}) {
  const cwd = folderWith(files);
  const run = (...args) => prereq(args, { cwd });
  const office = {
    cwd,
    run,
    write: (more) => write(cwd, more),
    read: (path) => readFileSync(join(cwd, path), "utf8"),
    import(published, ...args) {
      const rows = [...LISTED.map((code) => [code, ""]), ...published.map((text, at) => [`GEO ${901 + at}`, text])];
      write(cwd, { "c.csv": Papa.unparse([["course", "prerequisites"], ...rows]) });
      return run("import", "c.csv", "--out", "rules", ...args);
    },
    /** By course. */
    sheet(...args) {
      run("review", "--sheet", "sheet.csv", ...args);
      return Object.fromEntries(rowsIn(office.read("sheet.csv")).map((row) => [row.course, row]));
    },
    /** Sends back the rows that have these answers, by course. */
    apply(answers, { rows = office.sheet(), by = "Geology" } = {}) {
      const filled = Object.entries(answers).map(([course, answer]) => ({ ...rows[course], answer }));
      write(cwd, { "back.csv": Papa.unparse(filled) });
      return run("review", "--apply", "back.csv", "--by", by);
    },
    check(course, record = "", term = TERM) {
      write(cwd, { "s.json": JSON.stringify(student(record)) });
      return JSON.parse(run("check", course, "--transcript", "s.json", "--term", term, "--json").stdout);
    },
    stateOf: (course) => office.check(course).rule?.state ?? "broken",
  };
  if (texts) office.import(texts);
  return office;
}
