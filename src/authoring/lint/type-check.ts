// Type-checks scripts against the prelude's declarations.
import type { AnyNode } from "acorn";
import type TypeScript from "typescript";
import { memo } from "../../base/collections.ts";
import { requirePackage } from "../../base/package.ts";
import { kindOf } from "../../engine/prepass/kinds.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Settings } from "../../records/university/settings.ts";
import { declarationsWith } from "./attributes.ts";
import { type Finding, finding } from "./finding.ts";

const PRELUDE = "/prelude.d.ts";

/** TypeScript gives all the items of `["SAT", 600]` one type, and would then refuse each where it is used. */
function isTuple(node: AnyNode): boolean {
  if (node.type !== "ArrayExpression" || node.elements.length < 2) return false;
  const kinds = node.elements.flatMap((item) => (item && item.type !== "SpreadElement" ? [kindOf(item)] : []));
  return node.parent?.type === "ArrayExpression" || new Set(kinds).size > 1;
}

interface TypedText {
  text: string;
  /** The offset in the script of an offset in `text`. */
  origins: number[];
}

/** A file's text, with its tuples left untyped. */
function textOf({ nodes, source }: Vetted): TypedText {
  const tuples = nodes.filter(isTuple);
  const [starts, ends] = [new Set(tuples.map(({ start }) => start)), new Set(tuples.map(({ end }) => end))];
  const pieces = `${source.text}\n`
    .split("")
    .map((unit, at) => `${ends.has(at) ? ")" : ""}${starts.has(at) ? "/** @type {any} */ (" : ""}${unit}`);
  return { text: pieces.join(""), origins: pieces.flatMap((piece, at) => Array<number>(piece.length).fill(at)) };
}

/** A script inside its shared files, as one module. The function allows `return`, and keeps scripts' names apart. */
function moduleOf(script: Vetted, checked: (file: Vetted) => TypedText): { text: string; start: number } {
  const opening = `export function rule() {\n${script.shared.map((file) => `${checked(file).text};{\n`).join("")}`;
  return { text: `${opening}${checked(script).text}${"}".repeat(script.shared.length + 1)}`, start: opening.length };
}

/** TypeScript's own declarations, by file. Parsing them takes many times as long as checking a script. */
const parsedLibraries = new Map<string, TypeScript.SourceFile | undefined>();

export function checkTypes(scripts: Vetted[], { attributes }: Settings): Finding[] {
  if (scripts.length === 0) return [];
  const ts: typeof TypeScript = requirePackage("typescript");
  // Without strictness, `grade(course) >= 2` is allowed, and parameters need no types.
  const options = {
    allowJs: true,
    checkJs: true,
    strict: false,
    noEmit: true,
    lib: ["lib.es2023.d.ts"],
    types: [],
    target: ts.ScriptTarget.ES2023,
  };
  const checked = memo(textOf);
  const modules = new Map(scripts.map((script, index) => [`/${index}.js`, { script, ...moduleOf(script, checked) }]));

  const host = ts.createCompilerHost(options);
  const libraries = host.getDefaultLibLocation?.() ?? "";
  const { readFile, getSourceFile } = host;
  // A comment in a script can name a file for TypeScript to read. Only TypeScript's own are given.
  host.readFile = (name) =>
    name === PRELUDE
      ? declarationsWith(attributes)
      : (modules.get(name)?.text ?? (name.startsWith(libraries) ? readFile(name) : undefined));
  host.fileExists = (name) => host.readFile(name) !== undefined;
  host.getSourceFile = (name, ...rest) => {
    if (!name.startsWith(libraries)) return getSourceFile(name, ...rest);
    if (!parsedLibraries.has(name)) parsedLibraries.set(name, getSourceFile(name, ...rest));
    return parsedLibraries.get(name);
  };
  const program = ts.createProgram([PRELUDE, ...modules.keys()], options, host);

  return [...modules].flatMap(([name, { script, start }]) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(name))
      .filter((diagnostic) => (diagnostic.start ?? 0) >= start)
      .map((diagnostic) => {
        const offset = (diagnostic.start as number) - start;
        const { origins } = checked(script);
        const [message = ""] = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n").split("\n");
        return finding("type", "error", {
          message,
          ...script.source.place(origins[offset] ?? 0, origins[offset + (diagnostic.length ?? 1)]),
          hint: "prelude.d.ts says what each function takes and gives, and institution.yaml what each attribute holds",
        });
      }),
  );
}
