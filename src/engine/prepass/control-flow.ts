// The forms of `switch` and `for` that are allowed.
import type { AnyNode, ForStatement, SwitchStatement } from "acorn";
import { KIND_NAMES, kindOf } from "./kinds.ts";
import { assignedBy, type ReportProblem } from "./tree.ts";

/** Whether control never goes on past a statement. */
function leaves(statement: AnyNode | null | undefined): boolean {
  if (statement?.type === "BlockStatement") return leaves(statement.body.at(-1));
  if (statement?.type === "IfStatement") return leaves(statement.consequent) && leaves(statement.alternate);
  return ["ReturnStatement", "BreakStatement", "ContinueStatement"].includes(statement?.type ?? "");
}

/** Cases may share their statements, but none may run on into the next one's. */
export function checkSwitch({ discriminant, cases }: SwitchStatement, report: ReportProblem): void {
  for (const each of cases) {
    const { test, consequent } = each;
    if (consequent.length > 0 && each !== cases.at(-1) && !leaves(consequent.at(-1)))
      report(
        each,
        "this case falls through to the next",
        "end it with return or break, after whatever it needs of the next case",
      );
    const [wanted, given] = [kindOf(discriminant), test ? kindOf(test) : undefined];
    if (test && wanted && given && wanted !== given) {
      const hint = wanted === "number" ? 'write a number, or points("B") for a grade' : "compare like with like";
      report(test, `this compares ${KIND_NAMES[wanted]} with ${KIND_NAMES[given]}`, hint);
    }
  }
}

/** One counter that is declared, compared with a bound, and stepped. */
export function isCounting({ init, test, update }: ForStatement): boolean {
  const [counter, second] = init?.type === "VariableDeclaration" ? init.declarations : [];
  const isCounter = (node: AnyNode): boolean => node.type === "Identifier" && node.binding?.id === counter?.id;
  const isStep =
    update?.type === "UpdateExpression" ||
    (update?.type === "AssignmentExpression" && ["+=", "-="].includes(update.operator));
  const isBounded = test?.type === "BinaryExpression" && /^[<>]=?$/.test(test.operator);
  return !!counter && !second && isBounded && isStep && assignedBy(update).every(isCounter);
}
