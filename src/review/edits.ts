// The new texts of the two files that answers go to. What was there stays, comments included.

import { spaced } from "../base/words.ts";
import { library } from "../input/yaml.ts";
import type { PhraseEdit, SettingEdit } from "./cause.ts";

export function withPhrases(text: string, edits: PhraseEdit[]): string {
  const lines = edits.map(({ phrase, meaning }) => `"${phrase}" = ${spaced(meaning).replace(/(?<!\.)$/, ".")}\n`);
  return text.replace(/(?<=[^\n])$/, "\n") + lines.join("");
}

export function withSettings(text: string, settings: SettingEdit[]): string {
  const yaml = library();
  const document = yaml.parseDocument(text, { schema: "failsafe" });
  for (const { setting, value } of settings) {
    // This convention is older than the section, and has a key of its own.
    const path = setting[1] === "mixedAndOr" && !document.hasIn(setting) ? ["mixedAndOr"] : setting;
    const section = path.slice(0, -1);
    if (!yaml.isMap(document.contents)) document.contents = document.createNode({}) as never;
    if (section.length > 0 && !yaml.isMap(document.getIn(section))) document.setIn(section, document.createNode({}));
    const earlier: unknown = document.getIn(path);
    const kept = yaml.isSeq(earlier) ? earlier.toJSON() : earlier ? [earlier] : [];
    document.setIn(path, Array.isArray(value) ? document.createNode([...kept, ...value], { flow: true }) : value);
  }
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
