// Takes answers out of `institution.yaml`. The rest of the file stays byte for byte.
import { isDeepStrictEqual } from "node:util";
import type { Node, YAMLMap, YAMLSeq } from "yaml";
import { refuse, unlessRefused } from "../../../base/problem.ts";
import type { InputFile } from "../../../records/input/file.ts";
import { library, readYaml, yamlSourceOf } from "../../../records/input/yaml.ts";
import { type Splice, withSplices } from "./splice.ts";
import { type NodePair, YamlLayout } from "./yaml-layout.ts";

type Data = Record<string, unknown>;

/** The settings without a key, or without one item of its list. Whatever that leaves empty goes too. */
function dataWithout(data: unknown, [key, ...rest]: string[], item?: string): unknown {
  const left =
    key === undefined
      ? [data].flat().filter((each) => item !== undefined && each !== item)
      : Object.entries(data as Data).flatMap(([own, value]) => {
          const kept = own === key ? dataWithout(value, rest, item) : value;
          return kept === undefined ? [] : [[own, kept]];
        });
  if (left.length === 0) return undefined;
  return key === undefined ? left : Object.fromEntries(left as [string, unknown][]);
}

const withoutEmptySections = (data: unknown): Data =>
  Object.fromEntries(Object.entries(data ?? {}).filter(([, value]) => value));

/** A settings file, with the way to one of its keys. */
class SettingPlace {
  readonly layout: YamlLayout;
  /** Each key on the way, in the map that holds it. It stops short at an alias. */
  readonly steps: { map: YAMLMap; pair: NodePair }[] = [];
  private readonly file: InputFile;
  private readonly path: string[];

  constructor(file: InputFile, path: string[]) {
    const { text } = yamlSourceOf(file);
    const root = library().parseDocument(text, { schema: "failsafe", logLevel: "error" }).contents;
    [this.file, this.path, this.layout] = [file, path, new YamlLayout(text, root)];
    let map: Node | null | undefined = root;
    for (const key of path) {
      const pair: NodePair | undefined = library().isMap(map)
        ? (map.items as NodePair[]).find((each) => `${each.key}` === key)
        : undefined;
      if (pair) this.steps.push({ map: map as YAMLMap, pair });
      map = pair?.value;
    }
  }

  last(): SettingPlace["steps"][number] {
    return this.steps[this.path.length - 1] ?? this.refuseForm();
  }

  /** YAML has many rare forms, so the result is believed only if it reads as what was meant. */
  edited(splices: Splice[], meant: unknown): InputFile {
    const edited = withSplices(this.file, splices);
    const reread = unlessRefused(() => withoutEmptySections(readYaml(edited).value));
    return isDeepStrictEqual(reread, withoutEmptySections(meant)) ? edited : this.refuseForm();
  }

  private refuseForm(): never {
    return refuse(
      "the answer cannot be taken out of the YAML as it is written",
      `delete it by hand: ${this.path.join(": ")}`,
      {
        file: this.file.name,
      },
    );
  }
}

export function withoutSetting(file: InputFile, path: string[], item?: string): InputFile {
  const place = new SettingPlace(file, path);
  const meant = dataWithout(readYaml(file).value, path, item);
  const { value } = place.last().pair;
  const list = library().isSeq(value) && value.items.length > 1 ? (value as YAMLSeq<Node>) : undefined;
  const listed = item === undefined ? undefined : list?.items.find((each) => `${each}` === item);
  if (list && listed) return place.edited(place.layout.remove(list, listed), meant);
  // A section goes with its only entry, unless a comment would go too.
  const [section, entry = section] = place.steps as [SettingPlace["steps"][number], SettingPlace["steps"][number]?];
  const isAlone = entry.map.items.length === 1 && (entry.map.flow || !place.layout.hasCommentIn(section.pair));
  const { map, pair } = isAlone ? section : entry;
  return place.edited(place.layout.remove(map, pair), meant);
}

const askNote = (path: string[]): string => `# ${path.at(-1)} was "ask" until a review answered it.\n`;

/** For an answer that has replaced `ask`: the file with what tells an undo so. A comment on the key's line does already. */
export function withAskNoted(file: InputFile, path: string[]): InputFile {
  const place = new SettingPlace(file, path);
  const { text } = yamlSourceOf(file);
  if (place.layout.hasCommentAfter(place.last().pair)) return file;
  return withSplices(file, [{ start: text.length, text: (text.endsWith("\n") ? "" : "\n") + askNote(path) }]);
}

/** A convention that is not set has its usual reading, and one that is set to `ask` has none, so an undo must tell which it was. */
export function withoutConvention(file: InputFile, path: string[]): InputFile {
  const [place, [section = "", topic]] = [new SettingPlace(file, path), path];
  const { map, pair } = place.last();
  const start = yamlSourceOf(file).text.indexOf(askNote(path));
  if (start < 0 && !(topic && place.layout.hasCommentAfter(pair))) return withoutSetting(file, path);
  const data = readYaml(file).value as Record<string, Data>;
  const meant = { ...data, [section]: topic ? { ...data[section], [topic]: "ask" } : "ask" };
  const note = start < 0 ? [] : [{ start, end: start + askNote(path).length, text: "" }];
  return place.edited([...place.layout.replace(pair, "ask", !!map.flow), ...note], meant);
}
