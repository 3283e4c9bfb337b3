// A script that is being typed seldom parses, so only its brackets, commas and quotes are read.
import { STANDINGS } from "../../../../prelude/protocol.ts";
import { NAMED_BY } from "../../../analysis/names.ts";
import { distinctBy } from "../../../base/collections.ts";
import type { Parameter } from "../../../engine/functions/entry.ts";
import { FUNCTIONS } from "../../../engine/functions/table.ts";
import { optionOf } from "../../../engine/prepass/arguments.ts";
import { isFunction } from "../../../engine/prepass/tree.ts";
import { policyReachOf, reachOf } from "../../../engine/rules/layout.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { COURSE_PARAMETERS } from "../../lint/references.ts";
import { declarationOf, sharedNames } from "../mentions/script.ts";
import { preludeHelp } from "../prelude-help.ts";
import { type Candidate, completing, coursesOf, gradesOf, namesOf, type Suggestion, valuesOf } from "./suggestion.ts";

const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(["'`])(?:\\.|(?!\1)[^\\\n])*(\1)?|([\w$]+)\s*([(:])?|[()[\]{},]/g;

const LONGEST_CHAIN = 100;

/** The brackets that are open at the cursor. A call's have its name, and an object's the key last seen. */
interface Bracket {
  callee?: string;
  commas: number;
  key?: string;
}

interface Surroundings {
  brackets: Bracket[];
  isInComment: boolean;
  /** What has been typed of the string that the cursor is in. */
  quoted?: string;
}

function surroundingsAfter(before: string): Surroundings {
  const brackets: Bracket[] = [];
  for (const { 0: token, 1: quote, 2: closing, 3: name, 4: mark, index } of before.matchAll(TOKEN)) {
    const [isLast, innermost] = [index + token.length === before.length, brackets.at(-1)];
    if (isLast && token.startsWith("/")) return { brackets, isInComment: !token.endsWith("*/") };
    if (isLast && quote && !closing) return { brackets, isInComment: false, quoted: token.slice(1) };
    if (mark === "(" || /^[([{]$/.test(token)) brackets.push({ callee: name, commas: 0 });
    else if (/^[)\]}]$/.test(token)) brackets.pop();
    else if (innermost && mark === ":") innermost.key = name;
    else if (innermost && token === ",") innermost.commas++;
  }
  return { brackets, isInComment: false };
}

/** What a string is for. Outside the prelude's calls it is most often a course. */
function parameterIn(brackets: Bracket[]): Parameter | undefined {
  const at = brackets.findLastIndex(({ callee }) => callee !== undefined);
  const { callee = "", commas = 0 } = brackets[at] ?? {};
  const key = brackets.slice(at + 1).findLast((bracket) => bracket.key)?.key;
  if (callee === "exception" || callee === "policy") return key === "courses" || key === "waives" ? "which" : undefined;
  const parameters = FUNCTIONS.get(callee)?.parameters;
  if (!parameters) return "course";
  const parameter = parameters[Math.min(commas, parameters.length - 1)] as Parameter;
  return key === undefined ? parameter : optionOf(parameter, key);
}

function stringsFor(parameter: Parameter, rulebook: Rulebook): Candidate[] {
  const { university } = rulebook;
  const tags = parameter === "which" ? university.tags().map((tag) => `#${tag}`) : [];
  if (COURSE_PARAMETERS.includes(parameter)) return valuesOf(tags, "tag").concat(coursesOf(rulebook));
  if (parameter === "grade" || parameter === "minimum") return gradesOf(university);
  if (parameter === "standing") return valuesOf(STANDINGS, "standing");
  if (parameter === "role") return valuesOf(["major", "minor"], "role");
  const usual = parameter === "approver" ? valuesOf(["department", "instructor"], "approver") : [];
  const kind = NAMED_BY[parameter];
  return kind ? distinctBy([...usual, ...namesOf(university, kind)], ({ label }) => label) : [];
}

function membersOf(owner: string, { university }: Rulebook): Candidate[] {
  if (owner === "student.attributes")
    return Object.entries(university.settings.attributes).map(([label, detail]) => ({
      kind: "variable",
      label,
      detail,
    }));
  const members = preludeHelp().find(({ name }) => name === owner)?.members ?? [];
  return members.map(({ name, help }) => ({ kind: "variable", label: name, help: help || undefined }));
}

function namesInSight(rulebook: Rulebook, path: string, before: string): Candidate[] {
  const headings = { exception: reachOf(path), policy: policyReachOf(path) };
  const prelude = preludeHelp()
    .filter(({ name }) => (name !== "exception" && name !== "policy") || headings[name] !== undefined)
    .map(({ name, isFunction, signature, help }): Candidate => {
      const detail = /^function \w+(\(.*);$/.exec(signature)?.[1];
      return { kind: isFunction ? "function" : "variable", label: name, detail: detail, help };
    });
  const shared = [...sharedNames(rulebook, path)].map(
    ([label, binding]): Candidate => ({
      kind: isFunction(binding.value) ? "function" : "variable",
      label,
      detail: binding.source.file,
      help: declarationOf(binding).text,
    }),
  );
  const own = [...before.matchAll(/\b(?:const|let|function)\s+([\w$]+)(?=[\s=(])/g)].map(
    ([, label = ""]): Candidate => ({ kind: "variable", label }),
  );
  return distinctBy([...prelude, ...shared, ...own], ({ label }) => label);
}

export function suggestionsInScript(rulebook: Rulebook, path: string, before: string, isAsked: boolean): Suggestion[] {
  const { brackets, isInComment, quoted } = surroundingsAfter(before);
  if (isInComment) return [];
  if (quoted !== undefined) {
    const parameter = parameterIn(brackets);
    return parameter ? completing(before, quoted, stringsFor(parameter, rulebook)) : [];
  }
  const names = (/[\w$.?]*$/.exec(before.slice(-LONGEST_CHAIN))?.[0] ?? "").replaceAll("?", "").split(".");
  const typed = names.pop() as string;
  if (names.length > 0) return completing(before, typed, membersOf(names.join("."), rulebook));
  return typed || isAsked ? completing(before, typed, namesInSight(rulebook, path, before)) : [];
}
