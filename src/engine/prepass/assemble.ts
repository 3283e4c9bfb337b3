// The script as written, with its shared files, as the one function that the sandbox compiles.
import type { AnyNode } from "acorn";
import type { Place } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import { COMPARISONS, kindOf } from "./kinds.ts";
import { finalStatements, isGlobal, readsPoints } from "./tree.ts";
import type { Vetted } from "./vet.ts";
import { RESERVED } from "./vocabulary.ts";

export interface Assembly {
  text: string;
  /** The author's own place for a line and column of `text`. */
  locate(line: number, column: number): Place | undefined;
}

/** Each file's block lies inside the one before, and all run anew for each check, so that nothing carries over. */
export function nest(parameter: string, bodies: string[]): string {
  return `function(${parameter}){\n${bodies.join("\n;{\n")}\n${"}".repeat(bodies.length)}`;
}

type Insertion = [offset: number, text: string];

/** Text that goes around a node. */
export type Wrapping = [opening: Insertion, closing: Insertion];

export const WATCH = `${RESERVED}watch`;

/** A letter that comes through a parameter is out of the pre-pass's sight, so prelude/comparing.ts looks at the values. */
function watchesOf(node: AnyNode): Wrapping[] {
  if (node.type !== "BinaryExpression" || !COMPARISONS.includes(node.operator)) return [];
  const operands = [node.left, node.right];
  const mayBeText = (operand: AnyNode): boolean => (kindOf(operand) ?? "string") === "string";
  const isHarmless = (operand: AnyNode): boolean => kindOf(operand) === "boolean" || isGlobal(operand, "undefined");
  if (!operands.some(mayBeText) || operands.some(isHarmless)) return [];
  const names = node.operator.endsWith("==") ? ["left", "right"] : ["ordered", "ordered"];
  return operands.map(({ start, end }, side) => [
    [start, ` ${WATCH}.${names[side]}(`],
    [end, ")"],
  ]);
}

function insertionsOf({ program, nodes }: Vetted, wrappingsOf: (node: AnyNode) => Wrapping[]): Insertion[] {
  const watches = nodes.flatMap(wrappingsOf);
  // Returning the expression itself would make its last call a tail call, which QuickJS gives the wrong line.
  const verdicts = finalStatements(program).flatMap(({ start, end }): Insertion[] => [
    [start, `{const ${RESERVED}=`],
    [end, `;return ${RESERVED}}`],
  ]);
  // QuickJS blames these statements' errors on whatever ran last, so something must run just before them.
  const marks = nodes
    .filter(
      (node) =>
        node.type === "ForOfStatement" ||
        (node.type === "VariableDeclaration" && node.declarations.some(({ id }) => id.type !== "Identifier")),
    )
    .filter(({ parent }) => parent?.type === "Program" || parent?.type === "BlockStatement")
    .map(({ start }): Insertion => [start, ";NaN;"]);
  // At one offset, what closes comes first, and what opens comes outermost first.
  const [closings, openings] = [watches.map(([, closing]) => closing), watches.map(([opening]) => opening).reverse()];
  return [...closings, ...verdicts, ...marks, ...openings].sort(([a], [b]) => a - b);
}

/** `more` gives further text to put around a node of a file. */
export function assemble(script: Vetted, more?: (node: AnyNode, file: Vetted) => Wrapping[]): Assembly {
  const trees = [...script.shared, script];
  const hasPoints = trees.some(readsPoints);
  const files = trees.map((tree) => ({
    ...tree,
    insertions: insertionsOf(tree, (node) => [...(hasPoints ? watchesOf(node) : []), ...(more?.(node, tree) ?? [])]),
  }));
  const bodies = files.map(({ source, insertions }) => {
    const cuts = [0, ...insertions.map(([offset]) => offset)];
    return cuts
      .map((from, index) => source.text.slice(from, cuts[index + 1]) + (insertions[index]?.[1] ?? ""))
      .join("");
  });

  function locate(line: number, column: number): Place | undefined {
    let firstLine = 2;
    for (const [index, { source, insertions }] of files.entries()) {
      const body = bodies[index] as string;
      const lines = body.split("\n").length;
      if (line >= firstLine && line < firstLine + lines) {
        let offset = new Source("", body).offset(line - firstLine + 1, column);
        for (const [at, text] of insertions) if (offset > at) offset = Math.max(at, offset - text.length);
        // QuickJS points at the parenthesis of a call.
        const name = /[\w$]*$/.exec(source.text.slice(Math.max(0, offset - 40), offset))?.[0] ?? "";
        return source.text[offset] === "(" ? source.place(offset - name.length, offset) : source.place(offset);
      }
      firstLine += lines + 1;
    }
    return undefined;
  }
  return { text: nest(WATCH, bodies), locate };
}
