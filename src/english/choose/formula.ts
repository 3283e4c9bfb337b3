// A requirement as logic, so that readings can be compared.
import { allOf, anyOf, FALSE, type Formula, fact, not, TRUE } from "../../base/logic/formula.ts";
import type { Course, University } from "../../records/university/university.ts";
import type { CourseSet, Requirement } from "../requirement.ts";

const LESS_THAN_ANY_CREDIT = 1e-6;

const setKey = (set: CourseSet | undefined): unknown =>
  set && [set.courses.map(({ identity }) => identity), set.patterns, set.excluded.map(({ identity }) => identity)];

/** `unmet` is the identity of a course that nobody can have. */
export function formulaOf(root: Requirement, university: University, unmet?: string): Formula {
  const about = (...what: unknown[]): string => JSON.stringify(what);
  const passed = ({ identity }: Course, least = -1, years?: number): Formula => ({
    variable: about(identity, years),
    least,
  });
  const enrolled = ({ identity }: Course): Formula => fact(about("seat", identity));
  const convert = (each: Requirement, isAlternative = false): Formula => {
    switch (each.kind) {
      case "course": {
        const { course, min, timing = "earlier", withinYears } = each;
        const least =
          min === undefined ? -1 : (university.settings.grades.scale.find(`${min}`) ?? Number.parseFloat(`${min}`));
        if (course.identity === unmet) return FALSE;
        if (timing === "together") return enrolled(course);
        const before = passed(course, least, withinYears);
        return timing === "earlier" ? before : anyOf([before, enrolled(course)]);
      }
      case "untaken":
        return not(each.isThisTerm ? enrolled(each.course) : anyOf([passed(each.course), enrolled(each.course)]));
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
          least: each.least + (each.isExclusive ? LESS_THAN_ANY_CREDIT : 0),
        };
      case "gpa":
        return { variable: about("gpa", setKey(each.set), each.level), least: each.least };
      case "score":
        return { variable: about("score", each.exam, each.most, each.withinYears), least: each.least };
      case "countIn":
        return fact(
          about(each.quantifier, each.n, setKey(each.set), each.min, each.timing ?? "earlier", each.withinYears),
        );
      case "script":
        return fact(about(each.definition, each.code, ...each.parts.map((part) => convert(part))));
      default:
        return fact(about(each.kind, each.start, each.end));
    }
  };
  return convert(root);
}
