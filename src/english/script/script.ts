// A requirement as a readable script. Each condition has a line of its own,
// which remembers the words that it came from.
import { STANDINGS } from "../../../prelude/protocol.ts";
import type { Place } from "../../base/problem.ts";
import { capitalize } from "../../base/words.ts";
import type { Course, University } from "../../records/university/university.ts";
import {
  asksNothing,
  type CourseProvisos,
  type CourseSet,
  coursesIn,
  type OfKind,
  partsOf,
  type Remark,
  type Requirement,
} from "../requirement.ts";
import { titleWords } from "../words/lexicon.ts";
import type { Span } from "../words/words.ts";
import { literal } from "./literal.ts";

export interface ScriptLine {
  text: string;
  span: Span;
  /** Where its code was written, if that was in a definition. */
  definition?: Place;
}

const TESTS = { earlier: "passed", either: "concurrent", together: "enrolled" } as const;

const call = (name: string, ...args: (string | undefined | false)[]): string =>
  `${name}(${args.filter(Boolean).join(", ")})`;
const codesOf = (courses: Course[]): string[] => courses.map(({ code }) => code);

function object(values: Record<string, string | number | string[] | undefined>): string {
  const given = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${literal(value)}`,
  );
  return `{ ${given.join(", ")} }`;
}

const minimum = ({ min, withinYears }: CourseProvisos): string | undefined =>
  withinYears ? object({ min, withinYears }) : min === undefined ? undefined : literal(min);

const indented = (lines: ScriptLine[]): ScriptLine[] => lines.map((line) => ({ ...line, text: `  ${line.text}` }));
const endedWith = (lines: ScriptLine[], end: string): ScriptLine[] =>
  lines.map((line, index) => (index === lines.length - 1 ? { ...line, text: line.text + end } : line));
const wrapped = (open: string, lines: ScriptLine[], span: Span): ScriptLine[] => [
  { text: open, span },
  ...indented(lines),
  { text: ")", span },
];

class ScriptWriter {
  private readonly university: University;
  /** By variable. */
  private readonly constants = new Map<string, ScriptLine & { set: CourseSet }>();

  constructor(university: University) {
    this.university = university;
  }

  write(requirement: Requirement, remarks: Remark[]): ScriptLine[] {
    const nowhere = { start: 0, end: 1 };
    const verdict = asksNothing(requirement) ? [{ text: "true", span: nowhere }] : this.chain("all", [requirement]);
    const comments = remarks.map(({ text, ...span }) => ({ text: `// Not enforced: ${text}`, span }));
    const heading = [...comments, ...this.constants.values()];
    return [...heading, ...(heading.length > 0 ? [{ text: "", span: nowhere }] : []), ...endedWith(verdict, ";")];
  }

  /** The argument that selects a set: a variable, where the author gave it a name. */
  private which(set: CourseSet, span: Span): string {
    const items = [...codesOf(set.courses), ...set.patterns];
    const value = literal(items.length === 1 && set.name === undefined ? (items[0] as string) : items);
    if (set.name === undefined) return value;
    const words = titleWords(set.name).filter(
      (word, index, all) => index < all.length - 1 || !/^(course|class)/.test(word),
    );
    let variable = `${words.map((word, index) => (index > 0 ? capitalize(word) : word)).join("")}Courses`
      .replace(/^(?=\d)/, "_")
      .replace(/[^\p{ID_Continue}]/gu, "");
    while (this.constants.has(variable) && this.constants.get(variable)?.set !== set) variable += "_";
    if (!this.constants.has(variable))
      this.constants.set(variable, { text: `const ${variable} = ${value};`, span, set });
    return variable;
  }

  private passedIn(set: CourseSet, provisos: CourseProvisos & Span): string {
    const passed = call("courses", this.which(set, provisos), minimum(provisos));
    if (set.excluded.length === 0) return passed;
    return `${passed}.filter((course) => !courses(${literal(codesOf(set.excluded))}).includes(course))`;
  }

  private chain(kind: "all" | "any", parts: Requirement[]): ScriptLine[] {
    const flat = (each: Requirement[]): Requirement[] =>
      each.flatMap((part) => (asksNothing(part) ? [] : part.kind === kind ? flat(part.parts) : part));
    const operands = flat(parts);
    const [only] = operands;
    if (operands.length === 1 && (only?.kind === "all" || only?.kind === "any"))
      return this.chain(only.kind, only.parts);
    const operator = kind === "all" ? " &&" : " ||";
    return operands.flatMap((part, index) =>
      endedWith(this.operand(part), index < operands.length - 1 ? operator : ""),
    );
  }

  private operand(requirement: Requirement): ScriptLine[] {
    switch (requirement.kind) {
      case "all":
      case "any": {
        const lines = this.chain(requirement.kind, requirement.parts);
        return lines.length === 1 ? lines : wrapped("(", lines, requirement);
      }
      case "phrase":
        return wrapped(
          `because(${literal(capitalize(requirement.label))},`,
          this.chain("all", requirement.parts),
          requirement,
        );
      case "not": {
        const [part] = requirement.parts;
        const [first, ...rest] = (
          part.kind === "credits" ? wrapped("(", this.operand(part), part) : this.operand(part)
        ) as [ScriptLine];
        return [{ ...first, span: requirement, text: `!${first.text}`.replace(/^!!/, "") }, ...rest];
      }
      case "script": {
        const { code, parts, definition } = requirement;
        const lines = code.flatMap((text, index) => [
          { text, span: requirement, definition },
          ...(parts[index] ? wrapped("(", this.chain("all", [parts[index]]), requirement) : []),
        ]);
        return wrapped("(", lines, requirement);
      }
      case "count":
        return this.count(requirement);
      case "nothing":
        return [{ text: "false", span: requirement }];
      default:
        return [{ text: this.condition(requirement), span: requirement }];
    }
  }

  /** Courses that are given as codes or as options count once. Conditions count as they come. */
  private count(requirement: OfKind<"count">): ScriptLine[] {
    const { quantifier, n, parts } = requirement;
    const alike = (part: Requirement): OfKind<"course"> | undefined => {
      const [first, ...others] = part.kind === "any" ? part.parts : [part];
      const isSame = (other: Requirement): boolean =>
        other.kind === "course" &&
        first?.kind === "course" &&
        minimum(other) === minimum(first) &&
        other.timing === first.timing;
      return first?.kind === "course" && others.every(isSame) ? first : undefined;
    };
    const first = alike({ ...requirement, kind: "any" });
    if (first && minimum(first) && (first.timing ?? "earlier") === "earlier") {
      const courses = call("courses", literal(codesOf(coursesIn(requirement))), minimum(first));
      return [{ text: call(quantifier, `${n}`, courses), span: requirement }];
    }
    const overlaps = this.university.couldFillTwo(parts.map(coursesIn));
    const items = parts.map((part): ScriptLine[] => {
      const option = alike(part);
      const { min, withinYears, timing = "earlier" } = option ?? {};
      if (part.kind === "course" && timing === "earlier" && !minimum(part))
        return [{ text: literal(part.course.code), span: part }];
      return option && overlaps
        ? [{ text: object({ [TESTS[timing]]: codesOf(coursesIn(part)), min, withinYears }), span: part }]
        : this.operand(part);
    });
    return wrapped(
      `${quantifier}(${n},`,
      items.flatMap((item) => endedWith(item, ",")),
      requirement,
    );
  }

  private condition(requirement: Requirement): string {
    switch (requirement.kind) {
      case "course":
        return call(TESTS[requirement.timing ?? "earlier"], literal(requirement.course.code), minimum(requirement));
      case "countIn":
        return call(
          "because",
          literal(capitalize(requirement.label)),
          call(requirement.quantifier, `${requirement.n}`, this.counted(requirement)),
        );
      case "credits": {
        const { set, least, isExclusive } = requirement;
        const floor = `${isExclusive ? ">" : ">="} ${least}`;
        if (set?.excluded.length) return `credits(${this.passedIn(set, requirement)}) ${floor}`;
        const min = minimum(requirement);
        return `${call("credits", set ? this.which(set, requirement) : min && '"*"', min)} ${floor}`;
      }
      case "gpa": {
        const { set, level, least } = requirement;
        const options = level && `{ level: ${literal(level)} }`;
        return `${call("gpa", set ? this.which(set, requirement) : options && '"*"', options)} >= ${least}`;
      }
      case "score": {
        const score = call("score", literal(requirement.exam), minimum({ withinYears: requirement.withinYears }));
        return requirement.most === undefined
          ? `${score} >= ${requirement.least}`
          : `(${score} >= ${requirement.least} && ${score} <= ${requirement.most})`;
      }
      case "standing": {
        const [from, above] = [STANDINGS[requirement.from] as string, STANDINGS[requirement.to + 1]];
        if (above === undefined) return call("standing", literal(from));
        return requirement.from === 0
          ? `!standing(${literal(above)})`
          : `(standing(${literal(from)}) && !standing(${literal(above)}))`;
      }
      case "program":
        return call("inProgram", ...requirement.names.map(literal), requirement.as && object({ as: requirement.as }));
      case "approval": {
        const approved = call("approved", literal(requirement.by));
        return requirement.about ? call("because", literal(capitalize(requirement.about)), approved) : approved;
      }
      case "untaken":
        return `!${call(requirement.isThisTerm ? "enrolled" : "taken", literal(requirement.course.code))}`;
      default:
        throw new Error(`a ${requirement.kind} with ${partsOf(requirement).length} parts has no script`);
    }
  }

  private counted(requirement: OfKind<"countIn">): string {
    const { set, timing = "earlier", min, withinYears } = requirement;
    if (timing !== "earlier")
      return set.courses.map(({ code }) => object({ [TESTS[timing]]: code, min, withinYears })).join(", ");
    return set.patterns.length === 0 && !minimum(requirement)
      ? this.which(set, requirement)
      : this.passedIn(set, requirement);
  }
}

export const writeScript = (requirement: Requirement, remarks: Remark[], university: University): ScriptLine[] =>
  new ScriptWriter(university).write(requirement, remarks);
