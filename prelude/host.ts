// The one way out of the sandbox: JSON questions, and a memory of the answers that no student changes.
import type { Host, HostReply, Thrown } from "./protocol.ts";

/** A mistake in a rule, found while it runs. */
export class RuleError extends Error {
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

export function thrown(error: unknown): Thrown {
  if (!(error instanceof Error)) return { message: "the rule threw a value" };
  const hint = error instanceof RuleError ? error.hint : undefined;
  return { message: `${error.message}`.slice(0, 500), hint, stack: `${error.stack}`.slice(0, 5000) };
}

let send: (question: string) => string;

export function connect(channel: (question: string) => string): void {
  send = channel;
}

export function ask<Name extends keyof Host>(name: Name, ...args: Parameters<Host[Name]>): ReturnType<Host[Name]> {
  const reply: HostReply = JSON.parse(send(JSON.stringify([name, ...args])));
  if ("thrown" in reply) throw new RuleError(reply.thrown.message, reply.thrown.hint);
  return reply.answer as ReturnType<Host[Name]>;
}

/** Calls `find` once per key. The busiest callers look in `known` first, which saves them a call. */
export function remembered<Key, Value>(find: (key: Key) => Value, known = new Map<Key, Value>()): (key: Key) => Value {
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = find(key);
      known.set(key, value);
    }
    return value;
  };
}
