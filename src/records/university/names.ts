import { distance } from "fastest-levenshtein";
import { memo } from "../../base/collections.ts";
import { nameKey } from "../../base/words.ts";

/** What rules name and records spell, by the key of its section in the settings. */
export const NAME_KINDS = { programs: "program", exams: "exam", approvers: "approver" } as const;

export type NameKind = keyof typeof NAME_KINDS;

/** The names that rules use, each with what the records say for it, or with other such names. */
export class Names {
  readonly declared: Record<string, string[]>;
  private readonly members = new Map<string, string[]>();

  constructor(declared: Record<string, string[]>) {
    this.declared = declared;
    for (const [name, members] of Object.entries(declared))
      this.members.set(nameKey(name), [...(this.members.get(nameKey(name)) ?? []), ...members.map(nameKey)]);
  }

  /** The keys of all the spellings on a record that match a rule's name, including the name itself. */
  readonly keysOf = memo((name: string): string[] => {
    const keys = new Set([nameKey(name)]);
    for (const key of keys) for (const member of this.members.get(key) ?? []) keys.add(member);
    return [...keys];
  });

  answersTo(name: string, recorded: string): boolean {
    return this.keysOf(name).includes(nameKey(recorded));
  }

  /** Every name that the settings know, as they spell it. */
  all(): string[] {
    return [...new Set(Object.entries(this.declared).flat(2))];
  }
}

const MOST_NEAREST = 3;

const wordsOf = (name: string): string[] => name.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];

/** Whether `short` is what is left of `long` with some letters after the first taken out: HST of history. */
export function abbreviates(short: string, long: string): boolean {
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return at === short.length && short[0] === long[0];
}

/** From 0 to 1. Records shorten names far more often than they misspell them. */
function similarity(name: string, other: string): number {
  const [[a, aWords], [b, bWords]] = [name, other]
    .map((each) => [wordsOf(each).join(""), wordsOf(each)] as const)
    .sort(([x], [y]) => x.length - y.length) as [[string, string[]], [string, string[]]];
  const initials = bWords.filter((word) => !["and", "of", "the"].includes(word)).map(([first]) => first);
  const starts = aWords.filter((word) => word.length > 2 && bWords.some((each) => each.startsWith(word)));
  return Math.max(
    1 - distance(a, b) / Math.max(1, b.length),
    a.length > 1 && a === initials.join("") ? 0.85 : 0,
    starts.length > 0 ? 0.6 + (0.3 * starts.length) / aWords.length : 0,
    (aWords[0]?.length ?? 0) > 2 && abbreviates(aWords[0] as string, b) ? 0.65 : 0,
  );
}

/** The few candidates that a name most likely stands for, the likeliest first. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  return [...candidates]
    .map((candidate) => ({ candidate, score: similarity(name, candidate) }))
    .filter(({ score }) => score >= 0.6)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_NEAREST)
    .map(({ candidate }) => candidate);
}
