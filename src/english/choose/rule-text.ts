// Writes a requirement as a whole rule: what it asks for, then who is shut out, then its remarks.
import { capitalize } from "../../base/words.ts";
import { isProhibition, joined, leavesOf, type Requirement, withLeaves } from "../requirement.ts";
import { hasPhrase, operandsOf, quotable, say } from "./paraphrase.ts";

/** Well within the limit on words in quotes, which counts marks too. */
const LONGEST_QUOTATION = /\S+(?: \S+){0,24}/g;

/** Any words, as sentences that show them and enforce nothing. */
export function remarkText(words: string): string {
  const pieces = (quotable(words).match(LONGEST_QUOTATION) ?? []).map(quotable).filter(Boolean);
  return pieces.map((piece) => `Not enforced: "${piece}".`).join(" ");
}

const isCorequisite = (part: Requirement): boolean =>
  !hasPhrase(part) && leavesOf(part).every((leaf) => leaf.kind === "course" && leaf.timing === "either");

const isBarred = (part: Requirement): boolean => part.kind === "untaken" && !part.isThisTerm;

/** Whether its words make a sentence, which "and" would join to the rest only clumsily. */
const isSentence = (part: Requirement): boolean =>
  part.kind === "phrase" || isProhibition(part) || (part.kind === "standing" && say(part).startsWith("restricted"));

const sentence = (parts: Requirement[]): string[] =>
  parts.length > 0 ? [`${capitalize(say(joined("all", parts)))}.`] : [];

/** The reader refuses a corequisite that must have been passed anyway, and it adds nothing. */
function withoutIdleCorequisites(parts: Requirement[]): Requirement[] {
  const passed = parts.flatMap((part) =>
    part.kind === "course" && (part.timing ?? "earlier") === "earlier" ? part.course.key : [],
  );
  const isMet = (leaf: Requirement): boolean =>
    leaf.kind === "course" && leaf.min === undefined && !leaf.withinYears && passed.includes(leaf.course.key);
  return parts.filter((part) => !(isCorequisite(part) && leavesOf(part).every(isMet)));
}

/** `remarks` are sentences already. */
export function ruleText(requirement: Requirement, remarks: string[] = []): string {
  const parts = withoutIdleCorequisites(operandsOf(requirement, "all"));
  const corequisites = parts.filter(isCorequisite);
  const untimed = withLeaves(joined("all", corequisites), (leaf) => ({ ...leaf, timing: undefined }) as Requirement);
  const sentences = [
    ...sentence(parts.filter((part) => !isSentence(part) && !isCorequisite(part))),
    ...parts.filter((part) => isSentence(part) && !isBarred(part)).flatMap((part) => sentence([part])),
    ...(corequisites.length > 0 ? [`Prerequisite or corequisite: ${say(untimed)}.`] : []),
    ...sentence(parts.filter(isBarred)),
  ];
  return [...(sentences.length > 0 ? sentences : ["None."]), ...remarks].join(" ");
}
