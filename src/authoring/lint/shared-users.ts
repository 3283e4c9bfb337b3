// Which files could use what a shared file defines. It goes by an English rule's words, which is much quicker than reading it.
import { lazy } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import { reused } from "../../engine/rules/folder.ts";
import { folderOf, roleOf } from "../../engine/rules/layout.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { bagOf, type PhraseEntry, type WordBag } from "../../english/phrases/entry.ts";
import { wordsIn } from "../../english/words/read.ts";
import { readSpacing } from "../../english/words/spacing.ts";
import type { Word } from "../../english/words/words.ts";

function wordsOf(source: Source): { words: Word[]; bag: () => WordBag } {
  const words = wordsIn(source, readSpacing(source), { start: 0, end: source.text.length });
  return { words, bag: lazy(() => bagOf(words)) };
}

/** The phrases and lists that an English rule could use. One that cannot be cut into words uses none. */
export function phrasesInReach({ folder, compiler }: Rulebook, path: string): PhraseEntry[] {
  const found = unlessRefused(() => {
    const book = compiler.bookAround(path);
    if (book.visible().length === 0) return [];
    const source = compiler.provenances.englishIn(folder.read(path, LARGEST_RULE));
    const { words, bag } = reused(
      folder,
      "words",
      path,
      () => ({ values: [source.text] }),
      () => wordsOf(source),
    );
    return book.entriesFor(words, bag);
  });
  return found ?? [];
}

export function couldUse(rulebook: Rulebook, path: string, shared: string): boolean {
  if (!path.startsWith(folderOf(shared))) return false;
  const [isScript, hasScripts] = [path.endsWith(".js"), shared.endsWith(".js")];
  if (isScript || !path.endsWith(".prereq")) return isScript && hasScripts;
  if (roleOf(path).kind === "shared") return true;
  // English reaches a shared script only through the code in a phrase.
  return phrasesInReach(rulebook, path).some(({ place, text }) =>
    hasScripts ? text.includes("`") : place.file === shared,
  );
}
