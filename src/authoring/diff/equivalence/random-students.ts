// Random students to try where logic finds none: for a script that cannot be followed, or a setting such as `repeats`.
import { STANDINGS } from "../../../../prelude/protocol.ts";
import { namingsIn } from "../../../analysis/names.ts";
import { unlessRefused } from "../../../base/problem.ts";
import { constantText, isGlobal, propertyName } from "../../../engine/prepass/tree.ts";
import { nodesUsedBy } from "../../../engine/prepass/usage.ts";
import type { Rule } from "../../../engine/rules/rule.ts";
import { coursesOf } from "../../../records/university/selector.ts";
import type { Term } from "../../../records/university/terms.ts";
import type { Course, University } from "../../../records/university/university.ts";
import { type TranscriptRow, USUAL_CREDITS } from "./student-from-facts.ts";
import type { WitnessCandidate } from "./witness.ts";

const MOST_COURSES = 40;
const MOST_FROM_A_SET = 6;
const MOST_TRIES = 12;

/** Picks pseudo-random items from a fixed seed, so that a report is the same in every run. */
function seededPicker(): <Item>(items: readonly Item[]) => Item {
  let state = 1;
  return <Item>(items: readonly Item[]) => {
    state = (state * 48271) % 0x7fffffff;
    return items[state % items.length] as Item;
  };
}

/** Endless students, made of the courses, names and numbers that the scripts mention, or the catalogs dispute. */
export function* randomCandidates(
  scripts: Rule[],
  universities: University[],
  disputed: string[],
  { checked, term, sections }: { checked: Course; term: Term; sections: string[] },
): Generator<WitnessCandidate, never> {
  const [university] = universities as [University];
  const { grades, terms } = university.settings;
  const nodes = scripts.flatMap(({ vetted }) => nodesUsedBy(vetted));
  const texts = [...new Set(nodes.flatMap((node) => constantText(node) ?? []))];
  const numbers = [
    0,
    ...nodes.flatMap((node) => (node.type === "Literal" && typeof node.value === "number" ? node.value : [])),
  ]
    .flatMap((number) => [number - 1, number, number + 1])
    .filter((number) => number >= 0);
  const named = (kind: string): string[] =>
    scripts.flatMap(({ vetted }) => namingsIn(vetted)).flatMap((each) => (each.kind === kind ? each.name : []));
  const attributes = nodes.flatMap((node) =>
    node.type === "MemberExpression" &&
    node.object.type === "MemberExpression" &&
    propertyName(node.object) === "attributes"
      ? (propertyName(node) ?? [])
      : [],
  );
  const related = universities.flatMap((each) =>
    [...texts, ...disputed.slice(0, MOST_FROM_A_SET)]
      .flatMap((text) => unlessRefused(() => coursesOf([text], each).slice(0, MOST_FROM_A_SET)) ?? [])
      .flatMap((course) => [...each.equivalents(course), ...each.standInsFor(course).flat()]),
  );
  const seesRegistration = nodes.some((node) => isGlobal(node, "registration"));
  const courses = [...(seesRegistration ? [checked] : []), ...related].slice(0, MOST_COURSES);
  const codes = [...new Set([...courses.map(({ code }) => code), "OTHER 100"])];
  const parts = seesRegistration ? texts.filter((text) => text.trim() === text && text !== "") : [];
  const letters = [...grades.scale.named.values()].map(([name]) => name);
  const marks = [...letters, ...numbers.filter((number) => number <= grades.scale.highest), ...grades.marksOf(), 0];
  const top = grades.scale.nameOf(grades.scale.top);

  const pick = seededPicker();
  const maybe = (items: string[]): string | undefined => (items.length > 0 ? pick([undefined, ...items]) : undefined);
  const row = (course: string, grade: TranscriptRow["grade"], ago: number, credits?: number): TranscriptRow => ({
    course,
    grade,
    term: terms.at(term.index - ago).name,
    credits,
  });
  const oddRows = (code: string): TranscriptRow[] => {
    const tries = pick([1, 1, 2, 2, Math.min(MOST_TRIES, Math.ceil(pick(numbers)))]);
    const [latest, credits] = [
      pick([0, 1, 1, 1, 1 + terms.perYear * MOST_TRIES]),
      pick([undefined, USUAL_CREDITS, pick(numbers)]),
    ];
    return Array.from({ length: tries }, (_, index) =>
      row(code, pick([pick(marks), top, 0]), latest + tries - 1 - index, credits),
    );
  };
  for (;;) {
    // Most of a student is plain, so that a rule with many conditions is sometimes met.
    const [share, odd] = [pick([0, 0.3, 0.6, 0.9, 1]), [pick(codes), pick(codes)]];
    const has = (): boolean => pick([0.1, 0.3, 0.5, 0.7, 0.9]) < share;
    const usualRows = (code: string): TranscriptRow[] => (has() ? [row(code, top, 1, USUAL_CREDITS)] : []);
    const transcript = {
      courses: codes.flatMap((code) => (odd.includes(code) ? oddRows(code) : usualRows(code))),
      id: pick([undefined, ...texts]),
      programs: named("programs").filter(has),
      standing: pick([undefined, pick(STANDINGS)]),
      scores: Object.fromEntries(
        named("exams")
          .filter(has)
          .map((exam) => [exam, pick(numbers)]),
      ),
      approvals: named("approvers")
        .filter(has)
        .map((by) => ({ course: checked.code, by })),
      attributes: Object.fromEntries(
        attributes.filter(has).map((name) => [name, pick([true, pick(numbers), pick(texts)])]),
      ),
    };
    yield {
      course: checked.code,
      transcript,
      term: term.name,
      section: maybe([...sections, ...parts]),
      part: maybe(parts),
    };
  }
}
