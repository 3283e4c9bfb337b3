// The rows of one of Banner's rules, in English.
import { outcomeOf, PrereqError, refuse } from "../../../base/problem.ts";
import { nameKey, quote } from "../../../base/words.ts";
import { operandText, say, UNWRITTEN } from "../../../english/choose/paraphrase.ts";
import { joined, type Requirement } from "../../../english/requirement.ts";
import { readNumber, smallNumber } from "../../../records/input/number.ts";
import type { University } from "../../../records/university/university.ts";

export const BANNER_FIELDS = [
  ...(["SUBJ_CODE", "CRSE_NUMB", "TERM_CODE_EFF", "SEQNO", "CONNECTOR", "LPAREN", "TESC_CODE", "TEST_SCORE"] as const),
  ...(["SUBJ_CODE_PREQ", "CRSE_NUMB_PREQ", "LEVL_CODE", "MIN_GRDE", "CONCURRENCY_IND", "RPAREN"] as const),
];

export type BannerField = (typeof BANNER_FIELDS)[number];

export type BannerRow = Record<BannerField, string>;

const CONTENT_FIELDS = BANNER_FIELDS.slice(BANNER_FIELDS.indexOf("CONNECTOR")).filter((field) => field !== "LEVL_CODE");
const DEEPEST = 30;

const CONNECTORS = new Map<string, Token>([
  ["a", "and"],
  ["and", "and"],
  ["o", "or"],
  ["or", "or"],
]);

type Token = "and" | "or" | "(" | ")" | Requirement;

export const codeIn = (subject: string, number: string): string => `${subject} ${number}`.trim();

const isNo = (flag: string): boolean => /^(no?)?$/i.test(flag);

/** Banner records the end of a course's prerequisites as an empty row. */
export const isEmpty = (row: BannerRow): boolean =>
  CONTENT_FIELDS.every((field) => (field === "CONCURRENCY_IND" ? isNo(row[field]) : row[field] === ""));

/** The name that the folder's rules use for an exam, where it is this one alone. */
function examCalled(code: string, { settings }: University): string {
  const [name] =
    Object.entries(settings.names.exams.declared).find(([, codes]) => `${codes.map(nameKey)}` === nameKey(code)) ?? [];
  return name ?? code;
}

function testIn(row: BannerRow, university: University): Requirement {
  if (smallNumber(row.TEST_SCORE) === undefined) refuse(`the score ${quote(row.TEST_SCORE)} is not a number`);
  const least = readNumber(row.TEST_SCORE);
  if (!/^[^"“”`#]+$/.test(row.TESC_CODE)) refuse(`${quote(row.TESC_CODE)} is not the code of a test`);
  if (row.MIN_GRDE) refuse("a row has both a test and a minimum grade");
  return { kind: "score", exam: examCalled(row.TESC_CODE, university), least, ...UNWRITTEN };
}

function courseIn(row: BannerRow, university: University): Requirement {
  const [code, min, flag] = [codeIn(row.SUBJ_CODE_PREQ, row.CRSE_NUMB_PREQ), row.MIN_GRDE, row.CONCURRENCY_IND];
  const course =
    (row.SUBJ_CODE_PREQ && row.CRSE_NUMB_PREQ && university.lookUp(code)) || refuse(`${quote(code)} is not one course`);
  if (!/^(\p{L}+[+-]?|[\d.]*)$/u.test(min)) refuse(`${quote(min)} is not a grade`);
  if (!isNo(flag) && !/^y(es)?$/i.test(flag)) refuse(`the concurrency ${quote(flag)} is neither Y nor N`);
  return { kind: "course", course, min: min || undefined, timing: isNo(flag) ? "earlier" : "either", ...UNWRITTEN };
}

function tokensOf(row: BannerRow, university: University): Token[] {
  const parentheses = (cell: string, mark: "(" | ")"): Token[] =>
    [...cell.replaceAll(" ", "")].map((each) =>
      each === mark ? mark : refuse(`${quote(cell)} stands in the place of ${mark}`),
    );
  const isTest = !!(row.TESC_CODE || row.TEST_SCORE);
  const isCourse = !!(row.SUBJ_CODE_PREQ || row.CRSE_NUMB_PREQ || (row.MIN_GRDE && !isTest));
  if (isTest && isCourse) refuse("a row has both a test and a course");
  const tokens: Token[] = [];
  if (row.CONNECTOR)
    tokens.push(
      CONNECTORS.get(row.CONNECTOR.toLowerCase()) ?? refuse(`the connector ${quote(row.CONNECTOR)} is neither A nor O`),
    );
  tokens.push(...parentheses(row.LPAREN, "("));
  if (isTest) tokens.push(testIn(row, university));
  if (isCourse) tokens.push(courseIn(row, university));
  return [...tokens, ...parentheses(row.RPAREN, ")")];
}

function englishOf(tokens: Token[]): string {
  // Where A and O are mixed, the words stay mixed, for the folder's convention to settle.
  const mixed: string[] = [];
  const style = { isTerse: true, written: ({ start }: { start: number }): string => mixed[start] as string };
  function group(depth: number): Requirement {
    const parts = [operand(depth)];
    const connectors: Token[] = [];
    while (tokens[0] === "and" || tokens[0] === "or") {
      connectors.push(tokens.shift() as Token);
      parts.push(operand(depth));
    }
    const next = tokens.shift();
    if (next !== (depth > 0 ? ")" : undefined))
      refuse(next === undefined || next === ")" ? "the parentheses do not balance" : "a row has no connector");
    if (new Set(connectors).size <= 1) return joined(connectors[0] === "or" ? "any" : "all", parts);
    const text = parts.map((part, index) => `${operandText(part, style)} ${connectors[index] ?? ""}`).join(" ");
    return { kind: "unknown", words: [], start: mixed.push(text.trim()) - 1, end: 0 };
  }
  function operand(depth: number): Requirement {
    const token = tokens.shift();
    if (token === "(") return depth < DEEPEST ? group(depth + 1) : refuse("the parentheses are nested too deeply");
    return typeof token === "object" ? token : refuse("a connector or a parenthesis has nothing beside it");
  }
  return `Prerequisites: ${say(group(0), style)}.`;
}

/** Rows that cannot be read are copied as comments, with the reason. */
export function rowsText(rows: BannerRow[], university: University): { text: string; doubt?: string } {
  if (rows.every(isEmpty)) return { text: "None." };
  const text = outcomeOf(() => englishOf(rows.flatMap((row) => tokensOf(row, university))));
  if (!(text instanceof PrereqError)) return { text };
  const notes = rows.map((row) =>
    ["#", `${row.SEQNO}:`, ...CONTENT_FIELDS.map((field) => row[field])].filter(Boolean).join(" "),
  );
  return { text: notes.join("\n"), doubt: text.problems[0].message };
}
