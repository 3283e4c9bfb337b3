// The import stage turns a published table into a rules folder. Whatever it cannot be sure of becomes a rule that is an
// error until someone mends it, and never an open course.
import { distinctBy, groupBy } from "../base/collections.ts";
import type { Problem } from "../base/problem.ts";
import { spaced } from "../base/words.ts";
import type { Catalog } from "../university/catalog.ts";
import { courseKey } from "../university/course-code.ts";
import type { Term } from "../university/terms.ts";

/** A rule of a course. */
export interface Entry {
  code: string;
  /** The first term for which it holds. */
  from?: Term;
  /** The rule file's content. */
  text: string;
}

export interface Published {
  catalog: Catalog;
  /** Whether it has every course of the subjects that it covers. */
  isWhole: boolean;
  entries: Entry[];
  /** Rows that have a rule, and name no course. */
  strays: Problem[];
  /** What the table says and the rules do not. */
  warnings: Problem[];
}

/** What one part of a table says of a course. */
export interface Statement extends Entry {
  /** Why the text cannot be taken as it is. */
  doubt?: string;
}

function entryOf(statements: Statement[]): Entry | undefined {
  const [{ code, from }] = statements as [Statement];
  const texts = distinctBy(
    statements.map(({ text }) => text),
    spaced,
  );
  const doubt =
    statements.find((each) => each.doubt)?.doubt ??
    (texts.length > 1 ? "the table lists this course more than once, with different prerequisites" : undefined);
  const text = [...(doubt ? [`Needs review: ${doubt}.`] : []), ...texts.filter((each) => each.trim())].join("\n\n");
  return text ? { code, from, text: `${text}\n` } : undefined;
}

/** One for each course and term that has any text. */
export const entriesOf = (statements: Statement[]): Entry[] =>
  [...groupBy(statements, ({ code, from }) => `${courseKey(code)} ${from?.index}`).values()].flatMap(
    (same) => entryOf(same) ?? [],
  );

export const NO_COURSE = { message: "the row names no course", hint: "give it a code, and import again" };

export const MISFIT = "the row does not line up with the columns of the table";
