import { packageFile, requirePackage } from "../../base/package.ts";
import { refuse } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import { numeral, quote } from "../../base/words.ts";
import { DEEPEST_DOCUMENT, type Document, refuseDepth } from "./document.ts";
import { type InputFile, MB } from "./file.ts";
import { sourceOf } from "./text.ts";

export const LARGEST_YAML = MB;
const MOST_REPEATS = 1000;

/** The build joins its many files into one, which loads in a third of the time. */
export const library = (): typeof import("yaml") => requirePackage(packageFile("dist/node/yaml.cjs"));

/** The library builds a document by recursion, so depth is refused first, while its tokens are read. */
function checkNesting(source: Source): void {
  const { CST, Lexer, Parser } = library();
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(source.text)) {
    Array.from(parser.next(lexeme));
    const tooDeep = parser.stack.filter(CST.isCollection)[DEEPEST_DOCUMENT];
    if (tooDeep) refuseDepth(source.place(tooDeep.offset));
  }
}

/** Refuses an alias that names nothing, holds itself, or nests too deep once written out. Gives the last one's offset. */
function checkAliases(root: unknown, source: Source): number {
  const yaml = library();
  const anchored = new Map<string, unknown>();
  const heights = new Map<unknown, number>();
  let lastAlias = 0;

  function heightOf(node: unknown, depth: number): number {
    if (yaml.isPair(node)) return Math.max(heightOf(node.key, depth), heightOf(node.value, depth));
    if (!yaml.isNode(node)) return 0;
    if (yaml.isAlias(node)) {
      lastAlias = node.range?.[0] ?? 0;
      const refuseAlias = (cause: string, hint: string): never =>
        refuse(`the alias ${quote(`*${node.source}`)} ${cause}`, hint, source.place(lastAlias, node.range?.[1]));
      const target =
        anchored.get(node.source) ??
        refuseAlias("names no earlier value", "mark that value with &, or put text that starts with * in quotes");
      const height = heights.get(target) ?? refuseAlias("is nested in the value that it names", "write the value out");
      return depth + height > DEEPEST_DOCUMENT ? refuseDepth(source.place(lastAlias)) : height;
    }
    if (node.anchor) anchored.set(node.anchor, node);
    const items: unknown[] | undefined = yaml.isCollection(node) ? node.items : undefined;
    const height = items?.reduce<number>((most, item) => Math.max(most, 1 + heightOf(item, depth + 1)), 1) ?? 0;
    if (node.anchor) heights.set(node, height);
    return height;
  }
  heightOf(root, 0);
  return lastAlias;
}

/** Text pasted from a page is indented with no-break spaces, which YAML takes for part of a key. */
export const yamlSourceOf = (file: InputFile): Source =>
  new Source(file.name, sourceOf(file).text.replace(/[\u00a0\u202f]/g, " "));

/** Every scalar is read as text, so that course 6.10 is not the number 6.1 and grade N is not false. */
export function readYaml(file: InputFile): Document {
  const yaml = library();
  const source = yamlSourceOf(file);
  checkNesting(source);

  const document = yaml.parseDocument(source.text, { schema: "failsafe", prettyErrors: false, logLevel: "error" });
  const [error] = document.errors;
  if (error) {
    const hint = "check the indentation, and put text that has a colon, a hash or a bracket in quotes";
    refuse(`this is not valid YAML: ${error.message.split("\n")[0]}`, hint, source.place(...error.pos));
  }
  const lastAlias = checkAliases(document.contents, source);
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: MOST_REPEATS });
  } catch (cause) {
    if (!(cause instanceof ReferenceError)) throw cause;
    const message = `aliases repeat a value over the limit of ${numeral(MOST_REPEATS)} times`;
    refuse(message, "write the values out, or use fewer * marks", source.place(lastAlias));
  }

  return {
    value: value || undefined,
    place(path) {
      for (let depth = path.length; depth > 0; depth--) {
        const parent: unknown = document.getIn(path.slice(0, depth - 1), true);
        const step = path[depth - 1];
        const pair = yaml.isMap(parent) ? parent.items.find(({ key }) => String(key) === step) : undefined;
        const item = yaml.isSeq(parent) ? parent.items[step as number] : undefined;
        const [first, last] = [pair?.key ?? item, pair?.value ?? pair?.key ?? item];
        if (yaml.isNode(first) && yaml.isNode(last)) return source.place(first.range?.[0] ?? 0, last.range?.[1]);
      }
      return source.place(0);
    },
  };
}
