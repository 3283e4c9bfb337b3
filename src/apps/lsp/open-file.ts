// A file that the editor has open, and places in it as the protocol counts them: from 0, in UTF-16 units.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Location, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Place } from "../../base/problem.ts";
import type { Span } from "../../english/words/words.ts";
import type { ServedFolder } from "./served-folder.ts";

export interface OpenFile {
  document: TextDocument;
  folder: ServedFolder;
  /** Within the folder. */
  path: string;
}

/** A place with no line is the whole file's, and is shown on its first line. */
export function rangeOf({ row, line = row, column, excerpt }: Place): Range {
  const index = (line ?? 1) - 1;
  if (column === undefined) return { start: { line: index, character: 0 }, end: { line: index + 1, character: 0 } };
  const character = column - 1;
  return { start: { line: index, character }, end: { line: index, character: character + (excerpt?.length ?? 1) } };
}

export const rangeIn = (text: TextDocument, { start, end }: Span): Range => ({
  start: text.positionAt(start),
  end: text.positionAt(end),
});

export const locationOf = ({ files }: ServedFolder, place: Place): Location => ({
  uri: pathToFileURL(join(files.root, place.file ?? "")).href,
  range: rangeOf(place),
});
