// What each of the prelude's functions asks. An argument that it would refuse is not followed.
import { type Provisos, STANDINGS } from "../../../prelude/protocol.ts";
import { distinctBy } from "../../base/collections.ts";
import { nameKey } from "../../base/words.ts";
import { SIGNATURES } from "../../prepass/vocabulary.ts";
import { readSelector } from "../../university/selector.ts";
import type { Course, University } from "../../university/university.ts";
import {
  ALWAYS,
  all,
  any,
  atLeast,
  type Condition,
  type CourseTest,
  choicesIn,
  negated,
  type Quantity,
  type Selection,
} from "../condition.ts";
import { binary } from "./operators.ts";
import { conditionOf, flattened, giveUp, isA, textOf, truth, type Value } from "./value.ts";

const OPTION_TESTS = ["passed", "concurrent", "enrolled"] as const;

const number = (quantity: Quantity): Value => ({ is: "number", quantity });

function propertiesOf(value: Value, ...known: string[]): Map<string, Value> {
  return isA(value, "object") && [...value.properties.keys()].every((key) => known.includes(key))
    ? value.properties
    : giveUp();
}

export class Prelude {
  private readonly university: University;

  constructor(university: University) {
    this.university = university;
  }

  private course(code: Value): Course {
    return this.university.course(textOf(code));
  }

  private which(which: Value): string[] | undefined {
    const texts = which === undefined ? undefined : flattened([which]).map(textOf);
    for (const text of texts ?? []) readSelector(text, this.university);
    return texts;
  }

  private provisos(min: Value, withinYears?: Value): Provisos {
    if (isA(min, "object")) {
      const given = propertiesOf(min, "min", "withinYears");
      return this.provisos(given.get("min"), given.get("withinYears"));
    }
    if (min !== undefined) this.university.settings.grades.points(typeof min === "number" ? min : textOf(min));
    if (withinYears !== undefined && !(typeof withinYears === "number" && withinYears > 0)) giveUp();
    return { min, withinYears } as Provisos;
  }

  private test(test: CourseTest["test"], code: Value, provisos?: Provisos): CourseTest {
    return { kind: "course", test, course: this.course(code), ...provisos };
  }

  /** A selection that names each of its courses. */
  private placesIn({ which, without, ...provisos }: Selection): Condition[] | undefined {
    if (
      !which ||
      without ||
      !which.every((text) => readSelector(text, this.university).kind === "course" && !this.course(text).unassigned)
    )
      return undefined;
    const tests = which.map((code) => this.test("passed", code, provisos));
    return distinctBy(tests, ({ course }) => course.identity).map((test) => ({ kind: "place", parts: [test] }));
  }

  lengthOf(selection: Selection): Value {
    const parts = this.placesIn(selection);
    return parts ? { is: "tally", parts } : number({ of: "courses", ...selection });
  }

  private item(item: Value): Condition[] {
    if (typeof item === "string") return [{ kind: "place", parts: [this.test("passed", item)] }];
    if (isA(item, "selection")) return this.placesIn(item.selection) ?? giveUp();
    if (!isA(item, "object")) return [conditionOf(item)];
    const test = OPTION_TESTS.find((name) => item.properties.has(name)) ?? giveUp();
    const given = propertiesOf(item, test, ...(test === "enrolled" ? [] : ["min", "withinYears"]));
    const provisos = this.provisos(given.get("min"), given.get("withinYears"));
    const parts = flattened([given.get(test)]).map((code) => this.test(test, code, provisos));
    return [{ kind: "place", parts }];
  }

  /** How many items hold. A course that is given twice by its code counts once. */
  private found(given: Value[]): Value {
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

  private counted(operator: string, n: Value, items: Value[]): Value {
    return Number.isInteger(n) && (n as number) >= 0 ? binary(operator, this.found(items), n) : giveUp();
  }

  private readonly some = (items: Value[]): Condition =>
    any(flattened(items).map((item) => conditionOf(this.counted(">=", 1, [item]))));

  private readonly functions: Record<string, (...args: Value[]) => Value> = {
    passed: (code, min) => truth(this.test("passed", code, this.provisos(min))),
    concurrent: (code, min) => truth(this.test("concurrent", code, this.provisos(min))),
    enrolled: (code) => truth(this.test("enrolled", code)),
    taken: (code) => truth(this.test("taken", code)),
    grade: (code) => number({ of: "grade", course: this.course(code) }),
    points: (grade) => this.university.settings.grades.points(this.provisos(grade).min ?? giveUp()),
    attempts: (code) => ({ is: "list", length: number({ of: "attempts", course: this.course(code) }) }),
    atLeast: (n, ...items) => this.counted(">=", n, items),
    atMost: (n, ...items) => this.counted("<=", n, items),
    exactly: (n, ...items) => this.counted("===", n, items),
    all: (...items) =>
      truth(all(flattened(items).map((item) => (isA(item, "selection") ? giveUp() : atLeast(1, this.item(item)))))),
    any: (...items) => truth(this.some(items)),
    none: (...items) => truth(negated(this.some(items))),
    courses: (which, min) => ({ is: "selection", selection: { which: this.which(which), ...this.provisos(min) } }),
    credits: (which, min) =>
      isA(which, "selection") && which.selection.without && min === undefined
        ? number({ of: "credits", ...which.selection })
        : number({ of: "credits", which: this.which(which), ...this.provisos(min) }),
    gpa: (which) => number({ of: "gpa", which: this.which(which) }),
    score: (exam, recent) => {
      const years = isA(recent, "object") ? propertiesOf(recent, "withinYears").get("withinYears") : undefined;
      if (typeof recent === "string") giveUp();
      return number({ of: "score", exam: textOf(exam), withinYears: this.provisos(undefined, years).withinYears });
    },
    inProgram: (...names) => {
      const as = isA(names.at(-1), "object") ? (propertiesOf(names.pop(), "as").get("as") ?? giveUp()) : undefined;
      if (as !== undefined && as !== "major" && as !== "minor") return giveUp();
      return truth({ kind: "program", names: names.flat().map(textOf), as });
    },
    standing: (level) => {
      const rank = (STANDINGS as readonly string[]).indexOf(nameKey(textOf(level)));
      return truth(rank < 0 ? giveUp() : rank === 0 ? ALWAYS : { kind: "standing", rank });
    },
    approved: (by) => truth({ kind: "approval", by: textOf(by) }),
    because: (label, condition) => textOf(label) && truth(conditionOf(condition)),
  };

  /** A list method hands a function the item's index too, which only those with one parameter put up with. */
  call(name: string, args: Value[]): Value {
    const { parameters, variadic } = SIGNATURES.get(name) ?? giveUp();
    const isIndexed = parameters.length === 1 && typeof args[1] === "number";
    if (args.length > parameters.length && !variadic && !isIndexed) giveUp();
    return (this.functions[name] ?? giveUp)(...args);
  }
}
