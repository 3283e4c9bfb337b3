// Words for a piece of a script that has none of its own.
import type { Site } from "../prepass/instrument.ts";
import { constantText, methodName, propertyName } from "../prepass/tree.ts";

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
