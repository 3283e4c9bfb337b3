// The answers that a folder holds. Nothing lists them: they are its phrases and some of its settings, whoever wrote them.
import { distinctBy } from "../../../base/collections.ts";
import { unlessRefused } from "../../../base/problem.ts";
import { nameKey, spaced } from "../../../base/words.ts";
import { SETTINGS_FILE } from "../../../engine/rules/layout.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { type Definition, definitionsIn } from "../../../english/phrases/definitions.ts";
import type { InputFile } from "../../../records/input/file.ts";
import { sourceOf } from "../../../records/input/text.ts";
import { LARGEST_YAML, readYaml } from "../../../records/input/yaml.ts";
import { CONVENTIONS, TOPICS } from "../../../records/university/conventions.ts";
import { courseKey } from "../../../records/university/course-code.ts";
import { NAME_KINDS, type NameKind } from "../../../records/university/names.ts";
import { idOf } from "../pending-question.ts";
import type { SavedAnswer } from "../question.ts";
import { phraseIdOf } from "./edits.ts";
import { withoutConvention, withoutSetting } from "./removals.ts";
import { withSplices } from "./splice.ts";

export const PHRASES_FILE = "_shared.prereq";

export interface HeldAnswer extends SavedAnswer {
  /** The question that asks for a list, where this is one item of its answer. */
  list?: string;
  /** Its file without it. */
  without(file: InputFile): InputFile;
}

export const fileIn = ({ folder }: Rulebook, path: string): InputFile =>
  folder.paths.includes(path) ? folder.read(path, LARGEST_YAML) : { name: path, bytes: Buffer.alloc(0) };

/** A definition's place, with the comment at its end, and with its lines if it has them to itself. */
function extentOf({ source: { text }, spaced: bare, head, body }: Definition): { start: number; end: number } {
  const last = body.start + bare.slice(body.start, body.end).trimEnd().length;
  const [rest = "", lineEnd = ""] = /^[ \t]*(?:#.*)?(\n|$)?/.exec(text.slice(last)) ?? [];
  const lineStart = text.lastIndexOf("\n", head.start) + 1;
  const hasOwnLines = text.slice(lineStart, head.start).trim() === "";
  return hasOwnLines
    ? { start: lineStart, end: last + rest.length }
    : { start: head.start, end: last + rest.length - lineEnd.length };
}

function phrasesIn(file: InputFile): HeldAnswer[] {
  const definitions = unlessRefused(() => definitionsIn(sourceOf(file)).definitions) ?? [];
  return definitions
    .filter(({ isQuoted }) => isQuoted)
    .map((definition) => {
      const { source, spaced: bare, head, body } = definition;
      const [phrase, extent] = [source.text.slice(head.start + 1, head.end - 1), extentOf(definition)];
      const noted = /# ((?:phrase|remark)-[\da-f]{8})\s*$/.exec(source.text.slice(extent.start, extent.end))?.[1];
      return {
        id: noted ?? phraseIdOf(phrase),
        about: phrase,
        answer: spaced(bare.slice(body.start, body.end)).replace(/\.$/, ""),
        file: PHRASES_FILE,
        without: (own) => withSplices(own, [{ ...extent, text: "" }]),
      };
    });
}

type Section = Record<string, string | string[]>;

function settingsIn(file: InputFile, { university }: Rulebook): HeldAnswer[] {
  const data = (readYaml(file).value ?? {}) as Record<string, Section | undefined>;
  const entriesOf = (section: string): [string, string[]][] =>
    Object.entries(data[section] || {}).map(([key, value]) => [key, [value].flat()]);
  const held = (id: string, about: string, answer: string, path: string[], item?: string): HeldAnswer => ({
    ...{ id, about, answer, file: SETTINGS_FILE },
    without: (own) => withoutSetting(own, path, item),
  });

  const conventions = TOPICS.flatMap((topic): HeldAnswer[] => {
    const choice = university.settings.conventions[topic] ?? "ask";
    const path = data.conventions?.[topic] ? ["conventions", topic] : [topic];
    const without = (own: InputFile): InputFile => withoutConvention(own, path);
    return choice === "ask" ? [] : [{ ...held(topic, CONVENTIONS[topic].form, choice, path), without }];
  });
  const subjects = entriesOf("subjects").map(([name, [code = ""]]) => ({
    ...held(idOf("subject", nameKey(name)), name, code, ["subjects", name]),
    list: "subjects",
  }));
  const names = (Object.keys(NAME_KINDS) as NameKind[]).flatMap((kind) =>
    entriesOf(kind).map(([name, members]) => ({
      ...held(idOf(NAME_KINDS[kind], nameKey(name)), name, members.join(", ") || `a ${NAME_KINDS[kind]}`, [kind, name]),
      list: kind === "programs" && members.length === 0 ? kind : undefined,
    })),
  );
  const codes = entriesOf("substitutes").flatMap(([meant, written]) =>
    written
      .filter((code) => !meant.includes("+") && university.unlisted(university.course(code)))
      .map((code) => held(idOf("code", courseKey(code)), code, meant, ["substitutes", meant], code)),
  );
  return [...conventions, ...subjects, ...names, ...codes];
}

/** The phrases, the latest first, and then the settings. Of two with one id, the later is taken back first. */
export const answersIn = (rulebook: Rulebook): HeldAnswer[] =>
  distinctBy(
    [
      ...settingsIn(fileIn(rulebook, SETTINGS_FILE), rulebook).toReversed(),
      ...(unlessRefused(() => phrasesIn(fileIn(rulebook, PHRASES_FILE))) ?? []),
    ],
    ({ id }) => id,
  ).toReversed();
