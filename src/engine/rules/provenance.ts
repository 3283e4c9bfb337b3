// Where a rule came from: the catalog's words that it quotes, and those that the last import saw.
import { lazy, memo } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import { spaced } from "../../base/words.ts";
import type { InputFile } from "../../records/input/file.ts";
import { sourceOf } from "../../records/input/text.ts";
import { LARGEST_CATALOG } from "../../records/university/catalog.ts";
import type { Terms } from "../../records/university/terms.ts";
import type { Folder } from "./folder.ts";
import { type CatalogWords, ImportRecord } from "./import-record.ts";
import { IMPORT_RECORD, roleOf } from "./layout.ts";
import { isScript, quotationIn } from "./quotation.ts";

/** A rule's file, set against the catalog. */
export interface Provenance {
  /** The file without its quotation. */
  rule: string;
  /** The catalog's present text, where an import or a quotation gives it. */
  catalog?: string;
  /** For a changed rule: the text that it was written for, where that is known. */
  was?: string;
  /** Missing where only the rule's own words can tell. */
  state?: "changed" | "confirmed";
}

/** Spacing is no change, and nor is a character that a quotation cannot hold. */
export function areSameWords(a: string, b: string): boolean {
  const bare = (text: string): string => spaced(text.replace(/[\p{Cc}\p{Cf}]/gu, " ")).replace(/(?<!\w) | (?!\w)/g, "");
  return a === b || bare(a) === bare(b);
}

/** Where the rules of a folder came from. */
export class Provenances {
  private readonly folder: Folder;
  private readonly terms: Terms;

  constructor(folder: Folder, terms: Terms) {
    this.folder = folder;
    this.terms = terms;
  }

  private readonly record = lazy(() => {
    const { paths, read } = this.folder;
    const file = paths.includes(IMPORT_RECORD) ? unlessRefused(() => read(IMPORT_RECORD, LARGEST_CATALOG)) : undefined;
    return new ImportRecord(file?.bytes);
  });

  private readonly termNamed = memo((name: string) => unlessRefused(() => this.terms.read(name)));

  private wordsAt(path: string): CatalogWords | undefined {
    const role = roleOf(path);
    if (role.kind !== "rule") return undefined;
    return this.record().wordsFor(role.code, role.from === undefined ? undefined : this.termNamed(role.from));
  }

  /** A file that is just as an import wrote it is the catalog's text, whatever it starts with. */
  private quotationOf({ name, bytes }: InputFile, text: string): ReturnType<typeof quotationIn> {
    const quotation = quotationIn(name, text);
    return quotation && (quotation.isSigned || !this.record().wrote(name, bytes)) ? quotation : undefined;
  }

  /** An English rule's text with spaces in the place of its quotation, so that every offset is the file's own. */
  englishIn(file: InputFile): Source {
    const source = sourceOf(file);
    const { text } = source;
    const end = this.quotationOf(file, text)?.end;
    return end ? new Source(file.name, text.slice(0, end).replace(/[^\n]/g, " ") + text.slice(end)) : source;
  }

  of(file: InputFile): Provenance {
    const { text } = sourceOf(file);
    const [quotation, words] = [this.quotationOf(file, text), this.wordsAt(file.name)];
    const rule = text.slice(quotation?.end);
    if (quotation && (!words || areSameWords(quotation.words, words.text)))
      return { rule, catalog: words?.text ?? quotation.words, state: "confirmed" };
    if (!words) return { rule };
    const catalog = words.text;
    // A script may start with a comment such as "// > 60 credits", which was never the catalog's.
    const isQuoting =
      quotation &&
      (!isScript(file.name) || quotation.isSigned || (!!words.was && areSameWords(quotation.words, words.was)));
    if (isQuoting) return { rule, catalog, was: quotation.words, state: "changed" };
    if (words.was === undefined || areSameWords(text, catalog)) return { rule: text, catalog };
    return { rule: text, catalog, was: words.was ?? undefined, state: "changed" };
  }
}
