import { memo } from "../base/collections.ts";
import { nameKey } from "../base/words.ts";

/** The names that rules use for programs, each with what the records say for it, or with other such names. */
export class Programs {
  readonly declared: Record<string, string[]>;
  private readonly members = new Map<string, string[]>();

  constructor(declared: Record<string, string[]>) {
    this.declared = declared;
    for (const [name, members] of Object.entries(declared))
      this.members.set(nameKey(name), [...(this.members.get(nameKey(name)) ?? []), ...members.map(nameKey)]);
  }

  /** The keys of the programs on a record that answer to a name. A name always answers to itself. */
  readonly keysOf = memo((name: string): string[] => {
    const keys = new Set([nameKey(name)]);
    for (const key of keys) for (const member of this.members.get(key) ?? []) keys.add(member);
    return [...keys];
  });

  /** Every name that the settings know, as they spell it. */
  names(): string[] {
    return [...new Set(Object.entries(this.declared).flat(2))];
  }
}
