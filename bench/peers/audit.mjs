// What the three peers share: the script that a registrar's programmer would write around a rule engine.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import Papa from "papaparse";

const POINTS = { A: 4, "A-": 3.7, "B+": 3.3, B: 3, "B-": 2.7, "C+": 2.3, C: 2, "C-": 1.7, D: 1, F: 0 };

function eachRow(file, visit) {
  Papa.parse(readFileSync(file, "utf8"), { header: true, skipEmptyLines: true, step: ({ data }) => visit(data) });
}

function readStudents() {
  const students = new Map();
  eachRow("transcripts.csv", ({ student: id, course, grade, credits, major }) => {
    if (!students.has(id))
      students.set(id, { points: new Map(), inProgress: [], repeats: [], credits: 0, expected: 0, major: major ?? "" });
    const student = students.get(id);
    if (student.points.has(course)) student.repeats.push(course);
    if (grade === "IP") student.inProgress.push(course);
    else student.points.set(course, POINTS[grade]);
    if (grade !== "F") student[grade === "IP" ? "expected" : "credits"] += Number(credits);
  });
  return students;
}

const attemptsAt = (course, { points, inProgress, repeats }) =>
  Number(points.has(course) || inProgress.includes(course)) + repeats.filter((code) => code === course).length;

/**
 * Audits the campus in the current folder into the file that the first argument names.
 * `compile({ groups, least, credits, mostAttempts })` gives a function to a verdict, or the promise of one, from a
 * student's `{ points, credits, major, attempts }`. The points are by course, and the attempts are at this one.
 */
export async function auditWith(compile) {
  const mostAttempts = existsSync("rules/policies") ? 3 : undefined;
  const rules = new Map();
  for (const { course, groups, min, credits } of JSON.parse(readFileSync("rules.json", "utf8"))) {
    rules.set(course, compile({ groups, least: POINTS[min] ?? 0.7, credits, mostAttempts }));
  }
  const students = readStudents();
  const roster = [];
  eachRow("roster.csv", (row) => roster.push(row));

  const lines = ["student,course,eligible,status"];
  for (const { student: id, course } of roster) {
    const student = students.get(id);
    const { points, inProgress, credits, expected, major } = student;
    const attempts = mostAttempts && attemptsAt(course, student);
    const holds = async (points, credits) => rules.get(course)({ points, credits, major, attempts });
    const hopeful = () => new Map([...points, ...inProgress.map((code) => [code, 4])]);
    let status = "met";
    if (!(await holds(points, credits)))
      status = inProgress.length > 0 && (await holds(hopeful(), credits + expected)) ? "conditional" : "not-met";
    lines.push(`${id},${course},${status !== "not-met"},${status}`);
  }
  writeFileSync(process.argv[2], `${lines.join("\n")}\n`);
}
