// The settings that most often explain a GPA that is not the registrar's, each as what it would do to a record.
import { quote } from "../../../base/words.ts";
import { RepeatMark } from "../../../records/transcript/repeat-code.ts";
import type { Attempt } from "../../../records/transcript/student.ts";
import type { AttemptResult } from "../../../records/transcript/students.ts";
import type { GradeKind } from "../../../records/university/grades.ts";
import type { Settings } from "../../../records/university/settings.ts";

export interface CandidateSetting {
  /** What to change in institution.yaml. */
  text: string;
  repeats?: Settings["repeats"];
  reread?(attempt: Attempt): Attempt;
}

const REPEATS: Settings["repeats"][] = ["best", "latest", "all"];

const LETTERS: Record<string, number> = { A: 4, B: 3, C: 2, D: 1 };

/** What a plus and a minus add to a letter. */
const STEPS = [
  [0.3, -0.3],
  [0.33, -0.33],
  [0.333, -0.333],
  [0.34, -0.33],
  [0.4, -0.3],
  [0.25, -0.25],
  [0.5, -0.25],
  [0, 0],
] as const;

/** A table that has more than this many marks or codes has something else in that column. */
const MOST_CODES = 20;

/** Gives the grades of these names those points, which puts them in the GPA. */
const regrading =
  (points: Map<string, number>) =>
  (attempt: Attempt): Attempt => {
    const { grade } = attempt;
    return points.has(grade.name)
      ? { ...attempt, grade: { ...grade, kind: "scored", points: points.get(grade.name) } }
      : attempt;
  };

function scales({ grades }: Settings): CandidateSetting[] {
  const own = [...grades.scale.named.values()];
  if (Object.entries(LETTERS).some(([letter, points]) => grades.scale.find(letter) !== points)) return [];
  return STEPS.flatMap(([plus, minus]) =>
    [4, 4 + plus].map((top) => {
      const steps: Record<string, number> = { "+": plus, "-": minus };
      const letters = own.map(([name, points]): [string, number] => {
        const stepped = (LETTERS[name.charAt(0)] ?? NaN) + (steps[name.slice(1)] ?? NaN);
        return [name, Number.isNaN(stepped) ? points : Number(Math.min(top, stepped).toFixed(3))];
      });
      const text = `grades: { letters: { ${letters.map(([name, points]) => `${name}: ${points}`).join(", ")} } }`;
      return { text, reread: regrading(new Map(letters)) };
    }),
  );
}

const MAY_BE_FAILS: GradeKind[] = ["noCredit", "ungraded", "withdrawn"];

const asFail = (name: string): CandidateSetting => ({
  text: `${quote(name)}: 0 among grades.letters`,
  reread: regrading(new Map([[name, 0]])),
});

const asExcluded = (code: string): CandidateSetting => ({
  text: `statuses: { excluded: [${quote(code)}] }`,
  reread: (attempt) =>
    attempt.details?.repeat === code
      ? { ...attempt, details: { ...attempt.details, repeat: RepeatMark.Excluded } }
      : attempt,
});

/** Groups of settings, of which at most one each can be chosen. `results` are all that the transcripts' rows say. */
export function candidateSettings(settings: Settings, results: AttemptResult[]): CandidateSetting[][] {
  const distinct = (names: string[]): string[] => [...new Set(names)].sort().slice(0, MOST_CODES);
  const marks = distinct(results.flatMap(({ grade }) => (MAY_BE_FAILS.includes(grade.kind) ? grade.name : [])));
  const known: string[] = Object.values(RepeatMark);
  const codes = distinct(results.flatMap(({ details }) => details?.repeat ?? [])).filter(
    (code) => !known.includes(code),
  );
  return [
    REPEATS.filter((repeats) => repeats !== settings.repeats).map((repeats) => ({
      text: `repeats: ${repeats}`,
      repeats,
    })),
    scales(settings),
    ...marks.map((name) => [asFail(name)]),
    ...codes.map((code) => [asExcluded(code)]),
  ];
}
