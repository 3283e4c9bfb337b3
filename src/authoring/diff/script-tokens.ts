// Turns scripts into strings that are equal only where the code is, whatever its comments and spacing.
import { type AnyNode, parse, type Token } from "acorn";
import { unsafeStatementsOf } from "../../analysis/proof/dependence.ts";
import { isGlobal } from "../../engine/prepass/tree.ts";
import { nodesUsedBy, sharedStatementsOf } from "../../engine/prepass/usage.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Course, University } from "../../records/university/university.ts";

/** A script without its comments and spacing. A line break stays where it ends a statement, as it does after `return`. */
export function tokensOf(text: string): string {
  const tokens: unknown[] = [];
  parse(text, {
    ecmaVersion: 2023,
    allowReturnOutsideFunction: true,
    onToken: (token: Token & { value?: unknown }) => tokens.push([token.type.label, token.value]),
    onInsertedSemicolon: () => tokens.push("end"),
  });
  return JSON.stringify(tokens);
}

/** By shared file: the statements of it that these nodes use, in their order. */
function sharedCodeFor(script: Vetted, nodes: AnyNode[]): Map<string, string> {
  const code = new Map<string, string>();
  const statements = [...sharedStatementsOf({ ...script, nodes })].sort(([a], [b]) => a.start - b.start);
  for (const [{ start, end }, { file, text }] of statements)
    code.set(file, (code.get(file) ?? "") + tokensOf(text.slice(start, end)));
  return code;
}

/** By shared file: the statements of it that can bear on a script's verdict. */
export const sharedCodeOf = (script: Vetted, university: University): Map<string, string> =>
  sharedCodeFor(script, [...script.nodes, ...unsafeStatementsOf(script, university)]);

/** The shared statements that can fail, or change what others declared, whether or not the script uses them. */
export const unsafeCodeOf = (script: Vetted, university: University): string =>
  [...sharedCodeFor(script, unsafeStatementsOf(script, university)).values()].join();

/** The course's code, if the script can see it. Where the catalog lacks the course, its file's name spells it. */
export function codeSeenBy(script: Vetted, checked: Course, university: University): string | undefined {
  const nodes = nodesUsedBy({ ...script, nodes: [...script.nodes, ...unsafeStatementsOf(script, university)] });
  return nodes.some((node) => isGlobal(node, "registration")) ? checked.standardCode : undefined;
}
