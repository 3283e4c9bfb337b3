// The options that several commands share, and reading what they name.

import { type CheckOptions, situationOf } from "../../engine/decision/check-options.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { withCache } from "../../engine/rules/cache.ts";
import { type Folder, scanFolder } from "../../engine/rules/folder.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { chooseStudent, readStudents, type TranscriptFiles } from "../../records/transcript/read.ts";
import { inFolder, warn, warnOfRows } from "./output.ts";

export interface StudentOptions extends TranscriptFiles, CheckOptions {
  rules: string;
  student?: string;
  json?: boolean;
}

const opened = (folder: Folder): Promise<Rulebook> => inFolder(folder.root, () => Rulebook.open(folder));

export const openRulebook = (root: string): Promise<Rulebook> => opened(scanFolder(root));

/** Uses the compiled rules' cache, since an adviser asks about one large folder again and again. */
export const openForAdvice = (root: string): Promise<Rulebook> => opened(withCache(scanFolder(root)));

export async function readRecord(checker: Checker, options: StudentOptions): Promise<StudentRecord> {
  const { university } = checker.rulebook;
  const situation = situationOf(options, university, "--");
  const students = await readStudents(options, university, situation.term);
  const student = chooseStudent(students, options.student);
  warnOfRows(students.warnings);
  const unlisted = (situation.alongside ?? []).flatMap((course) => university.unlisted(course) ?? []);
  warn(unlisted.map((problem) => ({ field: "--with", ...problem })));
  return checker.recordOf(student, situation);
}
