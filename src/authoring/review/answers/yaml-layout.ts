// Where in a YAML text a value goes or lies, and how it is written to match its neighbours. The library's own printer
// would lay the whole file out anew, so it is used only to find the places.
import type { Node, Pair, YAMLMap, YAMLSeq } from "yaml";
import { library } from "../../../records/input/yaml.ts";
import type { Splice } from "./splice.ts";

/** Text, a list of texts, or one key with its value. */
export type YamlValue = string | string[] | YamlPair;

export interface YamlPair {
  key: string;
  value: YamlValue;
}

export type NodePair = Pair<Node, Node | null>;

type Collection = YAMLMap | YAMLSeq;

/** Text that means itself without quotes, also between brackets. */
const PLAIN = /^[\p{L}\d][\p{L}\p{M}\d .&/()'+_-]*$/u;

const isEntry = (value: YamlValue): value is YamlPair => typeof value === "object" && !Array.isArray(value);

export const startOf = (node: Node): number => node.range?.[0] ?? 0;

/** Where the content of a node ends, before any comment. */
function endOf(node: unknown): number {
  const yaml = library();
  if (yaml.isPair(node)) return endOf(node.value ?? node.key);
  if (yaml.isCollection(node) && !node.flow) return endOf(node.items.at(-1));
  return (node as Node).range?.[1] ?? 0;
}

export class YamlLayout {
  private readonly text: string;
  /** By how much the file indents a section. */
  private readonly step: string;
  /** Whether the file is written as JSON, which other programs may rely on. */
  private readonly isJson: boolean;

  constructor(text: string, root: Node | null) {
    const yaml = library();
    this.text = text;
    const pairs = yaml.isMap(root) ? (root.items as NodePair[]) : [];
    const section = pairs.find(({ value }) => yaml.isMap(value) && !value.flow)?.value;
    this.step = section && root ? this.indentAt(startOf(section)).slice(this.indentAt(startOf(root)).length) : "  ";
    this.isJson = /^\s*\{\s*["}]/.test(text);
  }

  private indentAt(offset: number): string {
    return /^ */.exec(this.text.slice(this.text.lastIndexOf("\n", offset - 1) + 1))?.[0] ?? "";
  }

  private inline(value: YamlValue): string {
    if (isEntry(value)) return `{ ${this.inlineEntry(value)} }`;
    if (Array.isArray(value)) return `[${value.map((item) => this.inline(item)).join(", ")}]`;
    return PLAIN.test(value) && !this.isJson ? value : JSON.stringify(value);
  }

  private inlineEntry({ key, value }: YamlPair): string {
    return `${this.inline(key)}: ${this.inline(value)}`;
  }

  private lines(entry: YamlPair, indent: string): string {
    if (!isEntry(entry.value)) return `${indent}${this.inlineEntry(entry)}\n`;
    return `${indent}${this.inline(entry.key)}:\n${this.lines(entry.value, indent + this.step)}`;
  }

  private insertLines(start: number, lines: string): Splice[] {
    return [{ start, text: start > 0 && this.text[start - 1] !== "\n" ? `\n${lines}` : lines }];
  }

  /** Below the line on which something ends, and below the comments that follow it with at least this indentation. */
  private below(end: number, indent: string): number {
    const lineEnd = this.text[end - 1] === "\n" ? "" : "[^\\n]*\\n?";
    const following = new RegExp(`^${lineEnd}(?:${indent}[ \\t]*#[^\\n]*\\n?)*`);
    return end + (following.exec(this.text.slice(end))?.[0].length ?? 0);
  }

  /** A list that has a line for each item gets new lines, so that a comment stays beside its own item. */
  private extendFlow(collection: Collection, items: string[]): Splice[] {
    const last = collection.items.at(-1);
    if (!last) return [{ start: startOf(collection) + 1, text: items.join(", ") }];
    const end = endOf(last);
    const rest = this.text.slice(end, endOf(collection));
    const lastStart = startOf((library().isPair(last) ? last.key : last) as Node);
    if (!rest.includes("\n") || !this.text.slice(startOf(collection), lastStart).includes("\n"))
      return [{ start: end, text: `, ${items.join(", ")}` }];
    const hasComma = rest.replace(/#.*/g, "").includes(",");
    const lines = items.map((item) => this.indentAt(lastStart) + item).join(",\n");
    return hasComma
      ? [{ start: end + rest.lastIndexOf("\n") + 1, text: `${lines},\n` }]
      : [
          { start: end, text: "," },
          { start: end + rest.indexOf("\n") + 1, text: `${lines}\n` },
        ];
  }

  /** A new key at the top level goes at the end of the file, or before the `...` that ends its document. */
  addToRoot(root: Node | null, entry: YamlPair): Splice[] {
    const map = library().isMap(root) ? root : undefined;
    if (map?.flow) return this.addEntry(map, entry);
    const end = this.text.search(/^\.\.\.(?!\S)|(?![\s\S])/m);
    return this.insertLines(end, this.lines(entry, map ? this.indentAt(startOf(map)) : ""));
  }

  addEntry(map: YAMLMap, entry: YamlPair): Splice[] {
    if (map.flow) return this.extendFlow(map, [this.inlineEntry(entry)]);
    const indent = this.indentAt(startOf(map));
    return this.insertLines(this.below(endOf(map), indent), this.lines(entry, indent));
  }

  addItems(list: YAMLSeq, items: string[]): Splice[] {
    const written = items.map((item) => this.inline(item));
    if (list.flow) return this.extendFlow(list, written);
    const indent = this.indentAt(startOf(list));
    const lines = written.map((item) => `${indent}- ${item}\n`).join("");
    return this.insertLines(this.below(endOf(list), `${indent} `), lines);
  }

  /** Makes a list of a single value. Its anchor stays with it, and so its aliases mean what they did. */
  widen({ key }: NodePair, single: Node, items: string[]): Splice[] {
    const yaml = library();
    const [start, end] = [startOf(single), endOf(single)];
    const properties = /(?:[&!]\S*[ \t]+)*$/.exec(this.text.slice(endOf(key), start))?.[0] ?? "";
    const needsQuotes = yaml.isScalar(single) && single.type === "PLAIN" && /[,[\]{}]/.test(`${single.value}`);
    return [
      { start: start - properties.length, text: "[" },
      ...(needsQuotes ? [{ start, end, text: JSON.stringify(single.value) }] : []),
      { start: end, text: `, ${items.map((item) => this.inline(item)).join(", ")}]` },
    ];
  }

  hasCommentAfter(pair: NodePair): boolean {
    return /^[ \t,]*#/.test(this.text.slice(endOf(pair)));
  }

  hasCommentIn(pair: NodePair): boolean {
    return /\s#/.test(this.text.slice(startOf(pair.key), endOf(pair)));
  }

  /** Takes an entry or an item out: with its lines, or between brackets with its comma. */
  remove(collection: Collection, member: NodePair | Node): Splice[] {
    const beginningOf = (each: unknown): number => startOf((library().isPair(each) ? each.key : each) as Node);
    const [start, end] = [beginningOf(member), endOf(member)];
    const at = (collection.items as unknown[]).indexOf(member);
    const [previous, next] = [collection.items[at - 1], collection.items[at + 1]];
    const lineStart = this.text.lastIndexOf("\n", start - 1) + 1;
    const lineEnd = end + (/^[^\n]*\n?/.exec(this.text.slice(end))?.[0].length ?? 0);
    if (!collection.flow) return [{ start: lineStart, end: this.text[end - 1] === "\n" ? end : lineEnd, text: "" }];
    // The comments of its neighbours stay.
    const without = (from: number, to: number, gap: string): Splice[] => [
      { start: from, end: to, text: gap.includes("#") ? gap.replace(",", "") : "" },
    ];
    if (next) return without(start, beginningOf(next), this.text.slice(end, beginningOf(next)));
    return previous ? without(endOf(previous), end, this.text.slice(endOf(previous), start)) : without(start, end, "");
  }

  /** Gives a key another value in the place of a single one, or of none. */
  replace({ key, value: old }: NodePair, value: YamlValue, isInFlow: boolean): Splice[] {
    if (!old) return [{ start: endOf(key), text: `: ${this.inline(value)}` }];
    const [start, end] = [startOf(old), endOf(old)];
    if (start < end) {
      const [quote = ""] = /^["']/.exec(this.text.slice(start)) ?? [];
      const isQuotable = typeof value === "string" && PLAIN.test(value) && !value.includes("'");
      return [{ start, end, text: quote && isQuotable ? quote + value + quote : this.inline(value) }];
    }
    if (isInFlow || !isEntry(value))
      return [{ start: this.text.indexOf(":", endOf(key)) + 1, text: ` ${this.inline(value)}` }];
    // A section whose entries are all commented out gets its first below them.
    const outer = this.indentAt(startOf(key));
    return this.insertLines(this.below(end, `${outer} `), this.lines(value, outer + this.step));
  }
}
