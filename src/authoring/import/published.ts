// Import turns a published table into a rules folder. Whatever it cannot be sure of becomes a rule that is an error until
// someone mends it, and never an open course. Each reader in `formats/` gives a `Published`, which `import.ts` writes.
import { distinctBy, groupBy } from "../../base/collections.ts";
import type { Problem } from "../../base/problem.ts";
import { spaced } from "../../base/words.ts";
import { datedName, nameFor } from "../../engine/rules/file-name.ts";
import { roleOf } from "../../engine/rules/layout.ts";
import type { Catalog } from "../../records/university/catalog.ts";
import { courseKey, partsOf, tidyCode } from "../../records/university/course-code.ts";
import type { Term } from "../../records/university/terms.ts";

/** A rule of a course. */
export interface PublishedRule {
  code: string;
  /** The first term for which it holds. */
  from?: Term;
  /** The rule file's content. */
  text: string;
}

export interface Published {
  catalog: Catalog;
  /**
   * What the table is complete for: every course of its subjects, the whole rules of the courses that it has, or only those of
   * their requirements that lie within it.
   */
  covers: "subjects" | "rules" | "requirements";
  /** What it has no column for. */
  missingColumns?: ("title" | "credits" | "tags")[];
  entries: PublishedRule[];
  /** By course key: the terms from which it says that a course is open, where it gives that course no rule. */
  openings?: Map<string, PublishedRule[]>;
  /** Rows that have a rule, and name no course. */
  rulesWithoutCourse: Problem[];
  /** What the table says and the rules do not. */
  warnings: Problem[];
}

/** What one part of a table says of a course. */
export interface PublishedText extends PublishedRule {
  /** Why the text cannot be taken as it is. */
  doubt?: string;
}

/** A line that keeps a rule from working until someone deletes it. */
export const needsReview = (doubt: string): string => `Needs review: ${doubt}.`;

/** A rule's text without that line, which is no part of what the table says. */
export const withoutReviewLine = (text: string): string => text.replace(/^Needs review: .*\n*/, "").trim();

const LONGEST_NAME = 200;

/** Where a new rule goes. Some codes can have no file. */
export function pathFor({ code, from }: PublishedRule): string | undefined {
  const subject = partsOf(tidyCode(code))
    .subject.toLowerCase()
    .replace(/[^\p{L}\d&]+/gu, "-")
    .replace(/^-|-$/g, "");
  const isUsable = subject !== "" && subject.length < 40 && !["exceptions", "node_modules"].includes(subject);
  const path = `${isUsable ? nameFor(subject) : "other"}/${datedName(code, from?.name)}.prereq`;
  return Buffer.byteLength(path) <= LONGEST_NAME && roleOf(path).kind === "rule" ? path : undefined;
}

function entryOf(statements: PublishedText[]): PublishedRule | undefined {
  const [{ code, from }] = statements as [PublishedText];
  const texts = distinctBy(
    statements.map(({ text }) => text),
    spaced,
  );
  const doubt =
    statements.find((each) => each.doubt)?.doubt ??
    (texts.length > 1 ? "the table lists this course more than once, with different prerequisites" : undefined);
  const text = [...(doubt ? [needsReview(doubt)] : []), ...texts.filter((each) => each.trim())].join("\n\n");
  return text ? { code, from, text: `${text}\n` } : undefined;
}

/** One for each course and term that has any text. */
export const entriesOf = (statements: PublishedText[]): PublishedRule[] =>
  [...groupBy(statements, ({ code, from }) => `${courseKey(code)} ${from?.index}`).values()].flatMap(
    (same) => entryOf(same) ?? [],
  );

export const NO_COURSE = { message: "the row names no course", hint: "give it a code, and import again" };

export const MISALIGNED_ROW = "the row does not line up with the columns of the table";
