// A reading in English that has no other, for its author to paste in place of their own.
import { gradeText } from "../../base/words.ts";
import { isExclusion, leavesOf, type Provisos, partsOf, type Requirement } from "../meaning.ts";
import type { Span } from "../words/words.ts";

const TIMINGS = {
  earlier: "",
  either: ", which may be taken concurrently",
  together: ", which must be taken concurrently",
};
const QUANTIFIERS = { atLeast: "at least", atMost: "at most", exactly: "exactly" };

function provisosText({ min, timing = "earlier", withinYears }: Provisos): string {
  const age =
    withinYears && (Number.isInteger(withinYears) ? `${withinYears} years` : `${Math.round(withinYears * 12)} months`);
  return (
    (min === undefined ? "" : ` with a grade of ${gradeText(min)} or better`) +
    (age ? ` within the past ${age}` : "") +
    TIMINGS[timing]
  );
}

export function say(requirement: Requirement, written: (span: Span) => string): string {
  const operand = (part: Requirement): string => {
    const text = say(part, written);
    return /,| (and|or|with|within) /.test(text) && !(part.kind === "phrase" || part.kind === "program")
      ? `(${text})`
      : text;
  };
  const codes = (): string[] =>
    leavesOf(requirement).flatMap((leaf) => (leaf.kind === "untaken" ? leaf.course.code : []));
  const parts = partsOf(requirement).filter(({ kind }) => kind !== "nothing");
  if (requirement.kind === "any" && isExclusion(requirement))
    return `at most ${codes().length - 1} of (${codes().join(", ")})`;
  if (requirement.kind !== "phrase" && codes().length > 0 && isExclusion(requirement))
    return `not open to students who have taken ${codes().join(" or ")}`;
  switch (requirement.kind) {
    case "course":
      return requirement.course.code + provisosText(requirement);
    case "all":
    case "any": {
      const flat = parts.flatMap((part) =>
        part.kind === requirement.kind && !isExclusion(part) ? partsOf(part) : part,
      );
      return flat.length === 1
        ? say(flat[0] as Requirement, written)
        : flat.map(operand).join(requirement.kind === "all" ? " and " : " or ");
    }
    case "count":
      return `${QUANTIFIERS[requirement.quantifier]} ${requirement.n} of (${parts.map(operand).join(", ")})`;
    case "program":
      return `${requirement.names.map((name) => `"${name}"`).join(" or ")} ${requirement.as ?? "major"}s`;
    case "approval":
      return /permission|consent|approval/i.test(written(requirement))
        ? written(requirement)
        : `permission of "${requirement.by}"`;
    case "credits":
    case "countIn":
    case "score":
      return written(requirement) + provisosText(requirement);
    default:
      return written(requirement);
  }
}
