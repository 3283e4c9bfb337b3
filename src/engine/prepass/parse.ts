import { type AnyNode, type Options, Parser, type Program, tokTypes } from "acorn";
import { fullAncestor } from "acorn-walk";
import { refuse } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import type { ReportProblem, Tree } from "./tree.ts";

const DEEPEST_NESTING = 64;
const LONGEST_CHAIN = 1000;

// What is not allowed is still parsed, so that it can be refused by name, with the file's other problems.
const OPTIONS: Options = {
  ecmaVersion: 2023,
  sourceType: "script",
  strict: true,
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowAwaitOutsideFunction: true,
  allowHashBang: false,
};

const OPENERS = [tokTypes.parenL, tokTypes.bracketL, tokTypes.braceL, tokTypes.dollarBraceL];
const CLOSERS = [tokTypes.parenR, tokTypes.bracketR, tokTypes.braceR];

/** Characters that end a line or reverse it on screen, so that a reviewer would read other code than what runs. */
const DECEPTIVE = /[\u2028\u2029\u202a-\u202e\u2066-\u2069]/;

const cause = (message: string): string =>
  message.replace(/ \(\d+:\d+\)$/, "").replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

class RecoveringParser extends Parser {
  private readonly report: ReportProblem;

  constructor(options: Options, text: string, report: ReportProblem) {
    super(options, text);
    this.report = report;
  }

  /** Acorn calls this for mistakes that do not stop it from reading on. */
  raiseRecoverable(start: number, message: string): void {
    const hint = /already been declared|name clash/.test(message)
      ? "give one of them another name"
      : "rewrite or delete it";
    this.report({ start, end: start + 1 }, cause(message), hint);
  }
}

function refuseNesting(source: Source, offset: number): never {
  const limits = `${DEEPEST_NESTING} levels, or ${LONGEST_CHAIN} operators in a row`;
  refuse(`the script is over the nesting limit of ${limits}`, "give its parts names with const", source.place(offset));
}

function parseProgram(source: Source, report: ReportProblem): Program {
  let depth = 0;
  const onToken: Options["onToken"] = ({ type, start }) => {
    if (OPENERS.includes(type) && ++depth > DEEPEST_NESTING) refuseNesting(source, start);
    if (CLOSERS.includes(type)) depth--;
  };
  try {
    return new RecoveringParser({ ...OPTIONS, onToken }, source.text, report).parse();
  } catch (error) {
    if (error instanceof RangeError) refuseNesting(source, 0);
    if (!(error instanceof SyntaxError)) throw error;
    const { pos } = error as SyntaxError & { pos: number };
    if (error.message.includes("stack space")) refuseNesting(source, pos);
    const end = source.text.trimEnd().length;
    if (pos >= end)
      refuse(
        "the script ends too early",
        "close its brackets, and finish its last condition",
        source.place(Math.max(0, end - 1)),
      );
    const rest = source.text.slice(pos, pos + 4);
    const hint = /^[“”‘’]/.test(rest)
      ? 'use straight quotes: "'
      : /^(and|or|not)\b/i.test(rest)
        ? "in a script, write && for and, || for or, and ! for not"
        : "check the quotes, commas and brackets before this point";
    return refuse(cause(error.message), hint, source.place(pos));
  }
}

export function parse(source: Source, report: ReportProblem): Tree {
  const deceptive = DECEPTIVE.exec(source.text);
  if (deceptive)
    refuse(
      "an invisible character changes how this line looks",
      "delete it, or retype the line",
      source.place(deceptive.index),
    );
  const program = parseProgram(source, report);
  const nodes: AnyNode[] = [];
  try {
    fullAncestor(program, (node, _, ancestors) => {
      node.parent = ancestors[ancestors.length - 2];
      nodes.push(node);
      if (ancestors.length <= 2 * DEEPEST_NESTING) return;
      const chained = ancestors.filter(
        ({ type }) => type === "LogicalExpression" || type === "BinaryExpression",
      ).length;
      if (chained > LONGEST_CHAIN || ancestors.length - chained > 2 * DEEPEST_NESTING)
        refuseNesting(source, node.start);
    });
  } catch (error) {
    if (error instanceof RangeError) refuseNesting(source, 0);
    throw error;
  }
  return { source, program, nodes };
}
