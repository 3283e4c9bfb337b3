// Start here. This folder shows a department each rule beside the catalog's words, and keeps its answer in the rule's file.
import { areTheSame } from "../../../analysis/proof/same-folder.ts";
import { readStatically } from "../../../analysis/static/reader.ts";
import { englishFor } from "../../../analysis/to-english.ts";
import { PrereqError, unlessRefused } from "../../../base/problem.ts";
import { capitalize, spaced } from "../../../base/words.ts";
import type { Provenance } from "../../../engine/rules/provenance.ts";
import { isScript, unquoted } from "../../../engine/rules/quotation.ts";
import { LARGEST_RULE, type Rule } from "../../../engine/rules/rule.ts";
import { type RuleFile, ruleFilesIn } from "../../../engine/rules/rule-files.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { RULE_STATES, type RuleState } from "../../../engine/rules/state.ts";
import { glossaryOf, readingsOf } from "../../../english/choose/whole-readings.ts";
import type { Reading } from "../../../english/compile.ts";
import type { InputFile } from "../../../records/input/file.ts";
import { byCode } from "../../../records/university/course-code.ts";
import type { Course } from "../../../records/university/university.ts";
import { withoutReviewLine } from "../../import/published.ts";

export interface ListedRule {
  /** The code, with a dated rule's first term after it: `CS 2@Fall 2027`. */
  course: string;
  file: string;
  department: string;
  state: RuleState;
}

export interface RuleToConfirm extends ListedRule {
  /** The catalog's present text. A rule that no import knows of stands for its own. */
  catalog: string;
  /** One for a rule that works, several for an ambiguous text, and none for one that cannot be read. */
  readings: string[];
  /** Why it needs a person, a sentence to a line. */
  why: string;
}

const MOST_REASONS = 4;

const englishAt = (file: string, text: string): InputFile => ({
  name: file.replace(/\.js$/, ".prereq"),
  bytes: Buffer.from(unquoted(text)),
});

/** How a text would be read if it were the whole of an English rule in this file's place. */
export const readingAs = ({ compiler }: Rulebook, file: string, text: string): Reading =>
  compiler.readingOf(englishAt(file, text));

/** A script in English, where the English is proved to ask the same. */
export function scriptReading(rulebook: Rulebook, course: Course, rule: Rule): string | undefined {
  const { university, compiler } = rulebook;
  return unlessRefused(() => {
    const own = readStatically(rule.vetted, university);
    if (!own.isWhole) return undefined;
    const [english] = readingsOf(readingAs(rulebook, rule.file, englishFor(own.condition, university)));
    if (english === undefined) return undefined;
    const back = readStatically(compiler.ruleFrom(englishAt(rule.file, english)).vetted, university);
    return back.isWhole && areTheSame([own.condition, back.condition], course, university) ? english : undefined;
  });
}

function readingsFor(
  rulebook: Rulebook,
  { course, file, rule }: RuleFile,
  provenance: Provenance | undefined,
): string[] {
  if (!provenance) return [];
  if (isScript(file))
    return rule instanceof PrereqError ? [] : [scriptReading(rulebook, course, rule) ?? provenance.rule.trim()];
  const readings = unlessRefused(() => readingsOf(rulebook.compiler.readingAt(file))) ?? [];
  // A text with one reading may still not work, as where its course has two files.
  return rule instanceof PrereqError && readings.length < 2 ? [] : readings;
}

function changeReasons(rulebook: Rulebook, file: string, { catalog = "", was }: Provenance): string[] {
  const [reading, rival] = unlessRefused(() => readingsOf(readingAs(rulebook, file, catalog))) ?? [];
  return [
    catalog
      ? "The catalog's text has changed. The reading is the rule that is still in force."
      : 'The catalog has no text for this rule any more. The reading is the rule that is still in force: write "none" to drop it.',
    ...(was === undefined ? [] : [was ? `The catalog said: ${spaced(was)}` : "The catalog said nothing before."]),
    ...(reading && !rival ? [`Its present text would be read as: ${reading}`] : []),
  ];
}

export const sentence = (words: string): string => capitalize(spaced(words)).replace(/(?<![.?!])$/, ".");

function reasonsFor(rulebook: Rulebook, { file, rule, state }: RuleFile, provenance?: Provenance): string[] {
  if (state === "changed" && provenance) return changeReasons(rulebook, file, provenance);
  if (state === "confirmed") return [];
  const reasons =
    rule instanceof PrereqError ? rule.problems.map(({ message }) => message) : rule.doubts.map(({ why }) => why);
  const glossary = isScript(file) ? [] : unlessRefused(() => glossaryOf(rulebook.compiler.readingAt(file)));
  return [...[...new Set(reasons)].slice(0, MOST_REASONS).map(sentence), ...(glossary ?? [])];
}

function catalogOf(file: string, provenance: Provenance | undefined): string {
  if (provenance?.catalog !== undefined) return provenance.catalog;
  if (!provenance || isScript(file)) return "";
  // After such a line, a hash sign is the catalog's and starts no comment.
  const text = withoutReviewLine(provenance.rule);
  return text === provenance.rule.trim() ? text.replace(/^[ \t]*#.*\n?|[ \t]+#.*/gm, "").trim() : text;
}

const listed = ({ departments }: Rulebook, { course, file, from, state }: RuleFile): ListedRule => ({
  course: from ? `${course.code}@${from.name}` : course.code,
  file,
  department: departments.of(course),
  state,
});

export function ruleToConfirm(rulebook: Rulebook, ruleFile: RuleFile): RuleToConfirm {
  const { course, file } = ruleFile;
  const provenance = rulebook.pathsFor(course).includes(file)
    ? unlessRefused(() => rulebook.compiler.provenances.of(rulebook.folder.read(file, LARGEST_RULE)))
    : undefined;
  return {
    ...listed(rulebook, ruleFile),
    catalog: catalogOf(file, provenance),
    readings: readingsFor(rulebook, ruleFile, provenance),
    why: reasonsFor(rulebook, ruleFile, provenance).join("\n"),
  };
}

function inOrder(ruleFiles: RuleFile[]): RuleFile[] {
  const rankOf = ({ state }: RuleFile): number => RULE_STATES.indexOf(state);
  return ruleFiles.sort((a, b) => rankOf(a) - rankOf(b) || byCode(a.course.code, b.course.code));
}

/** The rules of these courses, or of all, with what most needs a person first. */
export const rulesToConfirm = (rulebook: Rulebook, courses?: Course[]): RuleToConfirm[] =>
  inOrder(ruleFilesIn(rulebook, courses)).map((each) => ruleToConfirm(rulebook, each));

/** All of them in the same order, without the readings, which take seconds for a whole catalog. */
export const listedRules = (rulebook: Rulebook): ListedRule[] =>
  inOrder(ruleFilesIn(rulebook)).map((each) => listed(rulebook, each));
