// Requirements as a script that a programmer would be content to take over. Each condition has a line of its own,
// which remembers the words that it came from.
import { STANDINGS } from "../../prelude/protocol.ts";
import { isNew } from "../base/collections.ts";
import { capitalize } from "../base/words.ts";
import { titleWords } from "./lexicon.ts";
import type { Reader } from "./reader.ts";
import type { CourseSet, Provisos, Remark, Requirement } from "./requirement.ts";
import type { Span } from "./words.ts";

export interface Line {
  text: string;
  span: Span;
}

const literal = (value: string | number): string => JSON.stringify(value).replace(/[\u2028\u2029]/g, " ");
const call = (name: string, ...args: (string | undefined)[]): string =>
  `${name}(${args.filter((arg) => arg !== undefined).join(", ")})`;
const minimum = ({ min, withinYears }: Provisos): string | undefined =>
  withinYears ? JSON.stringify({ min, withinYears }) : min === undefined ? undefined : literal(min);
const list = (items: string[]): string => `[${items.map(literal).join(", ")}]`;

const indented = (lines: Line[]): Line[] => lines.map((line) => ({ ...line, text: `  ${line.text}` }));
const endedWith = (lines: Line[], end: string): Line[] =>
  lines.map((line, index) => (index === lines.length - 1 ? { ...line, text: line.text + end } : line));
const wrapped = (open: string, lines: Line[], span: Span): Line[] => [
  { text: open, span },
  ...indented(lines),
  { text: ")", span },
];

class ScriptWriter {
  private readonly reader: Reader;
  /** By variable. */
  private readonly constants = new Map<string, Line & { set: CourseSet }>();

  constructor(reader: Reader) {
    this.reader = reader;
  }

  write(requirements: Requirement[], remarks: Remark[]): Line[] {
    const nowhere = { start: 0, end: 1 };
    const verdict = requirements.length > 0 ? this.chain("all", requirements) : [{ text: "true", span: nowhere }];
    const comments = remarks.map(({ text, ...span }) => ({ text: `// Not enforced: ${text}`, span }));
    const heading = [...comments, ...this.constants.values()];
    return [...heading, ...(heading.length > 0 ? [{ text: "", span: nowhere }] : []), ...endedWith(verdict, ";")];
  }

  /** The argument that selects a set: a variable, where the author gave it a name. */
  private which(set: CourseSet, span: Span): string {
    const items = [...set.courses.map(({ code }) => code), ...set.patterns];
    const value = items.length === 1 && set.name === undefined ? literal(items[0] as string) : list(items);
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

  private passedIn(set: CourseSet, provisos: Provisos, span: Span): string {
    const passed = call("courses", this.which(set, span), minimum(provisos));
    if (set.excluded.length === 0) return passed;
    return `${passed}.filter((course) => !courses(${list(set.excluded.map(({ code }) => code))}).includes(course))`;
  }

  private operand(requirement: Requirement): Line[] {
    if (requirement.kind === "all" || requirement.kind === "any")
      return wrapped("(", this.chain(requirement.kind, requirement.parts), requirement);
    if (requirement.kind !== "count") return [{ text: this.condition(requirement), span: requirement }];
    const { quantifier, n, parts } = requirement;
    const courses = parts.flatMap((part) =>
      part.kind === "course" && (part.timing ?? "earlier") === "earlier" ? part : [],
    );
    const [first] = courses;
    // Given as codes, a cross-listed course counts once.
    if (first?.min !== undefined && courses.length === parts.length && courses.every(({ min }) => min === first.min)) {
      return [
        {
          text: call(
            quantifier,
            `${n}`,
            call("courses", list(courses.map(({ course }) => course.code)), minimum(first)),
          ),
          span: requirement,
        },
      ];
    }
    const seen = new Set<string>();
    const items = parts
      .filter((part) => part.kind !== "course" || isNew(seen, part.course.identity))
      .map((part) =>
        part.kind === "course" && courses.includes(part) && part.min === undefined
          ? [{ text: literal(part.course.code), span: part }]
          : part.kind === "course" && this.reader.lexicon.university.settings.substitutes.length > 0
            ? [
                {
                  text: JSON.stringify({
                    [{ earlier: "passed", either: "concurrent", together: "enrolled" }[part.timing ?? "earlier"]]:
                      part.course.code,
                    min: part.min,
                  }),
                  span: part,
                },
              ]
            : this.operand(part),
      );
    return wrapped(
      `${quantifier}(${n},`,
      items.flatMap((item) => endedWith(item, ",")),
      requirement,
    );
  }

  private chain(kind: "all" | "any", parts: Requirement[]): Line[] {
    const flat = (each: Requirement[]): Requirement[] =>
      each.flatMap((part) => (part.kind === kind ? flat(part.parts) : part));
    const operands = flat(parts);
    const [only] = operands;
    if (operands.length === 1 && (only?.kind === "all" || only?.kind === "any"))
      return this.chain(only.kind, only.parts);
    const operator = kind === "all" ? " &&" : " ||";
    return operands.flatMap((part, index) =>
      endedWith(this.operand(part), index < operands.length - 1 ? operator : ""),
    );
  }

  private refuseTiming(span: Span): never {
    return this.reader.refuse(
      span,
      "only listed courses can be taken in the same term",
      "list the courses by their codes",
    );
  }

  private checkGradable(requirement: Provisos & Span): void {
    if (requirement.timing === "together" && requirement.min !== undefined)
      this.reader.refuse(
        requirement,
        "a course of the same term has no grade yet",
        'delete the grade, or write "may be taken concurrently"',
      );
  }

  private condition(requirement: Requirement): string {
    switch (requirement.kind) {
      case "course": {
        const { course, timing = "earlier" } = requirement;
        this.checkGradable(requirement);
        return call(
          { earlier: "passed", either: "concurrent", together: "enrolled" }[timing],
          literal(course.code),
          minimum(requirement),
        );
      }
      case "countIn":
        return call(
          "because",
          literal(capitalize(requirement.label)),
          call(requirement.quantifier, `${requirement.n}`, this.counted(requirement)),
        );
      case "credits": {
        const { set, least, timing = "earlier" } = requirement;
        if (timing !== "earlier") this.refuseTiming(requirement);
        if (set?.excluded.length) return `credits(${this.passedIn(set, requirement, requirement)}) >= ${least}`;
        const min = minimum(requirement);
        return `${call("credits", set ? this.which(set, requirement) : min && '"*"', min)} >= ${least}`;
      }
      case "gpa":
        if (requirement.set?.excluded.length)
          this.reader.refuse(requirement, 'a GPA cannot use "without"', "list the courses that count");
        return `${call("gpa", requirement.set && this.which(requirement.set, requirement))} >= ${requirement.least}`;
      case "score": {
        const score = call("score", literal(requirement.exam), minimum(requirement));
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
        return call("inProgram", ...requirement.names.map(literal), requirement.as && `{ as: "${requirement.as}" }`);
      case "approval":
        return call("approved", literal(requirement.by));
      case "untaken":
        return `!${call(requirement.isThisTerm ? "enrolled" : "taken", literal(requirement.course.code))}`;
      case "not":
        return `!${this.condition(requirement.part)}`.replace(/^!!/, "");
      default:
        throw new Error(`a ${requirement.kind} takes more than a line`);
    }
  }

  private counted(requirement: Requirement & { kind: "countIn" }): string {
    const { set, timing = "earlier", min } = requirement;
    if (set.patterns.length > 0)
      return timing === "earlier" ? this.passedIn(set, requirement, requirement) : this.refuseTiming(requirement);
    if (timing === "earlier")
      return min === undefined ? this.which(set, requirement) : this.passedIn(set, requirement, requirement);
    this.checkGradable(requirement);
    const test = timing === "either" ? call("concurrent", "course", minimum(requirement)) : "enrolled(course)";
    return `[${this.which(set, requirement)}].flat().map((course) => ${test})`.replace(
      /^\[(\w+|\[.*\])\]\.flat\(\)/,
      "$1",
    );
  }
}

export const writeScript = (reader: Reader, requirements: Requirement[]): Line[] =>
  new ScriptWriter(reader).write(requirements, reader.remarks);
