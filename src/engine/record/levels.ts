// Which level's rows make a GPA, where a student has studied at several.
import type { Attempt, Student } from "../../records/transcript/student.ts";
import { byTime } from "./timing.ts";

const levelOf = ({ details }: Attempt): string | undefined => details?.level;

/** A senior who takes a graduate course is still an undergraduate. */
function ownLevel({ level, standing }: Student): string | undefined {
  if (!standing || (level && level !== "graduate" && level !== "undergraduate")) return level;
  return standing === "graduate" ? standing : "undergraduate";
}

/** Of two levels that end in one term, the one with more rows is the student's, and the other a visit. */
function latestLevel(graded: Attempt[]): string | undefined {
  const levels = [...new Set(graded.flatMap((attempt) => levelOf(attempt) ?? []))].sort().reverse();
  if (levels.length < 2) return levels[0];
  const spans = levels.map((level) => {
    const rows = graded.filter((attempt) => levelOf(attempt) === level).sort(byTime);
    return { level, count: rows.length, last: rows.at(-1)?.term?.index ?? -1 };
  });
  return spans.sort((a, b) => b.last - a.last || b.count - a.count)[0]?.level;
}

/** The level of a GPA over these attempts that asks for none: the student's own, or else the latest that has grades. */
function usualLevel(student: Student, graded: Attempt[]): string | undefined {
  const own = ownLevel(student);
  return own && graded.some((attempt) => levelOf(attempt) === own) ? own : latestLevel(graded);
}

/**
 * Gives whether one of these attempts is in their GPA, at the level that a rule asks for or else the usual one. A row
 * without a level is taken for an undergraduate one, and for one of the student's own level.
 */
export function levelTest(student: Student, graded: Attempt[], asked?: string): (attempt: Attempt) => boolean {
  const level = asked ?? usualLevel(student, graded);
  const takesUnstated = !asked || asked === "undergraduate" || asked === ownLevel(student);
  return (attempt) => (levelOf(attempt) ? levelOf(attempt) === level : takesUnstated);
}
