import { type ConventionChoice, choicesOf, type Topic } from "../../records/university/conventions.ts";
import type { Requirement, Supposition } from "../requirement.ts";
import type { Span } from "../words/words.ts";

/** Gives the choice that this reading assumes for a convention. `usual` applies where the folder does not set it. */
export type Suppose = <Of extends Topic>(
  topic: Of,
  usual?: ConventionChoice<Of>,
  isSure?: boolean,
) => ConventionChoice<Of>;

/** Every reading that `read` gives: it is run once for each way of answering what it supposes. */
export function readings({ start, end }: Span, read: (suppose: Suppose) => Requirement): Requirement {
  const [parts, suppositions]: [Requirement[], Supposition[][]] = [[], []];
  for (const pending: Partial<Record<Topic, string>>[] = [{}]; pending.length > 0; ) {
    const chosen = pending.shift() as Partial<Record<Topic, string>>;
    const supposed: Supposition[] = [];
    const suppose = (topic: Topic, usual?: string, isSure?: boolean): string => {
      const [first, ...others] = choicesOf(topic);
      if (!chosen[topic]) pending.push(...others.map((choice) => ({ ...chosen, [topic]: choice })));
      chosen[topic] ??= first;
      supposed.push({ topic, choice: chosen[topic] as string, usual, isSure });
      return chosen[topic] as string;
    };
    parts.push(read(suppose as Suppose));
    suppositions.push(supposed);
  }
  return parts.length === 1 ? (parts[0] as Requirement) : { kind: "readings", parts, suppositions, start, end };
}

/** Readings between which no convention chooses. */
export function tied(parts: Requirement[]): Requirement {
  const [first] = parts as [Requirement];
  return parts.length === 1
    ? first
    : { kind: "readings", parts, suppositions: parts.map(() => []), start: first.start, end: first.end };
}
