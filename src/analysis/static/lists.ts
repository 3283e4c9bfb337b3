// The methods of a list whose items are the same for every student.
import { all, any, type Condition } from "../condition.ts";
import { equality } from "./operators.ts";
import { conditionOf, giveUp, isA, isConstant, type StaticValue, truth } from "./value.ts";

export function listMethod(list: StaticValue[], name: string, args: StaticValue[]): StaticValue {
  const [first] = args;
  const mapped = (): StaticValue[] =>
    list.map((item, index) => (isA(first, "function") ? first.call([item, index, list]) : giveUp()));
  const tests = (): Condition[] => mapped().map(conditionOf);
  if (args.length > 1 && name !== "concat" && name !== "slice") giveUp();
  switch (name) {
    case "every":
      return truth(all(tests()));
    case "some":
      return truth(any(tests()));
    case "includes":
      return truth(any(list.map((item) => equality(item, first))));
    case "map":
      return mapped();
    case "flatMap":
      return spliced(mapped());
    case "flat":
      return first === undefined ? spliced(list) : giveUp();
    case "concat":
      return spliced([list, ...args]);
    case "slice":
      return args.every(isConstant) ? list.slice(...(args as number[])) : giveUp();
    case "filter": {
      const kept = mapped();
      return kept.every(isConstant)
        ? list.filter((_, index) => kept[index])
        : { is: "list", length: { is: "tally", parts: kept.map(conditionOf) } };
    }
    default:
      return giveUp();
  }
}

const mayBeList = (value: StaticValue): boolean =>
  (["list", "selection", "field", "unknown"] as const).some((is) => isA(value, is));

/** The items of each list, and each other value. */
const spliced = (values: StaticValue[]): StaticValue[] =>
  values.flatMap((value) => (mayBeList(value) ? giveUp() : value));
