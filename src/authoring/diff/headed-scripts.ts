// A course's exceptions and policies, in a form that can be compared between two folders.
import { PrereqError, unlessRefused } from "../../base/problem.ts";
import type { Exception } from "../../engine/rules/exception.ts";
import type { Policy } from "../../engine/rules/policy.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { sectionKey } from "../../records/university/section.ts";
import { tokensOf } from "./script-tokens.ts";

export type HeadedKind = "exception" | "policy";

interface Fingerprint {
  /** The heading and the code. It leaves out the courses, which do not matter to any one of them. */
  text: string;
  /** The condition, if it works. */
  rule?: Rule;
}

function fingerprintOf({ reason, waives, sections, from, until, rule: condition }: Exception & Policy): Fingerprint {
  const heading = [reason, waives?.map(({ key }) => key), sections?.map(sectionKey).sort(), from?.name, until?.name];
  const rule = unlessRefused(condition);
  return { text: JSON.stringify(heading) + (rule ? tokensOf(rule.vetted.source.text) : "broken"), rule };
}

/** By file, whatever their dates and sections. */
export function headedScriptsOf(kind: HeadedKind, book: Rulebook, code: string): Map<string, Fingerprint> {
  const course = book.find(code);
  if (!course) return new Map();
  const scripts = kind === "exception" ? book.exceptionsFor(course) : book.policiesFor(course);
  return new Map(
    scripts.map((script) =>
      script instanceof PrereqError
        ? [script.problems[0].file ?? "", { text: "broken" }]
        : [script.file, fingerprintOf(script)],
    ),
  );
}
