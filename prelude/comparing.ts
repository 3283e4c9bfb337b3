// Watches the comparisons whose operands the pre-pass could not see. src/engine/prepass/assemble.ts writes the calls to it.
import { ask, RuleError, remembered } from "./host.ts";

const isLetter = remembered((text: string) => ask("isLetter", text));
const lefts: unknown[] = [];

function refuseLetter(value: unknown): void {
  if (typeof value === "string" && value.length < 20 && isLetter(value))
    throw new RuleError(
      "grades compare as numbers, not letters",
      `compare points on both sides, such as an attempt's .points with points(${JSON.stringify(value)})`,
    );
}

export const comparing = Object.freeze({
  /** An operand of `<`, `<=`, `>` or `>=`. */
  ordered(value: unknown): unknown {
    refuseLetter(value);
    return value;
  },
  /** The operands of `===` or `!==`, where a letter is wrong only beside a number. */
  left(value: unknown): unknown {
    lefts.push(value);
    return value;
  },
  right(value: unknown): unknown {
    const left = lefts.pop();
    if (typeof left === "number") refuseLetter(value);
    else if (typeof value === "number") refuseLetter(left);
    return value;
  },
});
