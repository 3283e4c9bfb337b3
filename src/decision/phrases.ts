// The words for the arguments of a condition, and for code that has no words of its own.
import type { Provisos } from "../../prelude/protocol.ts";
import { gradeText, listOf, plural } from "../base/words.ts";
import type { Site } from "../prepass/instrument.ts";
import { constantText, methodName, propertyName } from "../prepass/tree.ts";
import type { StudentRecord } from "../sandbox/record.ts";
import { readSelector, selectorText } from "../university/selector.ts";
import type { Course, University } from "../university/university.ts";

/** Whose traced run is being worded. */
export interface Context {
  university: University;
  record: StudentRecord;
  checked: Course;
  sites: Site[];
}

/** What was required, and what the record shows. */
export interface Statement {
  required: string;
  fact?: string;
}

export const statementText = ({ required, fact }: Statement): string => (fact ? `${required}: ${fact}` : required);

/** What a call was given in the place of a minimum grade. */
export const provisosOf = (given: unknown): Provisos =>
  typeof given === "object" && given !== null ? given : { min: given as Provisos["min"] };

export function minimumText(given: unknown): string {
  const { min, withinYears } = provisosOf(given);
  const span =
    withinYears &&
    (Number.isInteger(withinYears) ? plural(withinYears, "year") : plural(Math.round(withinYears * 12), "month"));
  return (min === undefined ? "" : ` with ${gradeText(min)} or better`) + (span ? ` within the past ${span}` : "");
}

/** The `which` of a prelude call, in words. */
export function whichText(which: unknown, university: University): string {
  return (
    listOf(
      [which].flat(Infinity).map((text) => selectorText(readSelector(String(text), university))),
      "or",
    ) || "no course"
  );
}

const TEXT_TESTS = new Map([
  ["startsWith", "starts with"],
  ["endsWith", "ends with"],
  ["includes", "includes"],
]);

/** A name as words (`termsAgo` is "terms ago"), or else the code itself. */
export function codeText({ source, node }: Pick<Site, "source" | "node">): string {
  const inner = node.type === "ChainExpression" ? node.expression : node;
  const name =
    inner.type === "Identifier" ? inner.name : inner.type === "MemberExpression" ? propertyName(inner) : undefined;
  if (name !== undefined && name !== "length")
    return (
      name
        .replace(/(?<=[a-z])(?=[A-Z])|_+/g, " ")
        .toLowerCase()
        .trim() || name
    );
  const relation = inner.type === "CallExpression" && TEXT_TESTS.get(methodName(inner) ?? "");
  const [text, callee] =
    inner.type === "CallExpression" ? [inner.arguments[0] && constantText(inner.arguments[0]), inner.callee] : [];
  if (relation && text !== undefined && callee?.type === "MemberExpression")
    return `${codeText({ source, node: callee.object })} ${relation} ${text}`;
  return source.quotation(node.start, node.end);
}
