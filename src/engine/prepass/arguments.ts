// The arguments of prelude calls, where they can be read. A typo behind `||` must not wait for the student who reaches it.
import type { AnyNode, CallExpression, ObjectExpression } from "acorn";
import { STANDINGS } from "../../../prelude/protocol.ts";
import { problemsOf, refuse } from "../../base/problem.ts";
import { didYouMean, listOf, nameKey, plural, quote, tidy } from "../../base/words.ts";
import { askedLevel } from "../../records/transcript/level.ts";
import { readSelector } from "../../records/university/selector.ts";
import type { University } from "../../records/university/university.ts";
import type { Parameter, PreludeFunction, ValueType } from "../functions/entry.ts";
import { KIND_NAMES, kindOf, reportUncalled } from "./kinds.ts";
import {
  constantText,
  keyName,
  preludeFunction,
  propertyName,
  type ReportProblem,
  readsPoints,
  resolved,
  type Tree,
} from "./tree.ts";

interface Expectation {
  kinds: ValueType[];
  example: string;
  /** The hint for a value of another kind, where following the example could change what was meant. */
  instead?: string;
  /** What the keys hold, where it may be an object. */
  options?: Record<string, Parameter>;
  /** Refuses a constant that is of the right kind, but wrong. */
  check?(value: string, university: University): unknown;
}

/** "MATH 300-399" has the shape of one code, and would match no course. */
export function checkCode(code: string, university: University): void {
  const [, subject, from = "", to = ""] = /^(\D+?) ?(\d{3,4}) ?- ?(\d{3,4})$/.exec(tidy(code)) ?? [];
  if (!university.course(code).listed && from.endsWith("00") && from.length === to.length && from < to)
    refuse(
      `${quote(code)} is not a range of courses`,
      `write courses(${quote(`${subject} ${from}..${to}`)}), or list this code in catalog.csv`,
    );
}

const GRADE: Expectation = {
  kinds: ["string", "number"],
  example: 'a grade, such as "C" or 2.5',
  check: (grade, { settings }) => settings.grades.points(grade),
};

const NAME: Expectation = { kinds: ["string", "array"], example: "a name in quotes" };

const EXPECTED: Record<Parameter, Expectation> = {
  course: {
    kinds: ["string"],
    example: 'one course code, such as "MATH 101"',
    check: checkCode,
  },
  grade: GRADE,
  minimum: { ...GRADE, kinds: ["string", "number", "object"], options: { min: "grade", withinYears: "years" } },
  recency: {
    kinds: ["object"],
    example: "{ withinYears: 2 }",
    instead: 'write a minimum as score("SAT") >= 600, and an age as { withinYears: 2 }',
    options: { withinYears: "years" },
  },
  years: { kinds: ["number"], example: "a number of years" },
  gpaOptions: {
    kinds: ["object"],
    example: '{ level: "undergraduate" }',
    instead: 'put several courses in square brackets, and write a level as { level: "undergraduate" }',
    options: { level: "level" },
  },
  level: { kinds: ["string"], example: 'a level, such as "undergraduate"', check: askedLevel },
  codes: { kinds: ["string", "array"], example: "a course code or a list of them", check: checkCode },
  program: { kinds: ["string", "array", "object"], example: "a name in quotes", options: { as: "role" } },
  role: {
    kinds: ["string"],
    example: '"major" or "minor"',
    check: (role) =>
      ["major", "minor"].includes(role) ||
      refuse(`${quote(role)} is no way to be in a program`, 'write "major" or "minor"'),
  },
  which: {
    kinds: ["string", "array"],
    example: 'courses, such as "MATH 300+" or "#tag"',
    check: (which, university) => readSelector(which, university).kind === "course" && checkCode(which, university),
  },
  item: {
    kinds: ["boolean", "string", "array", "object"],
    options: { passed: "codes", concurrent: "codes", enrolled: "codes", min: "grade", withinYears: "years" },
    example: "a condition, a course code or a list",
    check: checkCode,
  },
  count: {
    kinds: ["number"],
    example: "a whole number",
    check: (n) => /^\d+$/.test(n) || refuse(`${n} is not a whole number`, "write 1, 2, 3…"),
  },
  standing: {
    kinds: ["string"],
    example: 'a standing, such as "junior"',
    check: (level) =>
      STANDINGS.some((known) => known === nameKey(level)) ||
      refuse(`${quote(level)} is not a standing`, didYouMean(level, STANDINGS) ?? `use ${listOf(STANDINGS, "or")}`),
  },
  numbers: { kinds: ["array", "number"], example: "a list of numbers" },
  exam: NAME,
  approver: NAME,
  label: { kinds: ["string"], example: "a label in quotes" },
  condition: { kinds: ["boolean"], example: "a condition" },
};

/** What a key holds, in an object that is given for this parameter. */
export const optionOf = (parameter: Parameter, key: string): Parameter | undefined =>
  Object.entries(EXPECTED[parameter].options ?? {}).find(([name]) => name === key)?.[1];

export interface Argument {
  parameter: Parameter;
  /** The argument, or an item of it where it is a list. */
  node: AnyNode;
  /** What to point at: `node`, unless that is in another file. */
  written: AnyNode;
}

const MOST_ITEMS = 10_000;

/** The values of an object of options, unless it has a key that is not known to be one. */
function optionsIn({ properties }: ObjectExpression, parameter: Parameter): [Parameter, AnyNode][] | undefined {
  const { options = {} } = EXPECTED[parameter];
  const known = properties.flatMap((property): [Parameter, AnyNode][] => {
    const key = property.type === "Property" ? (keyName(property) ?? "") : "";
    return property.type === "Property" && Object.hasOwn(options, key)
      ? [[options[key] as Parameter, property.value]]
      : [];
  });
  return known.length > 0 && known.length === properties.length ? known : undefined;
}

/** A prelude call's arguments, with lists and constants opened. */
export function argumentsOf(call: CallExpression, { parameters }: PreludeFunction, { source }: Tree): Argument[] {
  const spread = call.arguments.findIndex(({ type }) => type === "SpreadElement");
  const found: Argument[] = [];
  const opened = new Set<AnyNode>();
  const open = (parameter: Parameter, given: AnyNode, elsewhere?: AnyNode): void => {
    const expression = given.type === "SpreadElement" ? given.argument : given;
    const node = resolved(expression);
    const foreign =
      elsewhere ?? (expression.type === "Identifier" && expression.binding?.source !== source ? expression : undefined);
    const options = node.type === "ObjectExpression" ? optionsIn(node, parameter) : undefined;
    if (options && !opened.has(node)) {
      opened.add(node);
      for (const [inner, value] of options) open(inner, value, foreign);
    } else if (node.type !== "ArrayExpression" || !EXPECTED[parameter].kinds.includes("array")) {
      if (given === expression)
        found.push({ parameter, node, written: foreign ?? (node.type === "Literal" ? node : given) });
    } else if (!opened.has(node) && opened.add(node).size < MOST_ITEMS) {
      for (const element of node.elements) if (element) open(parameter, element, foreign);
    }
  };
  call.arguments.forEach((argument, index) => {
    const parameter = parameters[Math.min(index, parameters.length - 1)];
    // After a spread, only a repeating parameter is sure of its place.
    const placed = spread < 0 || index < spread || (spread >= parameters.length - 1 && parameter === "item");
    if (parameter && placed) open(parameter, argument);
  });
  return found;
}

/** `all(list)` and `any(list)` would lose a minimum grade, and ask `passed` in the place of another function. */
const forSeveralCourses = (name: string): string =>
  `call ${name}(…) once for each course, or in list.every(…) or list.some(…)`;

function checkArgument(
  { parameter, node, written }: Argument,
  { name, parameters }: PreludeFunction,
  university: University,
  report: ReportProblem,
): void {
  const { kinds, example, instead, check, options } = EXPECTED[parameter];
  const kind = kindOf(node);
  if (kind === "function") {
    reportUncalled(written, report);
  } else if (kind && !kinds.includes(kind)) {
    const hint =
      parameter === "course" && kind === "array" ? forSeveralCourses(name) : (instead ?? `give it ${example}`);
    report(written, `${name}() takes ${example} here, not ${KIND_NAMES[kind]}`, hint);
  } else if (node.type === "ObjectExpression" && options && !optionsIn(node, parameter)) {
    report(written, `${name}() does not take this object`, `write out its keys: ${listOf(Object.keys(options), "or")}`);
  } else {
    const constant =
      constantText(node) ?? (node.type === "Literal" && kind === "number" ? String(node.value) : undefined);
    try {
      if (constant !== undefined) check?.(constant, university);
    } catch (error) {
      const [{ message, hint = "" }] = problemsOf(error);
      const secondCourse = parameter === "minimum" && /\p{L}.*\d/u.test(constant ?? "");
      const several = parameters[0] === "which" ? "put several courses in square brackets" : forSeveralCourses(name);
      report(written, message, secondCourse ? several : hint);
    }
  }
}

/** Where grades are numerals, a number in a minimum is a grade's name. One that was worked out may be points instead. */
function checkNumeral({ parameter, node, written }: Argument, report: ReportProblem): void {
  const isName =
    node.type === "Literal" ||
    kindOf(node) === "string" ||
    (node.type === "MemberExpression" && propertyName(node) === "grade");
  if ((parameter === "minimum" || parameter === "grade") && !isName)
    report(
      written,
      "on this scale a number may be a grade's name or its points, and this script works with both",
      'write the grade out, or compare points: grade("A 1") >= grade("B 1")',
    );
}

const FOR_TOO_MANY: Partial<Record<Parameter, string>> = {
  which: "put several courses in square brackets, and compare the result with a minimum",
  numbers: "put the numbers in square brackets",
};

export function checkArguments(tree: Tree, shared: Tree[], university: University, report: ReportProblem): void {
  const mayMixUp = university.settings.grades.scale.hasNumerals && [tree, ...shared].some(readsPoints);
  for (const call of tree.nodes) {
    const signature = call.type === "CallExpression" && preludeFunction(call.callee);
    if (!signature) continue;
    const { name, parameters, required, variadic } = signature;
    const given = call.arguments.some(({ type }) => type === "SpreadElement") ? required : call.arguments.length;
    if (given < required) {
      report(
        call,
        `${name}() needs ${EXPECTED[parameters[given] as Parameter].example}`,
        "add it between the parentheses",
      );
    } else if (given > parameters.length && !variadic) {
      const hint =
        FOR_TOO_MANY[parameters[0] as Parameter] ?? "ask one thing at a time, and join the conditions with && or ||";
      report(call, `${name}() takes at most ${plural(parameters.length, "argument")}`, hint);
    } else {
      for (const argument of argumentsOf(call, signature, tree)) {
        checkArgument(argument, signature, university, report);
        if (mayMixUp) checkNumeral(argument, report);
      }
    }
  }
}
