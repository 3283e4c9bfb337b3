// Turns what a script passes into what the record is keyed by, or says what is wrong with it.
import { ask, RuleError, remembered } from "./host.ts";
import { NO_MINIMUM, type Provisos } from "./protocol.ts";

const LONGEST_TEXT = 200;

export const isCollection = (value: unknown): value is Set<unknown> | Map<unknown, unknown> =>
  value instanceof Set || value instanceof Map;

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  if (isCollection(value)) return "a Set or Map, which [...it] makes a list of";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function text(value: unknown, expected: string): string {
  if (typeof value === "string" && value.length <= LONGEST_TEXT && value.trim() !== "") return value;
  throw new RuleError(`expected ${expected}, but got ${describe(value)}`);
}

export const knownCourses = new Map<unknown, number>();
export const courseOf = remembered(
  (code: unknown) => ask("course", text(code, 'a course code such as "MATH 101"')),
  knownCourses,
);

export const knownPoints = new Map<unknown, number>();
export const pointsOf = remembered(
  (grade: unknown) =>
    ask("points", Number.isFinite(grade) ? (grade as number) : text(grade, 'a grade such as "C" or 2.5')),
  knownPoints,
);

export const isOptions = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !isCollection(value);

export function checkKeys(options: object, ...known: string[]): void {
  const key = Object.keys(options).find((each) => !known.includes(each));
  if (key !== undefined) throw new RuleError(`${describe(key)} means nothing here`, `use ${known.join(" or ")}`);
}

export function yearsOf({ withinYears }: Provisos): number | undefined {
  if (withinYears === undefined || (typeof withinYears === "number" && withinYears > 0)) return withinYears;
  throw new RuleError(`expected a number of years, but got ${describe(withinYears)}`, "write { withinYears: 2 }");
}

/** The least points, and the most years ago, of a minimum grade or of `Provisos`. */
export function barOf(min: unknown): [least: number, years?: number] {
  if (!isOptions(min)) return [min === undefined ? NO_MINIMUM : pointsOf(min)];
  checkKeys(min, "min", "withinYears");
  return [min.min === undefined ? NO_MINIMUM : pointsOf(min.min), yearsOf(min)];
}

export const nameOf = remembered((name: unknown) => ask("name", text(name, "a name in quotes")));

const namesOf = (kind: "programs" | "exams" | "approvers"): ((name: unknown) => string[]) =>
  remembered((name: unknown) => ask("names", kind, text(name, "a name in quotes")));

export const [programsOf, examsOf, approversOf] = [namesOf("programs"), namesOf("exams"), namesOf("approvers")];

export const codeOf = remembered((id: number) => ask("code", id));

export interface CourseFilter {
  /** The course that it names, if it is a code. */
  named: number | null;
  selects(code: number): boolean;
}

const selectorOf = remembered((which: unknown): CourseFilter => {
  const selector = text(which, 'courses such as "MATH 101", "MATH 300+" or "#tag"');
  return { named: ask("named", selector), selects: remembered((code: number) => ask("selects", selector, code)) };
});

export const selectorsOf = (which: unknown): CourseFilter[] =>
  typeof which === "string" ? [selectorOf(which)] : [which].flat(Infinity).map((each) => selectorOf(each));

/** For a function that was given more than it takes. `list.every(passed)` would take an index for a grade. */
export function tooMany(name: string): never {
  throw new RuleError(
    `${name}() was given more arguments than it takes`,
    `call it once for each; with a list method write (course) => ${name}(course)`,
  );
}
