// Ways of writing a condition that the instrumenter retells as the "all of" or "one of" that they amount to.
import type { AnyNode, CallExpression, IfStatement } from "acorn";
import { methodName, resolved } from "./tree.ts";

function soleStatement({ consequent }: IfStatement): AnyNode | undefined {
  return consequent.type === "BlockStatement" && consequent.body.length === 1 ? consequent.body[0] : consequent;
}

export interface Guard {
  tests: AnyNode[];
  result: AnyNode;
}

/** `if (a) return value` or `if (a) if (b) return value`, where that is all that the branch does. */
export function guardOf(node: IfStatement, verdicts: AnyNode[]): Guard | undefined {
  const only = soleStatement(node);
  if (only?.type === "IfStatement") {
    const inner = node.alternate || only.alternate ? undefined : guardOf(only, verdicts);
    return inner && { tests: [node.test, ...inner.tests], result: inner.result };
  }
  const isVerdict = only?.type === "ExpressionStatement" && verdicts.includes(only);
  const result = only?.type === "ReturnStatement" ? only.argument : isVerdict && only.expression;
  return result ? { tests: [node.test], result } : undefined;
}

/** `["A", "B"].includes(value)`, with a list that is written out. */
export function isMembershipTest(call: CallExpression): boolean {
  const list = call.callee.type === "MemberExpression" ? resolved(call.callee.object) : undefined;
  const [value, extra] = call.arguments;
  return (
    methodName(call) === "includes" &&
    list?.type === "ArrayExpression" &&
    list.elements.length > 0 &&
    list.elements.every((element) => element?.type === "Literal") &&
    value !== undefined &&
    !["Literal", "SpreadElement"].includes(value.type) &&
    !extra
  );
}
