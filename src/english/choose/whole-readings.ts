// A text's readings, each as a rule that can take the text's place. Confirming a rule writes one of them into its file,
// so each is read again, and is offered only if it means the same whatever the conventions are.
import { meanTheSame } from "../../base/logic/solve.ts";
import { unlessRefused } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import { capitalize } from "../../base/words.ts";
import type { University } from "../../records/university/university.ts";
import { type Reading, read } from "../compile.ts";
import {
  hasRefusal,
  nodesOf,
  partsOf,
  type Remark,
  type Requirement,
  remarksIn,
  type Supposition,
} from "../requirement.ts";
import { isAllowed } from "./choose.ts";
import { formulaOf } from "./formula.ts";
import { say } from "./paraphrase.ts";
import { remarkText, ruleText } from "./rule-text.ts";
import { spelledOut } from "./spelled-out.ts";

/** More would be no help: such a text is better reworded. */
const MOST_READINGS = 9;

const areAlike = (a: Requirement, b: Requirement, university: University): boolean =>
  meanTheSame(formulaOf(a, university), formulaOf(b, university));

/** The different meanings of a parse, up to the limit, among those whose suppositions are allowed. */
function meaningsOf(
  root: Requirement,
  university: University,
  allows: (supposed: Supposition) => boolean,
): Requirement[] {
  const known = new Map<Requirement, Requirement[]>();

  function waysOf(node: Requirement): Requirement[] {
    if (node.kind === "readings") {
      const { parts, suppositions, remarks } = node;
      const distinct: Requirement[] = [];
      for (const way of parts.filter((_, at) => suppositions[at]?.every(allows)).flatMap(remembered))
        if (!distinct.some((other) => areAlike(way, other, university)))
          distinct.push(remarks ? { ...way, remarks } : way);
      return distinct.slice(0, MOST_READINGS);
    }
    if (partsOf(node).length === 0) return [node];
    let lists: Requirement[][] = [[]];
    for (const part of partsOf(node))
      lists = lists.flatMap((list) => remembered(part).map((way) => [...list, way])).slice(0, MOST_READINGS);
    return lists.map((parts) => ({ ...node, parts }) as Requirement);
  }

  function remembered(node: Requirement): Requirement[] {
    const ways = known.get(node) ?? waysOf(node);
    known.set(node, ways);
    return ways;
  }

  return remembered(root);
}

/** Whether a text, in the place of the one that was read, has this meaning and no other. */
function canOnlyMean(text: string, meaning: Requirement, { source, book, course }: Reading): boolean {
  const { university } = book.lexicon;
  return [...new Set([book, book.withoutConventions()])].every((each) => {
    const again = unlessRefused(() => read(new Source(source.file, text), each, course));
    if (!again || again.obstacles.length > 0) return false;
    const [only, other] = meaningsOf(again.parsed, university, () => true);
    return !!only && !other && areAlike(only, meaning, university);
  });
}

const NOTHING: Requirement = { kind: "nothing", start: 0, end: 0 };

/** A recommendation says itself that it is not enforced, so it keeps its own words where they stand alone. */
function sentenceFor({ text }: Remark, reading: Reading): string {
  const own = text.replace(/[ .;]*$/, ".");
  return own.startsWith("Recommended:") && canOnlyMean(own, NOTHING, reading) ? own : remarkText(text);
}

/** The plainest wording is tried first, which keeps the folder's phrases and the words of recommendations. */
function textFor(meaning: Requirement, reading: Reading): string | undefined {
  const checked = (spelled: Requirement, sentenceOf: (remark: Remark) => string): string | undefined => {
    const text = ruleText(spelled, remarksIn(meaning).map(sentenceOf));
    return canOnlyMean(text, spelled, reading) ? text : undefined;
  };
  const standsAlone = (part: Requirement): boolean => canOnlyMean(say(part), part, reading);
  return (
    checked(spelledOut(meaning, standsAlone), (remark) => sentenceFor(remark, reading)) ??
    checked(spelledOut(meaning), ({ text }) => remarkText(text))
  );
}

const textsFor = (meanings: Requirement[], reading: Reading): string[] => [
  ...new Set(meanings.flatMap((meaning) => (hasRefusal(meaning) ? [] : (textFor(meaning, reading) ?? [])))),
];

/** One for a text that works, several for one that is ambiguous, and none for one that cannot be read. */
export function readingsOf(reading: Reading): string[] {
  if (reading.obstacles.length === 0) return textsFor([reading.requirement], reading);
  const { university } = reading.book.lexicon;
  const meanings = meaningsOf(reading.parsed, university, (supposed) => isAllowed(supposed, university));
  return meanings.length > 1 ? textsFor(meanings, reading) : [];
}

/** What else a working text would mean under other conventions. */
export function otherReadingsOf(reading: Reading): string[] {
  const { university } = reading.book.lexicon;
  const all = reading.obstacles.length > 0 ? [] : meaningsOf(reading.parsed, university, () => true);
  const others = all.filter((meaning) => !areAlike(meaning, reading.requirement, university));
  return textsFor(others.slice(0, MOST_READINGS - 1), reading);
}

/** What each of the folder's phrases and names in a working text stands for, since a reading keeps them. */
export function glossaryOf({ requirement, obstacles }: Reading): string[] {
  const isOwn = (node: Requirement): boolean => node.kind === "phrase" || ("set" in node && !!node.set?.name);
  const own = obstacles.length > 0 ? [] : nodesOf(requirement).filter(isOwn);
  return [...new Set(own.map((node) => `"${capitalize(say(node))}" means ${say(spelledOut(node))}.`))];
}
