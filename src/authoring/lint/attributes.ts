// `student.attributes`, held against those that the settings declare.
import { readFileSync } from "node:fs";
import type { AnyNode } from "acorn";
import { packageFile } from "../../base/package.ts";
import { didYouMean } from "../../base/words.ts";
import { isGlobal, keyName, propertyName, resolved } from "../../engine/prepass/tree.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Settings } from "../../records/university/settings.ts";
import { type Finding, finding } from "./finding.ts";

const TYPES = { number: "number", "yes/no": "boolean", text: "string" };

/** The prelude's TypeScript declarations, with the types of these attributes. */
export function declarationsWith(attributes: Settings["attributes"]): string {
  const prelude = readFileSync(packageFile("prelude/prelude.d.ts"), "utf8");
  const fields = Object.entries(attributes).map(
    ([name, type]) => `  readonly ${JSON.stringify(name)}: ${TYPES[type]} | undefined;\n`,
  );
  if (fields.length === 0) return prelude;
  return `${prelude}\n// From institution.yaml.\ninterface StudentAttributes {\n${fields.join("")}}\n`;
}

/** `a?.b` is `a.b` inside a node of its own. */
export function plainValueOf(expression: AnyNode): AnyNode {
  const value = resolved(expression);
  return value.type === "ChainExpression" ? value.expression : value;
}

function isAttributes(expression: AnyNode): boolean {
  const node = plainValueOf(expression);
  return node.type === "MemberExpression" && isGlobal(node.object, "student") && propertyName(node) === "attributes";
}

/** The name of the attribute that a node reads, or that it declares by taking `student.attributes` apart. */
function nameReadAt(node: AnyNode): string | undefined {
  if (node.type === "MemberExpression") return isAttributes(node.object) ? propertyName(node) : undefined;
  const pattern = node.parent;
  if (pattern?.type !== "ObjectPattern" || pattern.parent?.type !== "VariableDeclarator") return undefined;
  const property = pattern.properties.find((each) => each.type === "Property" && each.value === node);
  const { init } = pattern.parent;
  return property?.type === "Property" && init && isAttributes(init) ? keyName(property) : undefined;
}

/** The name of the attribute that an expression stands for, if it does. */
export function attributeOf(expression: AnyNode): string | undefined {
  const node = plainValueOf(expression);
  if (node.type !== "Identifier") return nameReadAt(node);
  return node.binding?.kind === "const" ? nameReadAt(node.binding.id) : undefined;
}

/** Where the settings declare attributes, any other is missing for every student of a table. */
export function checkAttributes({ nodes, source }: Vetted, { attributes }: Settings): Finding[] {
  const declared = Object.keys(attributes);
  if (declared.length === 0) return [];
  return nodes.flatMap((node) => {
    const name = nameReadAt(node);
    if (name === undefined || declared.includes(name)) return [];
    const guess = didYouMean(name, declared);
    // A JSON transcript may hold a list or an object, which the settings cannot declare.
    const mayBeNested = !guess && node.parent?.type === "MemberExpression" && node.parent.object === node;
    const { start, end } = node.type === "MemberExpression" ? node.property : node;
    return finding("unknown-attribute", mayBeNested ? "warning" : "error", {
      message: `the attribute ${name} is not under attributes in institution.yaml`,
      ...source.place(start, end),
      hint: `${guess ? `${guess} If not, ` : ""}declare it there as text, number or yes/no`,
    });
  });
}
