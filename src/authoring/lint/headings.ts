// What the heading of an exception or a policy says: its dates, its courses and its waivers.
import { unlessRefused } from "../../base/problem.ts";
import { someOf } from "../../base/words.ts";
import type { Exception } from "../../engine/rules/exception.ts";
import type { HeadedScript } from "../../engine/rules/headed-script.ts";
import type { Policy } from "../../engine/rules/policy.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { type Selector, selects } from "../../records/university/selector.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { type Finding, finding } from "./finding.ts";

const namedBy = (selector: Selector, rulebook: Rulebook): Course[] =>
  rulebook.courses().filter((course) => selects(selector, course, rulebook.university));

const codesOf = (courses: Course[]): string =>
  someOf(
    courses.map(({ code }) => code),
    "course",
  );

/** The folder's courses that a script names and can reach. */
export const coursesUnder = ({ courses, file }: HeadedScript, rulebook: Rulebook): Course[] =>
  courses.flatMap((selector) => namedBy(selector, rulebook)).filter((course) => rulebook.isWithinReach(file, course));

function checkExpiry(kind: "exception" | "policy", { until, place }: HeadedScript, term: Term | undefined): Finding[] {
  if (!until || !term || until.index >= term.index) return [];
  const message = `this ${kind} expired after ${until.name}`;
  return [finding(`expired-${kind}`, "warning", { message, ...place(["until"]), hint: "delete it, or extend it" })];
}

export function checkException(exception: Exception, rulebook: Rulebook, term: Term | undefined): Finding[] {
  const { file, courses, waives = [], place } = exception;
  const findings = checkExpiry("exception", exception, term);

  const covered = courses.map((selector) => namedBy(selector, rulebook).filter((each) => rulebook.hasRuleFile(each)));
  for (const [index, named] of covered.entries()) {
    const outside = named.filter((course) => !rulebook.isWithinReach(file, course));
    if (outside.length === 0) continue;
    findings.push(
      finding("exception-scope", "error", {
        message: `this exception reaches outside its department, where it has no effect: ${codesOf(outside)}`,
        ...place(["courses", index]),
        hint: "name only this department's courses, or move the file to the registrar's exceptions folder",
      }),
    );
  }

  const reads = covered
    .flat()
    .flatMap((course) => rulebook.termsOf(course).map((each) => unlessRefused(() => rulebook.ruleFor(course, each))))
    .map((rule) => rule?.coursesRead());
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

export function checkPolicy(policy: Policy, rulebook: Rulebook, term: Term | undefined): Finding[] {
  const unreached = policy.courses.flatMap((selector, index) => {
    const named = namedBy(selector, rulebook);
    const outside = named.filter((course) => !rulebook.isWithinReach(policy.file, course));
    const reachesSome = outside.length < named.length;
    // In a department, "*" and a tag are understood to mean its own courses.
    const namesSubject = selector.kind === "course" || (selector.kind === "range" && selector.subject !== undefined);
    if (outside.length === 0 || (reachesSome && !namesSubject)) return [];
    return finding("policy-scope", reachesSome ? "warning" : "error", {
      message: `this policy is not enforced for ${codesOf(outside)}, with no rule in its department`,
      ...policy.place(["courses", index]),
      hint: "give each a rule here, if only `true`, or ask the registrar for a policy in the top policies folder",
    });
  });
  return [...checkExpiry("policy", policy, term), ...unreached];
}
