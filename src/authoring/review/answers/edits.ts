// Adds answers to `_shared.prereq` and `institution.yaml`. The rest of each file stays byte for byte.
import { isDeepStrictEqual } from "node:util";
import type { Document, Node, YAMLMap } from "yaml";
import { refuse, unlessRefused } from "../../../base/problem.ts";
import type { Source } from "../../../base/source.ts";
import { nameKey, quote, spaced, tidy } from "../../../base/words.ts";
import { plainWords } from "../../../english/phrases/phrase.ts";
import type { InputFile } from "../../../records/input/file.ts";
import { sourceOf } from "../../../records/input/text.ts";
import { library, readYaml, yamlSourceOf } from "../../../records/input/yaml.ts";
import { courseKey } from "../../../records/university/course-code.ts";
import { idOf, type PhraseEdit, type SettingEdit } from "../pending-question.ts";
import { Template } from "../templates.ts";
import { withAskNoted } from "./removals.ts";
import { type Splice, withSplices } from "./splice.ts";
import { type NodePair, startOf, YamlLayout, type YamlPair } from "./yaml-layout.ts";

/** The id of the question that most likely gave a phrase this head. */
export function phraseIdOf(head: string): string {
  const words = plainWords(head.replace(/\{(course|number|name|condition)s?(?: \d)?\}/gi, " $1 "));
  return idOf("phrase", new Template(words, false, false).key);
}

/** A comment keeps the question's id for an undo, where the phrase does not give it. */
export function withPhrase(file: InputFile, { phrase, meaning }: PhraseEdit, id: string): InputFile {
  const { text } = sourceOf(file);
  const line = `"${phrase}" = ${spaced(meaning).replace(/(?<!\.)$/, ".")}${id === phraseIdOf(phrase) ? "" : ` # ${id}`}\n`;
  return withSplices(file, [{ start: text.length, text: (/[^\n]$/.test(text) ? "\n" : "") + line }]);
}

/** Settings as YAML reads them, before they are checked. */
type Data = Record<string, unknown>;

type Value = SettingEdit["value"];

/** The keys that lead to a setting, spelled as the file spells them. */
function pathIn(data: Data, [section, key]: SettingEdit["setting"]): string[] {
  const keyOf = section === "substitutes" ? courseKey : nameKey;
  const known = Object.keys(data[section] || {}).findLast((each) => keyOf(each) === keyOf(key));
  // This convention is older than the section, and has a key of its own.
  if (section === "conventions" && key === "mixedAndOr" && known === undefined) return [key];
  return [section, known ?? tidy(key)];
}

const valueAt = (data: unknown, path: string[]): unknown =>
  path.reduce((within, key) => (within && Object.hasOwn(within, key) ? (within as Data)[key] : undefined), data);

const dataWith = (data: unknown, [key, ...rest]: string[], value: Value): unknown =>
  key === undefined ? value : { ...(data || {}), [key]: dataWith(valueAt(data, [key]), rest, value) };

const entryFor = ([key = "", ...rest]: string[], value: Value): YamlPair => ({
  key,
  value: rest.length > 0 ? entryFor(rest, value) : value,
});

/** One setting's change to a text. `value` is all that it is to hold, and `added` the new end of that, if it is a list. */
class SettingChange {
  private readonly source: Source;
  private readonly document: Document;
  private readonly layout: YamlLayout;
  private readonly path: string[];
  private readonly value: Value;
  private readonly added: string[];

  constructor(source: Source, path: string[], value: Value, added: string[]) {
    this.source = source;
    this.document = library().parseDocument(source.text, { schema: "failsafe", logLevel: "error" });
    this.layout = new YamlLayout(source.text, this.document.contents);
    this.path = path;
    this.value = value;
    this.added = added;
  }

  splices(): Splice[] {
    const root = this.document.contents;
    const found = library().isMap(root) && this.within(root, this.path);
    return found || this.layout.addToRoot(root, entryFor(this.path, this.value));
  }

  /** Nothing, if the map lacks the first key. */
  private within(map: YAMLMap, [key, ...rest]: string[]): Splice[] | undefined {
    const yaml = library();
    const pair = (map.items as NodePair[]).find((each) => String(this.resolved(each.key)) === key);
    if (!pair) return undefined;
    const { value: node } = pair;
    const isAddition = rest.length > 0 || Array.isArray(this.value);
    const target = this.resolved(node);
    const isSingle = yaml.isScalar(target) && target.value !== "";
    if (node && (isAddition ? !isSingle : !yaml.isAlias(node))) this.refuseShared(node);
    // The first line of a value that starts with | or > may have a comment, which would be lost with it.
    if (yaml.isScalar(node) && node.type?.startsWith("BLOCK")) this.refuseForm(node);

    if (yaml.isMap(node)) return this.within(node, rest) ?? this.layout.addEntry(node, entryFor(rest, this.value));
    if (yaml.isSeq(node)) return this.layout.addItems(node, this.added);
    if (node && isSingle && isAddition) return this.layout.widen(pair, node, this.added);
    return this.layout.replace(pair, rest.length > 0 ? entryFor(rest, this.value) : this.value, !!map.flow);
  }

  private resolved(node: Node | null): Node | null | undefined {
    return library().isAlias(node) ? node.resolve(this.document) : node;
  }

  /** Only the file's author knows whether keys that share a value are meant to change together. */
  private refuseShared(node: Node): void {
    library().visit(this.document, {
      Alias: (_, alias) => {
        if (alias !== node && this.resolved(alias) !== node) return;
        refuse(
          `the answer would change another key too, through the alias ${quote(`*${alias.source}`)}`,
          `write the value out in the place of this alias and answer again, or ${this.byHand()}`,
          this.source.place(startOf(alias), alias.range?.[1]),
        );
      },
    });
  }

  refuseForm(node?: Node): never {
    const place = node ? this.source.place(startOf(node)) : { file: this.source.file };
    return refuse("the answer cannot be added to the YAML as it is written", this.byHand(), place);
  }

  private byHand(): string {
    const value = Array.isArray(this.value) ? `[${this.value.join(", ")}]` : this.value;
    return `put it in by hand: ${[...this.path, value].join(": ")}`;
  }
}

function withSetting(file: InputFile, { setting, value: answer }: SettingEdit): InputFile {
  const data = (readYaml(file).value ?? {}) as Data;
  const path = pathIn(data, setting);
  const kept = [valueAt(data, path) || []].flat() as string[];
  const added = [...new Set([answer].flat().map(tidy))].filter((item) => !kept.includes(item));
  if (added.length === 0 && valueAt(data, path)) return file;
  const value = Array.isArray(answer) ? [...kept, ...added] : answer;

  const change = new SettingChange(yamlSourceOf(file), path, value, added);
  const edited = withSplices(file, change.splices());
  // YAML has many rare forms, so the result is believed only if it reads as the old settings with this one change.
  const reread = unlessRefused(() => readYaml(edited).value);
  if (!isDeepStrictEqual(reread, dataWith(data, path, value))) change.refuseForm();
  return setting[0] === "conventions" && valueAt(data, path) === "ask" ? withAskNoted(edited, path) : edited;
}

export const withSettings = (file: InputFile, edits: SettingEdit[]): InputFile => edits.reduce(withSetting, file);
