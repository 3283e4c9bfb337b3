// Type-checks scripts against the prelude's declarations.
import { readFileSync } from "node:fs";
import type TypeScript from "typescript";
import { packageFile, requirePackage } from "../../base/package.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import { type Finding, finding } from "./finding.ts";

const PRELUDE = "/prelude.d.ts";

/** A script inside its shared files, as one module. The function allows `return`, and keeps scripts' names apart. */
function moduleOf(script: Vetted): { text: string; start: number } {
  const opening = `export function rule() {\n${script.shared.map(({ source }) => `${source.text}\n;{\n`).join("")}`;
  return { text: `${opening}${script.source.text}\n${"}".repeat(script.shared.length + 1)}`, start: opening.length };
}

export function checkTypes(scripts: Vetted[]): Finding[] {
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
  const modules = new Map(scripts.map((script, index) => [`/${index}.js`, { script, ...moduleOf(script) }]));

  const host = ts.createCompilerHost(options);
  const libraries = host.getDefaultLibLocation?.() ?? "";
  const { readFile } = host;
  // A comment in a script can name a file for TypeScript to read. Only TypeScript's own are given.
  host.readFile = (name) =>
    name === PRELUDE
      ? readFileSync(packageFile("prelude/prelude.d.ts"), "utf8")
      : (modules.get(name)?.text ?? (name.startsWith(libraries) ? readFile(name) : undefined));
  host.fileExists = (name) => host.readFile(name) !== undefined;
  const program = ts.createProgram([PRELUDE, ...modules.keys()], options, host);

  return [...modules].flatMap(([name, { script, start }]) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(name))
      .filter((diagnostic) => (diagnostic.start ?? 0) >= start)
      .map((diagnostic) => {
        const offset = (diagnostic.start as number) - start;
        const [message = ""] = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n").split("\n");
        return finding("type", "error", {
          message,
          ...script.source.place(offset, offset + (diagnostic.length ?? 1)),
          hint: "prelude.d.ts says what each function takes and gives",
        });
      }),
  );
}
