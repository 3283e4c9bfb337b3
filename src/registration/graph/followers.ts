// The courses whose rules or policies ask for a course, by its code or by a tag.

import { truthOf } from "../../analysis/condition.ts";
import type { Outline } from "../../analysis/traced/outline.ts";
import { type PolicyOutline, policiesIn } from "../../analysis/traced/policy-outline.ts";
import { groupBy, lazy, memo } from "../../base/collections.ts";
import { PrereqError, unlessRefused } from "../../base/problem.ts";
import { constantText } from "../../engine/prepass/tree.ts";
import { nodesUsedBy } from "../../engine/prepass/usage.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { byCode } from "../../records/university/course-code.ts";
import { listedIn } from "../../records/university/selector.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { branchesOf, policyScope } from "./branches.ts";
import { type Branch, linksIn } from "./chart.ts";

export type CourseOutline = Outline & { policies: PolicyOutline[] };

type FollowerLink = Branch & { kind: "course"; follower: Course };

export class Followers {
  private readonly rulebook: Rulebook;
  private readonly term: Term | undefined;
  private readonly outlinesOf: (courses: Course[]) => Promise<CourseOutline[]>;

  constructor(rulebook: Rulebook, term: Term | undefined, outlinesOf: Followers["outlinesOf"]) {
    this.rulebook = rulebook;
    this.term = term;
    this.outlinesOf = outlinesOf;
  }

  /** By identity: the courses whose scripts have its code or its tag anywhere, so that only those need be traced. */
  private readonly naming = lazy(() => {
    const { rulebook, term } = this;
    const { university } = rulebook;
    const coursesNamed = (text: string): Course[] =>
      text.startsWith("#") ? listedIn([text], university) : [university.lookUp(text) ?? []].flat();
    const namedBy = memo((text: string) => unlessRefused(() => coursesNamed(text)) ?? []);
    const namedIn = memo((script: Rule): Course[] =>
      nodesUsedBy(script.vetted)
        .flatMap((node) => constantText(node) ?? [])
        .flatMap(namedBy),
    );
    const pairs = rulebook.courses().flatMap((follower) => {
      const rule = rulebook.hasRuleFile(follower) && unlessRefused(() => rulebook.ruleFor(follower, term));
      const policies = policiesIn(rulebook, follower, term).map(
        (policy) => !(policy instanceof PrereqError) && unlessRefused(policy.rule),
      );
      const named = [rule, ...policies].flatMap((script) => (script ? namedIn(script) : []));
      return named.map(({ identity }) => ({ identity, follower }));
    });
    return groupBy(pairs, ({ identity }) => identity);
  });

  /** The course, and those that it stands in for. */
  private identitiesOf({ identity, satisfies }: Course): string[] {
    return [identity, ...satisfies.map((code) => this.rulebook.university.course(code).identity)];
  }

  private linkFrom(outline: CourseOutline, identities: string[]): FollowerLink[] {
    const { university } = this.rulebook;
    const scripts: PolicyOutline[] = [outline, ...outline.policies];
    const linkIn = (script: Outline): (Branch & { kind: "course" }) | undefined =>
      branchesOf(script, university, undefined, ({ identity }) => identity)
        .flatMap(linksIn)
        .find(({ code, link }) => link !== "exclusion" && identities.includes(code));
    const asking = scripts.find(linkIn);
    const link = asking && linkIn(asking);
    const isOpened = ({ condition, rule, problems, policy }: PolicyOutline): boolean | undefined =>
      condition
        ? truthOf(
            condition,
            (leaf) => (leaf.kind === "course" && identities.includes(leaf.course.identity)) || (!!policy && leaf.holds),
          )
        : !rule && !problems;
    const isEnough = scripts.filter((script) => script === asking || !script.policy?.sections).every(isOpened);
    const notes = [link?.note, asking?.policy && `by a ${policyScope(asking.policy)}`, !isEnough && "needs more"];
    const note = notes.filter(Boolean).join(", ") || undefined;
    return link && !identities.includes(outline.course.identity)
      ? [{ ...link, note, isMet: true, follower: outline.course }]
      : [];
  }

  async of(courses: Course[]): Promise<Map<Course, FollowerLink[]>> {
    const candidatesFor = (course: Course): Course[] => {
      const pairs = this.identitiesOf(course).flatMap((identity) => this.naming().get(identity) ?? []);
      return [...new Set(pairs.map(({ follower }) => follower))];
    };
    const outlines = new Map(
      (await this.outlinesOf([...new Set(courses.flatMap(candidatesFor))])).map((each) => [each.course, each]),
    );
    return new Map(
      courses.map((course) => [
        course,
        candidatesFor(course)
          .sort((a, b) => byCode(a.code, b.code))
          .flatMap((follower) => this.linkFrom(outlines.get(follower) as CourseOutline, this.identitiesOf(course))),
      ]),
    );
  }
}
