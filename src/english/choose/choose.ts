// Picks among the readings that the grammar kept. Those that mean the same are one. The folder's conventions, and then
// the usual ones, pick among the rest. If several are left, the text is refused.
import { distinctBy } from "../../base/collections.ts";
import { meanTheSame } from "../../base/logic/solve.ts";
import { CONVENTIONS, type Topic } from "../../records/university/conventions.ts";
import type { University } from "../../records/university/university.ts";
import {
  conjunctsOf,
  joined,
  nodesOf,
  type OfKind,
  partsOf,
  type Requirement,
  type Supposition,
  spanOf,
  withParts,
} from "../requirement.ts";
import type { Span } from "../words/words.ts";
import { formulaOf } from "./formula.ts";

/** Words that have several meanings. `topics` are the conventions that would tell them apart. */
export interface Ambiguity extends Span {
  readings: Requirement[];
  topics: Topic[];
}

export interface ChosenReading {
  /** With the first reading of each ambiguity. */
  requirement: Requirement;
  ambiguities: Ambiguity[];
}

export function isAllowed(
  { topic, choice, usual, isSure }: Supposition,
  { settings }: University,
  asked?: Topic,
): boolean {
  const said = settings.conventions[topic] ?? (topic === asked ? "ask" : undefined);
  if (said !== undefined && said !== "ask") return choice === said;
  return usual === undefined || (said === "ask" && !isSure) || choice === usual;
}

/** The readings without the sentences that all of them start and end with, and the place of what is left. */
function withoutSharedParts(
  readings: Requirement[],
  university: University,
): Pick<Ambiguity, "readings"> & Partial<Span> {
  const lists = readings.map(conjunctsOf);
  const isShared = (at: number): boolean =>
    lists.every(({ length }) => length > 2) &&
    new Set(lists.map((list) => JSON.stringify(formulaOf(list.at(at) as Requirement, university)))).size === 1;
  while (isShared(-1)) for (const list of lists) list.pop();
  while (isShared(0)) for (const list of lists) list.shift();
  const isWhole = lists[0]?.length === conjunctsOf(readings[0] as Requirement).length;
  return isWhole ? { readings } : { readings: lists.map((list) => joined("all", list)), ...spanOf(lists[0] ?? []) };
}

/** The convention on which two readings differ, if there is just one. */
function soleDifference(a: Supposition[], b: Supposition[]): Topic[] {
  const differing = a.filter((one) => b.some((other) => other.topic === one.topic && other.choice !== one.choice));
  const topics = new Set(differing.map(({ topic }) => topic));
  return topics.size === 1 ? [...topics] : [];
}

function reliance({ topic, choice }: Supposition, { settings }: University): string {
  const { cause, form, choices } = CONVENTIONS[topic];
  const whose = settings.conventions[topic] === choice ? "by the institution's convention" : "as is usual";
  return `${cause}; ${whose}, "${form}" is read as: ${(choices as Record<string, string>)[choice]}`;
}

/** `asked` is a convention to treat as set to `ask`, if the folder does not set it. */
export function choose(root: Requirement, university: University, asked?: Topic): ChosenReading {
  const known = new Map<Requirement, ChosenReading>();
  const isSame = (a: ChosenReading, b: ChosenReading): boolean =>
    meanTheSame(formulaOf(a.requirement, university), formulaOf(b.requirement, university));

  function among(node: OfKind<"readings">): ChosenReading {
    const { parts, suppositions, start, end } = node;
    const all = parts.map((part, index) => ({ part, supposed: suppositions[index] as Supposition[] }));
    const options = all
      .filter(({ supposed }) => supposed.every((each) => isAllowed(each, university, asked)))
      .map(({ part, supposed }) => ({ ...resolved(part), supposed }));
    const meanings: (typeof options)[] = [];
    for (const option of options) {
      const same = meanings.find(([other]) => other && isSame(option, other));
      if (same) same.push(option);
      else meanings.push([option]);
    }
    const [first] = options as [(typeof options)[number]];
    const matters = ({ topic }: Supposition): boolean =>
      all.some(
        ({ part, supposed }) => soleDifference(first.supposed, supposed)[0] === topic && !isSame(first, resolved(part)),
      );
    const relied = distinctBy(first.supposed, ({ topic }) => topic).filter(matters);
    const doubts = relied.map((each) => ({ why: reliance(each, university), start, end }));
    const requirement: Requirement = {
      ...first.requirement,
      remarks: node.remarks ?? first.requirement.remarks,
      doubts: [...doubts, ...(node.doubts ?? []), ...(first.requirement.doubts ?? [])],
      rivals: [...(node.rivals ?? []), ...(first.requirement.rivals ?? [])],
    };
    if (meanings.length === 1) return { requirement, ambiguities: first.ambiguities };

    // A convention matters where two readings differ in nothing else, and mean different things.
    const topics = meanings.flatMap((same, at) => {
      const others = meanings.slice(at + 1).flat();
      return same.flatMap((a) => others.flatMap((b) => soleDifference(a.supposed, b.supposed)));
    });
    const readings = meanings.map(([option]) => option?.requirement as Requirement);
    const ambiguity = { start, end, ...withoutSharedParts(readings, university), topics: [...new Set(topics)] };
    return { requirement, ambiguities: [ambiguity, ...first.ambiguities] };
  }

  function resolved(requirement: Requirement): ChosenReading {
    let choice = known.get(requirement);
    if (choice) return choice;
    if (requirement.kind === "readings") choice = among(requirement);
    else {
      choice = {
        requirement: withParts(requirement, (part) => resolved(part).requirement),
        ambiguities: partsOf(requirement).flatMap((part) => resolved(part).ambiguities),
      };
    }
    known.set(requirement, choice);
    return choice;
  }

  const { ambiguities, ...chosen } = resolved(root);
  return { ...chosen, ambiguities: distinctBy(ambiguities, ({ start, end, topics }) => `${start} ${end} ${topics}`) };
}

/** The constructions in a text that were given their usual reading. */
export function topicsIn(root: Requirement): Topic[] {
  const supposed = nodesOf(root).flatMap((node) => (node.kind === "readings" ? node.suppositions.flat() : []));
  return [...new Set(supposed.map(({ topic }) => topic))];
}
