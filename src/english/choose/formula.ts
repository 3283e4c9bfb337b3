// A requirement as logic, so that readings can be compared.
import { allOf, anyOf, FALSE, type Formula, fact, not, TRUE } from "../../base/logic/formula.ts";
import type { University } from "../../records/university/university.ts";
import type { CourseSet, Requirement } from "../requirement.ts";

const setKey = (set: CourseSet | undefined): unknown =>
  set && [set.courses.map(({ identity }) => identity), set.patterns, set.excluded.map(({ identity }) => identity)];

/** `unmet` is the identity of a course that nobody can have. */
export function formulaOf(root: Requirement, university: University, unmet?: string): Formula {
  const about = (...what: unknown[]): string => JSON.stringify(what);
  const convert = (each: Requirement, isAlternative = false): Formula => {
    switch (each.kind) {
      case "course": {
        const { course, min, timing = "earlier", withinYears } = each;
        const least =
          min === undefined ? -1 : (university.settings.grades.scale.find(`${min}`) ?? Number.parseFloat(`${min}`));
        const [passed, seated] = [
          { variable: about(course.identity, withinYears), least },
          fact(about("seat", course.identity)),
        ];
        return course.identity === unmet
          ? FALSE
          : timing === "earlier"
            ? passed
            : timing === "together"
              ? seated
              : anyOf([passed, seated]);
      }
      case "untaken": {
        const seated = fact(about("seat", each.course.identity));
        return not(
          each.isThisTerm ? seated : anyOf([{ variable: about(each.course.identity, undefined), least: -1 }, seated]),
        );
      }
      case "all":
      case "phrase":
        return allOf(each.parts.map((part) => convert(part, isAlternative && each.parts.length === 1)));
      case "any":
        return anyOf(each.parts.map((part) => convert(part, true)));
      case "not":
        return not(convert(each.parts[0]));
      case "count": {
        const of = each.parts.map((part) => convert(part, true));
        return allOf([
          each.quantifier === "atMost" ? TRUE : { n: each.n, of },
          each.quantifier === "atLeast" ? TRUE : not({ n: each.n + 1, of }),
        ]);
      }
      case "nothing":
        return isAlternative ? FALSE : TRUE;
      case "standing":
        return allOf([
          each.from > 0 ? { variable: "standing", least: each.from } : TRUE,
          not({ variable: "standing", least: each.to + 1 }),
        ]);
      case "program":
        return anyOf(each.names.map((name) => fact(about("program", name.toLowerCase(), each.as))));
      case "approval":
        return fact(about("approval", each.by.toLowerCase()));
      case "credits":
        return {
          variable: about("credits", setKey(each.set), each.min, each.timing ?? "earlier", each.withinYears),
          least: each.least,
        };
      case "gpa":
        return { variable: about("gpa", setKey(each.set)), least: each.least };
      case "score":
        return { variable: about("score", each.exam, each.most, each.withinYears), least: each.least };
      case "countIn":
        return fact(
          about(each.quantifier, each.n, setKey(each.set), each.min, each.timing ?? "earlier", each.withinYears),
        );
      default:
        return fact(
          about(
            each.kind,
            each.start,
            each.end,
            each.kind === "script" && [each.code, each.parts.map((part) => convert(part))],
          ),
        );
    }
  };
  return convert(root);
}
