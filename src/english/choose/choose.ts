// The one place that decides among readings. Those that mean the same are one. The folder's conventions, and then the
// usual ones, pick among the rest. What is left is refused.
import { distinctBy } from "../../base/collections.ts";
import { meanTheSame } from "../../base/logic/solve.ts";
import type { Topic } from "../../records/university/conventions.ts";
import type { University } from "../../records/university/university.ts";
import { joined, nodesOf, type Of, type Requirement, type Supposition, spanOf, withParts } from "../requirement.ts";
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

function isAllowed(
  { topic, choice, usual, isSure }: Supposition,
  { settings }: University,
  doubts: Topic | undefined,
): boolean {
  const said = settings.conventions[topic] ?? (topic === doubts ? "ask" : undefined);
  if (said !== undefined && said !== "ask") return choice === said;
  return usual === undefined || (said === "ask" && !isSure) || choice === usual;
}

/** The readings without the sentences that all of them start and end with, and the place of what is left. */
function narrowed(readings: Requirement[], university: University): Pick<Ambiguity, "readings"> & Partial<Span> {
  const flat = (each: Requirement): Requirement[] => (each.kind === "all" ? each.parts.flatMap(flat) : [each]);
  const lists = readings.map(flat);
  const isShared = (at: number): boolean =>
    lists.every(({ length }) => length > 2) &&
    new Set(lists.map((list) => JSON.stringify(formulaOf(list.at(at) as Requirement, university)))).size === 1;
  while (isShared(-1)) for (const list of lists) list.pop();
  while (isShared(0)) for (const list of lists) list.shift();
  const isWhole = lists[0]?.length === flat(readings[0] as Requirement).length;
  return isWhole ? { readings } : { readings: lists.map((list) => joined("all", list)), ...spanOf(lists[0] ?? []) };
}

/** `doubts` is a construction to take as if the folder said `ask` of it, unless it says otherwise. */
export function choose(root: Requirement, university: University, doubts?: Topic): ChosenReading {
  const known = new Map<Requirement, ChosenReading>();

  function among({ parts, suppositions, start, end, remarks }: Of<"readings">): ChosenReading {
    const options = parts
      .map((part, index) => ({ part, supposed: suppositions[index] as Supposition[] }))
      .filter(({ supposed }) => supposed.every((each) => isAllowed(each, university, doubts)))
      .map(({ part, supposed }) => ({ ...resolved(part), supposed }));
    const meanings: (typeof options)[] = [];
    for (const option of options) {
      const isSame = ([other]: typeof options): boolean =>
        meanTheSame(
          formulaOf(option.requirement, university),
          formulaOf(other?.requirement as Requirement, university),
        );
      (meanings.find(isSame) ?? meanings[meanings.push([]) - 1])?.push(option);
    }
    const [first] = options as [(typeof options)[number]];
    const requirement = remarks ? { ...first.requirement, remarks } : first.requirement;
    if (meanings.length === 1) return { requirement, ambiguities: first.ambiguities };

    // A convention matters where two readings differ in nothing else, and mean different things.
    const apart = (a: Supposition[], b: Supposition[]): Topic[] => [
      ...new Set(
        a
          .filter((one) => b.some((other) => other.topic === one.topic && other.choice !== one.choice))
          .map(({ topic }) => topic),
      ),
    ];
    const topics = meanings.flatMap((same, at) =>
      same.flatMap((a) =>
        meanings
          .slice(at + 1)
          .flat()
          .map((b) => apart(a.supposed, b.supposed))
          .filter(({ length }) => length === 1)
          .flat(),
      ),
    );
    const readings = meanings.map(([option]) => option?.requirement as Requirement);
    return {
      requirement,
      ambiguities: [
        { start, end, ...narrowed(readings, university), topics: [...new Set(topics)] },
        ...first.ambiguities,
      ],
    };
  }

  function resolved(requirement: Requirement): ChosenReading {
    let choice = known.get(requirement);
    if (choice) return choice;
    if (requirement.kind === "readings") choice = among(requirement);
    else {
      const ambiguities: Ambiguity[] = [];
      const chosen = withParts(requirement, (part) => {
        ambiguities.push(...resolved(part).ambiguities);
        return resolved(part).requirement;
      });
      choice = { requirement: chosen, ambiguities };
    }
    known.set(requirement, choice);
    return choice;
  }

  const { requirement, ambiguities } = resolved(root);
  return { requirement, ambiguities: distinctBy(ambiguities, ({ start, end, topics }) => `${start} ${end} ${topics}`) };
}

/** The constructions in a text that were given their usual reading. */
export const topicsIn = (root: Requirement): Topic[] => [
  ...new Set(
    nodesOf(root).flatMap((node) =>
      node.kind === "readings" ? node.suppositions.flat().map(({ topic }) => topic) : [],
    ),
  ),
];
