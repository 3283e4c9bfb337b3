import { problemsOf, refuse } from "../../base/problem.ts";
import { didYouMean, plural, quote, tidy } from "../../base/words.ts";
import type { Document } from "../input/document.ts";
import { type InputFile, readInput } from "../input/file.ts";
import { jsonTable, openData } from "../input/open.ts";
import { Table } from "../input/table.ts";
import type { Term } from "../university/terms.ts";
import type { University } from "../university/university.ts";
import { studentFromJson } from "./from-json.ts";
import { unknownRepeatWarning } from "./repeat-code.ts";
import type { Student } from "./student.ts";
import { Students } from "./students.ts";
import { addApprovals } from "./table/approvals.ts";
import { studentsFromTable, transcriptLayout } from "./table/attempts.ts";
import { addScores } from "./table/scores.ts";

export interface TranscriptFiles {
  transcript: string;
  scores?: string;
  approvals?: string;
}

/** JSON is one transcript, a list of transcripts, or a list of rows. */
function studentsFromJson(file: string, document: Document, university: University, term?: Term): Students {
  const { value } = document;
  const students = new Students(file);
  if (!Array.isArray(value)) {
    students.add(studentFromJson(document, university));
    return students;
  }
  if (!value.some((item) => Array.isArray(item?.courses))) {
    return studentsFromTable(jsonTable(file, document, transcriptLayout(university.settings)), university, term);
  }
  value.forEach((item, index) => {
    const id = ["string", "number"].includes(typeof item?.id) ? tidy(String(item.id)) : "";
    if (id === "" && value.length > 1)
      refuse("this transcript has no id", "give each one an id", document.place([index]));
    try {
      if (students.ids.find(id) !== undefined)
        refuse(`${quote(id)} has two transcripts`, "join them", document.place([index]));
      students.add(studentFromJson({ value: item, place: (path) => document.place([index, ...path]) }, university));
    } catch (error) {
      students.fault(students.enter(id), problemsOf(error));
    }
  });
  return students;
}

export interface TranscriptInputs {
  transcript: InputFile;
  scores?: InputFile;
  approvals?: InputFile;
}

export async function readInputs({ transcript, scores, approvals }: TranscriptFiles): Promise<TranscriptInputs> {
  return {
    transcript: await readInput(transcript),
    scores: scores === undefined ? undefined : await readInput(scores),
    approvals: approvals === undefined ? undefined : await readInput(approvals),
  };
}

/** Programs, standing and attributes are those that hold in `term`, or else the latest. */
export async function studentsOf(
  { transcript, scores, approvals }: TranscriptInputs,
  university: University,
  term?: Term,
): Promise<Students> {
  const data = await openData(transcript, transcriptLayout(university.settings));
  const students =
    data instanceof Table
      ? studentsFromTable(data, university, term)
      : studentsFromJson(transcript.name, data, university, term);
  const unknownRepeats = unknownRepeatWarning(students.attemptDetails.values);
  if (unknownRepeats) students.warnings.push({ ...unknownRepeats, file: transcript.name });
  if (scores) await addScores(students, scores, university.settings);
  if (approvals) await addApprovals(students, approvals, university);
  return students;
}

export const readStudents = async (files: TranscriptFiles, university: University, term?: Term): Promise<Students> =>
  studentsOf(await readInputs(files), university, term);

/** The student with this id, or the only one. */
export function chooseStudent(students: Students, id: string | undefined): Student {
  const ids = students.ids.values;
  const place = { file: students.file };
  if (ids.length === 0)
    refuse("the table has no rows", "for a student with no courses, give one row with the id alone", place);
  if (id === undefined) {
    if (ids.length === 1) return students.get(0);
    const [stray] = students.strays;
    if (stray) refuse(stray.message, stray.hint, stray);
    const some = ids.slice(0, 3).map(quote).join(", ") + (ids.length > 3 ? ", …" : "");
    refuse(`the file has ${plural(ids.length, "student")}: ${some}`, "choose one with --student ID", place);
  }
  if (ids.length === 1 && ids[0] === "")
    refuse("the transcript does not say whose it is", "leave out --student, or add the id", place);
  return students.get(
    students.ids.find(tidy(id)) ??
      refuse(`there is no student ${quote(id)}`, didYouMean(id, ids) ?? "check the id", place),
  );
}
