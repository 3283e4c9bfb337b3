// Ways of writing a condition that the instrumenter retells as the "all of" or "one of" that they amount to.
import type { AnyNode, CallExpression, IfStatement, SwitchStatement } from "acorn";
import { isGlobal, isStudentId, methodName, resolved } from "./tree.ts";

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

/** A `switch` in which each case only returns, as the tests that lead to each result. `default` has none. */
export function guardsOf({ cases }: SwitchStatement): Guard[] | undefined {
  const guards: Guard[] = [];
  let tests: AnyNode[] = [];
  for (const each of cases) {
    if (each.test) tests.push(each.test);
    else if (each !== cases.at(-1)) return undefined;
    const [first, second] = each.consequent.flatMap((node) => (node.type === "BlockStatement" ? node.body : node));
    if (!first && each !== cases.at(-1)) continue;
    if (second || first?.type !== "ReturnStatement" || !first.argument) return undefined;
    guards.push({ tests: each.test ? tests : [], result: first.argument });
    tests = [];
  }
  return guards;
}

/** `["A", "B"].includes(value)`, with a list that is written out. One student must not be shown the ids of others. */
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
    !isStudentId(value) &&
    !extra
  );
}

/** `because(label, false)` */
export function isRefusal({ callee, arguments: [label, verdict] }: CallExpression): boolean {
  const isFalse = verdict?.type === "Literal" && verdict.value === false;
  return isGlobal(callee, "because") && label?.type !== "SpreadElement" && isFalse;
}
