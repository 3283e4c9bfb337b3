// Start here. A registrar checks our GPA against the official one before anything else. This folder finds the students
// for whom they differ, and the settings under which most would agree. No verdict depends on it.
import { memo, sumBy } from "../../../base/collections.ts";
import type { Problem } from "../../../base/problem.ts";
import { listOf, numeral, plural } from "../../../base/words.ts";
import { gpaOf } from "../../../engine/record/gpa.ts";
import { recordOf } from "../../../engine/record/record.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { type Roster, studentsOn } from "../../../records/transcript/roster.ts";
import type { Student } from "../../../records/transcript/student.ts";
import { type Students, unpacked } from "../../../records/transcript/students.ts";
import type { Settings } from "../../../records/university/settings.ts";
import type { Term } from "../../../records/university/terms.ts";
import { University } from "../../../records/university/university.ts";
import { type CandidateSetting, candidateSettings } from "./candidates.ts";

/** Settings are tried on this many of the students who differ, and as many of the others. The best is tried on all. */
const SAMPLE = 150;

/** A setting that explains a smaller share of the differences may do so by chance. */
const LEAST_EXPLAINED = 0.1;

/** Further decimals are a computer's noise. */
const MOST_DECIMALS = 4;
const NOISE = 1e-9;

/** As the table writes them. JSON and a spreadsheet drop trailing zeros, and nobody rounds 4.0-scale GPAs to integers. */
function decimalsOf(officials: number[], written: number): number {
  const most = officials.reduce((found, gpa) => Math.max(found, `${gpa}`.split(".")[1]?.length ?? 0), written);
  return Math.min(MOST_DECIMALS, most || (officials.some((gpa) => gpa > 10) ? 0 : 2));
}

/** Whether the official GPA is ours, rounded or cut short. Student systems write 0 where there is none. */
const isSameGpa = (ours: number | undefined, official: number, decimals: number): boolean =>
  (ours ?? 0) >= official - 10 ** -decimals / 2 - NOISE && (ours ?? 0) < official + 10 ** -decimals - NOISE;

const sampleOf = <Item>(items: Item[]): Item[] => items.filter((_, at) => at % Math.ceil(items.length / SAMPLE) === 0);

/** Takes the setting that helps most, and then the next, for as long as one helps. */
function bestSettings(
  groups: CandidateSetting[][],
  score: (settings: CandidateSetting[]) => number,
): CandidateSetting[] {
  let best = { settings: [] as CandidateSetting[], score: score([]) };
  for (let start: typeof best | undefined; start !== best; ) {
    start = best;
    for (const group of groups) {
      const others = start.settings.filter((setting) => !group.includes(setting));
      for (const settings of group.map((setting) => [...others, setting])) {
        const tried = { settings, score: score(settings) };
        if (tried.score > best.score) best = tried;
      }
    }
  }
  return best.settings;
}

function hintFor(settings: CandidateSetting[], left: number): string {
  if (settings.length === 0)
    return "no usual setting explains it: check that the table has every term and its repeat marks, and the grades' points";
  const texts = settings.map(({ text }) => text);
  const outcome = left === 0 ? "all would agree" : `only ${numeral(left)} would differ`;
  return `${outcome} with this in institution.yaml: ${listOf(texts, "and")}`;
}

/** One warning, where the GPA of some of these rows' students is not the one that their transcript gives. */
export function officialGpaWarning(
  { roster, rows, rulebook, term }: { roster: Roster; rows: number[]; rulebook: Rulebook; term: Term },
  students: Students,
): Problem | undefined {
  const officials = [...students.everyone()].flatMap(({ officialGpa }) => officialGpa ?? []);
  if (officials.length === 0) return undefined;
  const decimals = decimalsOf(officials, students.gpaDecimals);
  const numbers = studentsOn(roster, students);
  const audited = [...new Set(rows.flatMap((row) => numbers[roster.students[row] as number] ?? []))];
  const packed = students.pack(audited.filter((number) => !students.problems(number)));
  const studentAt = (at: number): Student => unpacked(packed, at, students.courses);
  const { settings, catalog } = rulebook.university;
  const universityWith = memo((repeats: Settings["repeats"]) => new University({ ...settings, repeats }, catalog));

  function gpaUnder(changes: CandidateSetting[], student: Student, asOf: Term | undefined): number | undefined {
    const attempts = changes.reduce((own, { reread }) => (reread ? own.map(reread) : own), student.attempts);
    const repeats = changes.find((change) => change.repeats)?.repeats ?? settings.repeats;
    return gpaOf(recordOf({ ...student, attempts }, { term: asOf }, universityWith(repeats)));
  }

  function differs(changes: CandidateSetting[], student: Student): boolean {
    // The official GPA may already have grades of the audit's term, or of later ones.
    const hasLater = student.attempts.some(
      (each) => each.grade.kind === "scored" && (each.term?.index ?? -1) >= term.index,
    );
    return (hasLater ? [term, undefined] : [term]).every((asOf) => {
      const ours = gpaUnder(changes, student, asOf);
      return !Number.isNaN(ours) && !isSameGpa(ours, student.officialGpa as number, decimals);
    });
  }

  const compared = packed.details.flatMap(({ officialGpa }, at) => (officialGpa === undefined ? [] : at));
  const differingUnder = (changes: CandidateSetting[]): number[] =>
    compared.filter((at) => differs(changes, studentAt(at)));
  const differing = new Set(differingUnder([]));
  const [first] = differing;
  if (first === undefined) return undefined;

  const samples = [[...differing], compared.filter((at) => !differing.has(at))].map((all) => ({
    size: all.length,
    sample: sampleOf(all).map(studentAt),
  }));
  const agreeingUnder = (changes: CandidateSetting[]): number =>
    sumBy(
      samples,
      ({ size, sample }) => (sample.filter((each) => !differs(changes, each)).length * size) / (sample.length || 1),
    );
  const likely = bestSettings(
    candidateSettings(settings, packed.results),
    (changes) => agreeingUnder(changes) - changes.length * LEAST_EXPLAINED * differing.size,
  );
  const left = likely.length > 0 ? differingUnder(likely).length : differing.size;

  const example = studentAt(first);
  const shown = (gpa: number | undefined): string => gpa?.toFixed(decimals) ?? "none";
  const count = `${numeral(differing.size)} of ${plural(compared.length, "student")}`;
  return {
    message: `the GPA differs from the official one for ${count}: ${example.id ?? "one"} has ${shown(gpaUnder([], example, term))} here, and officially ${shown(example.officialGpa)}`,
    file: students.file,
    hint: hintFor(left < differing.size ? likely : [], left),
  };
}
