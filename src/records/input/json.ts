import { requirePackage } from "../../base/package.ts";
import { refuse } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import { quote } from "../../base/words.ts";
import { DEEPEST_DOCUMENT, type Document, describePath, refuseDepth } from "./document.ts";
import { checkSize, type InputFile, MB } from "./file.ts";
import { sourceOf } from "./text.ts";

const LARGEST_JSON = 256 * MB;

/** Slower than `JSON.parse`, but it knows where things are. */
const locatingParser = (): typeof import("jsonc-parser") => requirePackage("jsonc-parser");

/** Refuses what `JSON.parse` lets through: deep nesting, and a repeated key, of which it would keep the last. */
function checkStructure(source: Source): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, index } of source.text.matchAll(
    /[[\]{}]|("(?:[^"\\\n]|\\.){0,10000}")\s*:|"[^"\\\n]*(?:\\.[^"\\\n]*){0,10000}"?/g,
  )) {
    if (token === "]" || token === "}") open.pop();
    else if ((token === "[" || token === "{") && open.push(new Set()) > DEEPEST_DOCUMENT) {
      refuseDepth(source.place(index));
    } else if (key) {
      const place = (): object => source.place(index, index + key.length);
      if (open.at(-1)?.has(key))
        refuse(`the key ${quote(key.slice(1, -1))} is given twice`, "keep one of them", place());
      open.at(-1)?.add(key);
    }
  }
}

function refuseSyntax(source: Source): never {
  const errors: import("jsonc-parser").ParseError[] = [];
  locatingParser().parse(source.text, errors, { disallowComments: true });
  const [first] = errors;
  const errorName = first && locatingParser().printParseErrorCode(first.error);
  const cause = errorName?.replace(/\B[A-Z]/g, " $&").toLowerCase();
  const cutOff = first && !/[\]}]\s*$/.test(source.text.slice(first.offset));
  return refuse(
    `this is not valid JSON${cause ? `: ${cause}` : ""}`,
    cutOff ? "the file may be cut off; export it again" : "mend the commas, quotes or brackets here",
    source.place(first?.offset ?? 0),
  );
}

export function readJson(file: InputFile): Document {
  checkSize(file.name, file.bytes.length, LARGEST_JSON);
  const source = sourceOf(file);
  checkStructure(source);
  let value: unknown;
  try {
    value = JSON.parse(source.text);
  } catch {
    refuseSyntax(source);
  }

  let tree: import("jsonc-parser").Node | undefined;
  return {
    value,
    place(path) {
      tree ??= locatingParser().parseTree(source.text);
      const field = describePath(path) || undefined;
      for (let depth = path.length; tree && depth >= 0; depth--) {
        const node = locatingParser().findNodeAtLocation(tree, path.slice(0, depth));
        if (node) return { ...source.place(node.offset, node.offset + node.length), field };
      }
      return { file: file.name, field };
    },
  };
}
