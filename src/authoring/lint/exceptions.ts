import { unlessRefused } from "../../base/problem.ts";
import { someOf } from "../../base/words.ts";
import type { Exception } from "../../engine/rules/exception.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { selects } from "../../records/university/selector.ts";
import type { Term } from "../../records/university/terms.ts";
import { type Finding, finding } from "./finding.ts";

export function checkException(exception: Exception, rulebook: Rulebook, term: Term | undefined): Finding[] {
  const { file, until, courses, waives = [], place } = exception;
  const findings: Finding[] = [];
  if (until && term && until.index < term.index) {
    findings.push(
      finding("expired-exception", "warning", {
        message: `this exception expired after ${until.name}`,
        ...place(["until"]),
        hint: "delete it, or extend it",
      }),
    );
  }

  const ruled = rulebook.courses().filter((course) => rulebook.hasRuleFile(course));
  const covered = courses.map((selector) => ruled.filter((course) => selects(selector, course, rulebook.university)));
  for (const [index, named] of covered.entries()) {
    const outside = named.filter((course) => !rulebook.isWithinReach(file, course)).map(({ code }) => code);
    if (outside.length === 0) continue;
    const message = `this exception reaches outside its department, where it has no effect: ${someOf(outside, "course")}`;
    findings.push(
      finding("exception-scope", "error", {
        message,
        ...place(["courses", index]),
        hint: "name only this department's courses, or move the file to the registrar's exceptions folder",
      }),
    );
  }

  const reads = covered
    .flat()
    .flatMap((course) => rulebook.termsOf(course).map((each) => unlessRefused(() => rulebook.ruleFor(course, each))))
    .map((rule) => rule?.reads());
  for (const [index, { identity, code }] of waives.entries()) {
    if (reads.length === 0 || reads.some((identities) => identities?.has(identity) ?? true)) continue;
    findings.push(
      finding("idle-waiver", "warning", {
        message: `no rule that this exception covers names ${code}`,
        ...place(["waives", index]),
        hint: "waive the course that the rules ask for",
      }),
    );
  }
  return findings;
}
