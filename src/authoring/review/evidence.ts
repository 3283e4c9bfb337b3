// What a student system's exports show about which questions matter.
import { type RecordedNames, recordedNames } from "../../analysis/names.ts";
import { refuse } from "../../base/problem.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { readInput } from "../../records/input/file.ts";
import { readStudents, type TranscriptFiles } from "../../records/transcript/read.ts";
import { readRoster } from "../../records/transcript/roster.ts";
import { courseKey } from "../../records/university/course-code.ts";
import type { University } from "../../records/university/university.ts";

export interface Evidence {
  names?: RecordedNames;
  /** By course key. */
  registrations?: Map<string, number>;
}

export interface EvidenceFiles extends Partial<TranscriptFiles> {
  roster?: string;
}

async function registrationsIn(file: string, university: University): Promise<Map<string, number>> {
  const { codes, courses } = await readRoster(await readInput(file), undefined, university);
  const counts = new Map<string, number>();
  for (const course of courses) {
    const key = courseKey(codes[course] as string);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

export async function readEvidence(
  { transcript, scores, approvals, roster }: EvidenceFiles,
  { university }: Rulebook,
): Promise<Evidence> {
  if (transcript === undefined && (scores ?? approvals) !== undefined)
    refuse("scores and approvals belong to a transcript", "give one too");
  const students =
    transcript === undefined ? undefined : await readStudents({ transcript, scores, approvals }, university);
  return {
    names: students && recordedNames(students.everyone()),
    registrations: roster === undefined ? undefined : await registrationsIn(roster, university),
  };
}
