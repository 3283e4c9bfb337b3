// Calls of the prelude, as the static reader follows them. An argument that the prelude would refuse is not followed.

import type { Provisos } from "../../../prelude/protocol.ts";
import { distinctBy } from "../../base/collections.ts";
import { optionsOf, provisosOf, textOf } from "../../engine/functions/arguments.ts";
import type { PreludeFunction } from "../../engine/functions/entry.ts";
import type { CourseTest, Selection } from "../../engine/functions/meanings.ts";
import { FUNCTIONS } from "../../engine/functions/table.ts";
import { readSelector } from "../../records/university/selector.ts";
import type { Course, University } from "../../records/university/university.ts";
import { ALWAYS, all, any, atLeast, type Condition, choicesIn, negated, slot } from "../condition.ts";
import { binary } from "./operators.ts";
import { conditionOf, flattened, giveUp, isA, isConstant, type StaticValue, truth } from "./value.ts";

const OPTION_TESTS = ["passed", "concurrent", "enrolled"] as const;

/** An argument that is the same for every student, as the prelude is given it. */
function constantOf(value: StaticValue): unknown {
  if (isConstant(value)) return value === null ? giveUp() : value;
  if (Array.isArray(value)) return value.map(constantOf);
  if (!isA(value, "object")) return giveUp();
  return Object.fromEntries([...value.properties].map(([key, each]) => [key, constantOf(each)]));
}

export class CallReader {
  private readonly university: University;

  constructor(university: University) {
    this.university = university;
  }

  private course(code: unknown): Course {
    return this.university.course(textOf(code));
  }

  private test(test: CourseTest["test"], code: unknown, provisos?: Provisos): CourseTest {
    return { kind: "course", test, course: this.course(code), ...provisos };
  }

  /** A selection that names each of its courses. */
  private slotsIn({ which, without, ...provisos }: Selection): Condition[] | undefined {
    if (
      !which ||
      without ||
      !which.every((text) => readSelector(text, this.university).kind === "course" && !this.course(text).unassigned)
    )
      return undefined;
    const tests = which.map((code) => this.test("passed", code, provisos));
    return distinctBy(tests, ({ course }) => course.identity).map((test) => slot([test]));
  }

  lengthOf(selection: Selection): StaticValue {
    const parts = this.slotsIn(selection);
    return parts ? { is: "tally", parts } : { is: "number", quantity: { of: "courses", ...selection } };
  }

  private item(item: StaticValue): Condition[] {
    if (typeof item === "string") return [slot([this.test("passed", item)])];
    if (isA(item, "selection")) return this.slotsIn(item.selection) ?? giveUp();
    if (!isA(item, "object")) return [conditionOf(item)];
    const test = OPTION_TESTS.find((name) => item.properties.has(name)) ?? giveUp();
    const known = test === "enrolled" ? [test] : [test, "min", "withinYears"];
    const { [test]: codes, ...rest } = optionsOf(constantOf(item) as Record<string, unknown>, ...known);
    const provisos = provisosOf(rest, this.university);
    return [slot([codes].flat(Infinity).map((code) => this.test(test, code, provisos)))];
  }

  /** How many items hold. A course that is given twice by its code counts once. */
  private found(given: StaticValue[]): StaticValue {
    const items = flattened(given);
    if (items.length === 1 && isA(items[0], "selection")) return this.lengthOf(items[0].selection);
    const once = distinctBy(items, (item) =>
      typeof item === "string" && !this.course(item).unassigned ? this.course(item).identity : {},
    );
    const parts = once.flatMap((item) => this.item(item));
    // `courses()` has already chosen among rivals, without seeing the other items.
    const isChosenTwice =
      items.some((item) => isA(item, "selection")) && this.university.couldFillTwo(choicesIn(parts));
    return isChosenTwice ? giveUp() : { is: "tally", parts };
  }

  private counted(operator: string, n: StaticValue, items: StaticValue[]): StaticValue {
    return Number.isInteger(n) && (n as number) >= 0 ? binary(operator, this.found(items), n) : giveUp();
  }

  private readonly some = (items: StaticValue[]): Condition =>
    any(flattened(items).map((item) => conditionOf(this.counted(">=", 1, [item]))));

  /** The functions that take conditions. The others' entries say what they mean. */
  private readonly joining: Record<string, (...args: StaticValue[]) => StaticValue> = {
    atLeast: (n, ...items) => this.counted(">=", n, items),
    atMost: (n, ...items) => this.counted("<=", n, items),
    exactly: (n, ...items) => this.counted("===", n, items),
    all: (...items) =>
      truth(all(flattened(items).map((item) => (isA(item, "selection") ? giveUp() : atLeast(1, this.item(item)))))),
    any: (...items) => truth(this.some(items)),
    none: (...items) => truth(negated(this.some(items))),
    because: (label, condition) => textOf(label) && truth(conditionOf(condition)),
  };

  private asked({ name, gives, means = giveUp }: PreludeFunction, args: StaticValue[]): StaticValue {
    const [first, second] = args;
    if (name === "credits" && isA(first, "selection") && first.selection.without && second === undefined)
      return { is: "number", quantity: { of: "credits", ...first.selection } };
    const meant = means(args.map(constantOf), this.university);
    if ("number" in meant) return meant.number;
    if ("kind" in meant) return truth(meant.kind === "standing" && meant.rank === 0 ? ALWAYS : meant);
    if (!("of" in meant)) return giveUp();
    if (meant.of === "courses") {
      const { of: _, ...selection } = meant;
      return { is: "selection", selection };
    }
    const number: StaticValue = { is: "number", quantity: meant };
    return gives === "array" ? { is: "list", length: number } : number;
  }

  /** A list method hands a function the item's index too, which only those with one parameter put up with. */
  call(name: string, args: StaticValue[]): StaticValue {
    const called = FUNCTIONS.get(name) ?? giveUp();
    const { parameters, variadic } = called;
    const isIndexed = parameters.length === 1 && typeof args[1] === "number";
    if (args.length > parameters.length && !variadic && !isIndexed) giveUp();
    const join = this.joining[name];
    return join ? join(...args) : this.asked(called, args);
  }
}
