// How imported rules combine with those that a folder has already. No requirement is dropped without a warning.

import { ALWAYS, all, type Condition } from "../../analysis/condition.ts";
import { areTheSame } from "../../analysis/proof/same-folder.ts";
import { readStatically } from "../../analysis/static/reader.ts";
import { type Problem, unlessRefused } from "../../base/problem.ts";
import { spaced } from "../../base/words.ts";
import { unquoted } from "../../engine/rules/quotation.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { startOf } from "../../engine/rules/versions.ts";
import { needsReview, type PublishedRule } from "./published.ts";

/** What to do about one course. */
export interface Update {
  /** The rules that it is to have. Without them, its files stay as they are. */
  entries?: PublishedRule[];
  warnings: Problem[];
}

interface RuleText {
  path: string;
  text: string;
}

const DISPUTED = needsReview("two tables give this course different prerequisites; keep those that hold");

/** Compares new rules with those of a folder that the import has not changed yet. */
export class ExistingRules {
  private readonly rulebook: Rulebook;

  constructor(rulebook: Rulebook) {
    this.rulebook = rulebook;
  }

  /** The course's rule, or its equivalent's, in the term with this index. */
  private ruleAt(code: string, index: number): (RuleText & Pick<PublishedRule, "from">) | undefined {
    const { rulebook } = this;
    return unlessRefused(() => {
      const course = rulebook.course(code);
      const versions = rulebook.hasRuleFile(course) ? rulebook.versionsOf(course) : [];
      const version = versions.findLast((each) => startOf(each) <= index);
      return (
        version && {
          ...version,
          text: rulebook.compiler.provenances.of(rulebook.folder.read(version.path, LARGEST_RULE)).rule,
        }
      );
    });
  }

  /** Nothing, for a rule that does not work or cannot be followed. */
  private conditionOf({ path, text }: RuleText): Condition | undefined {
    if (text === "") return ALWAYS;
    const { compiler, university } = this.rulebook;
    const meaning = unlessRefused(() =>
      readStatically(compiler.ruleFrom({ name: path, bytes: Buffer.from(unquoted(text)) }).vetted, university),
    );
    return meaning?.isWhole ? meaning.condition : undefined;
  }

  /** Whether it is proved that one rule asks all that another does. */
  private covers(code: string, one: RuleText, other: RuleText): boolean {
    if (spaced(one.text) === spaced(other.text)) return true;
    const [more, less] = [this.conditionOf(one), this.conditionOf(other)];
    const { university } = this.rulebook;
    return !!more && !!less && areTheSame([more, all([more, less])], university.course(code), university);
  }

  /** For a table that gives whole rules. They replace the earlier ones, with a warning where they may ask less. */
  replacedBy(entries: PublishedRule[]): Update {
    const warnings = entries.flatMap((entry): Problem | [] => {
      const earlier = this.ruleAt(entry.code, startOf(entry));
      if (!earlier) return [];
      const later = asRule(entry.text, earlier);
      // A rule that does not work admits nobody, and is reported as needing review.
      if (this.covers(entry.code, later, earlier) || !this.conditionOf(later)) return [];
      const message = `the table's rule for ${entry.code} may ask less than the one that was here: ${spaced(earlier.text)}`;
      return { message, file: earlier.path };
    });
    return { entries, warnings };
  }

  /** For a table that may give only a part of a rule. It can add to the course's latest rule, and takes nothing away. */
  extendedBy(code: string, entry: PublishedRule | undefined): Update {
    const earlier = this.ruleAt(code, Infinity);
    if (!earlier) return { entries: entry && [entry], warnings: [] };
    const later = asRule(entry?.text ?? "", earlier);
    const updated = (text: string): Update => ({ entries: [{ code, from: earlier.from, text }], warnings: [] });
    if (entry && this.covers(code, later, earlier)) return updated(later.text);
    const paragraphs = (text: string): string[] => text.trim().split("\n\n");
    const both = new Set([DISPUTED, ...paragraphs(earlier.text), ...paragraphs(later.text)]);
    if (entry && !this.covers(code, earlier, later)) return updated(`${[...both].join("\n\n")}\n`);
    if (this.conditionOf(earlier) === ALWAYS) return { warnings: [] };
    const message = `the table asks less for ${code} than this rule, which stays`;
    const hint = "a curriculum may leave out what lies outside it; if the table is right, edit the rule";
    return { warnings: [{ message, file: earlier.path, hint }] };
  }
}

/** A table's text, read in the same folder as an earlier rule. */
const asRule = (text: string, { path }: RuleText): RuleText => ({ path: path.replace(/\.js$/, ".prereq"), text });
