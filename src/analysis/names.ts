// The programs, exams and approvers that rules name, and whether the records know them by those names.
import type { Place } from "../base/problem.ts";
import { nameKey } from "../base/words.ts";
import type { Parameter, PreludeFunction } from "../engine/functions/entry.ts";
import { argumentsOf } from "../engine/prepass/arguments.ts";
import { constantText, preludeFunction } from "../engine/prepass/tree.ts";
import { nodesUsedBy } from "../engine/prepass/usage.ts";
import type { Vetted } from "../engine/prepass/vet.ts";
import type { Rulebook } from "../engine/rules/rulebook.ts";
import type { StudentDetails } from "../records/transcript/student.ts";
import { NAME_KINDS, type NameKind, nearestNames } from "../records/university/names.ts";
import type { Course } from "../records/university/university.ts";

export interface Naming {
  kind: NameKind;
  name: string;
  place: Place;
}

export const NAMED_BY: Partial<Record<Parameter, NameKind>> = {
  program: "programs",
  exam: "exams",
  approver: "approvers",
};

/** The kind of name that a function of the prelude takes, if any. */
export const nameKindOf = ({ parameters: [first] }: PreludeFunction): NameKind | undefined => first && NAMED_BY[first];

/** The names that a script spells out, in its own file or in the shared statements that it uses. */
export function namingsIn(script: Vetted): Naming[] {
  const own = new Set(script.nodes);
  return nodesUsedBy(script).flatMap((call) => {
    const signature = call.type === "CallExpression" && preludeFunction(call.callee);
    const kind = signature && nameKindOf(signature);
    if (!kind) return [];
    const tree = own.has(call) ? script : (script.shared.find(({ nodes }) => nodes.includes(call)) as Vetted);
    return argumentsOf(call, signature, tree).flatMap(({ parameter, node, written }) => {
      const name = parameter === "role" ? undefined : constantText(node);
      return name === undefined ? [] : { kind, name, place: tree.source.place(written.start, written.end) };
    });
  });
}

/** By kind and key: how the records spell each name that they have. */
export type RecordedNames = Record<NameKind, Map<string, string>>;

export function recordedNames(students: Iterable<StudentDetails>): RecordedNames {
  const spellings = { programs: new Set<string>(), exams: new Set<string>(), approvers: new Set<string>() };
  for (const { programs = [], minors = [], scores = [], approvals = [] } of students) {
    for (const name of [...programs, ...minors]) spellings.programs.add(name);
    for (const { exam } of scores) spellings.exams.add(exam);
    for (const { by } of approvals) spellings.approvers.add(by);
  }
  const keyed = (kind: NameKind): Map<string, string> =>
    new Map([...spellings[kind]].map((name) => [nameKey(name), name]));
  return { programs: keyed("programs"), exams: keyed("exams"), approvers: keyed("approvers") };
}

/** A name that rules use and no record answers to. */
export interface UnmatchedName {
  kind: NameKind;
  name: string;
  /** Whose rules or exceptions use it. */
  courses: Course[];
  /** What the records have that it may mean. */
  nearest: string[];
}

export function unmatchedNamesIn(rulebook: Rulebook, courses: Course[], recorded: RecordedNames): UnmatchedName[] {
  const { names } = rulebook.university.settings;
  const strangers = new Map<string, UnmatchedName>();
  for (const course of courses) {
    for (const { kind, name } of rulebook
      .scriptsFor(course)
      .flatMap((rule) => (rule.checklist?.tests ? [] : namingsIn(rule.vetted)))) {
      if (names[kind].keysOf(name).some((key) => recorded[kind].has(key))) continue;
      const key = `${NAME_KINDS[kind]} ${nameKey(name)}`;
      const stranger = strangers.get(key) ?? {
        kind,
        name,
        courses: [],
        nearest: nearestNames(name, recorded[kind].values()),
      };
      if (!stranger.courses.includes(course)) stranger.courses.push(course);
      strangers.set(key, stranger);
    }
  }
  return [...strangers.values()].sort((a, b) => b.courses.length - a.courses.length);
}
