import { advise } from "../advice/decide.ts";
import type { Problem } from "../base/problem.ts";
import { type Checker, errorDecision } from "../decision/checker.ts";
import type { Decision, Status } from "../decision/decision.ts";
import type { Question, Ruling } from "../decision/ruling.ts";
import type { StudentRecord } from "../sandbox/record.ts";
import type { Term } from "../university/terms.ts";
import type { Course } from "../university/university.ts";
import type { Batch } from "./batch.ts";
import { Records } from "./records.ts";
import type { Labels } from "./registration.ts";

/** One registration, decided. */
export interface Row {
  student: string;
  labels?: Labels;
  course: Pick<Course, "code" | "title">;
  department: string;
  status: Status;
  /** Missing where it was not asked for. */
  decision?: Decision;
  /** Whether a table is at fault for the error, and not the course. */
  hasFault?: boolean;
}

/** Decides batches on one thread. */
export class Auditor {
  private readonly checker: Checker;
  private readonly term: Term;
  private records: Records | undefined;

  constructor(checker: Checker, term: Term) {
    this.checker = checker.onLeash();
    this.term = term;
  }

  /** Gets these courses' rules ready, which can be done while another thread still reads the transcripts. */
  async prepare(codes: string[]): Promise<void> {
    const record = this.checker.recordOf({ attempts: [] }, { term: this.term });
    const courses = codes.flatMap((code) => this.checker.rulebook.find(code) ?? []);
    await this.checker.trace(await this.checker.judge(courses.map((course) => ({ record, course }))));
  }

  /** Explanations take most of the time, so only the rulings that `explains` picks get a decision. Errors always do. */
  async rows(batch: Batch, explains: (ruling: Ruling) => boolean, advises = false): Promise<Row[]> {
    const { checker, term } = this;
    const { rulebook } = checker;
    this.records ??= new Records(checker, term, batch);
    const { courses } = this.records;
    const records = this.records.of(batch);
    const questions: Question[] = [];
    batch.rowStudents.forEach((student, row) => {
      if (student >= 0)
        questions.push({
          record: records[student] as StudentRecord,
          course: courses[batch.rowCourses[row] as number] as Course,
        });
    });
    const rulings = await checker.judge(questions);
    const explained = rulings.filter((ruling) => ruling.status === "error" || explains(ruling));
    const decisions = await (advises ? advise(checker, explained) : checker.explain(explained));

    let [nextRuling, nextDecision] = [0, 0];
    return batch.rowCourses.map((number, row): Row => {
      const known = courses[number];
      const course = known ?? { code: batch.codes[number] as string };
      const department = known ? rulebook.departments.of(known) : "";
      const labels = batch.labels?.[row];
      const fault = batch.faults.get(row);
      if (fault) {
        const decision = errorDecision(fault.id, course, fault.problems as [Problem]);
        return { student: fault.id, labels, course, department, status: "error", decision, hasFault: true };
      }
      const ruling = rulings[nextRuling++] as Ruling;
      const { id = "" } = ruling.record.student;
      const decision = explained[nextDecision] === ruling ? decisions[nextDecision++] : undefined;
      return { student: id, labels, course, department, status: ruling.status, decision };
    });
  }
}
