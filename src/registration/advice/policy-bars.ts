// A remedy names other courses, and a policy may keep the student out of those too, as a limit on repeats does.
import { progressIn } from "../../analysis/progress.ts";
import { readsTime } from "../../analysis/traced/inputs.ts";
import { groupBy } from "../../base/collections.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { type CoursePolicy, isRefusal, type Step } from "../../engine/decision/decision.ts";
import type { Ruling, SeatRequest } from "../../engine/decision/ruling.ts";
import { historyOf, type StudentRecord } from "../../engine/record/record.ts";
import type { Policy } from "../../engine/rules/policy.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import { policyPartOf } from "./gates.ts";
import { findRemedies } from "./remedies.ts";
import type { RemedyBounds, RemedyFindings } from "./remedy-search.ts";
import { courseTakenIn } from "./steps.ts";

/** A policy that refuses a student a course. */
export interface PolicyBar {
  policy: CoursePolicy;
  /** Whether the student has no way past it. */
  closes: boolean;
  /** Whether the search for one was complete. */
  isSure: boolean;
  /** Its words, where no way past it was found. */
  obstacles: string[];
}

/** For each request, the policies that refuse it. */
export async function policyBarsOn(checker: Checker, requests: SeatRequest[]): Promise<PolicyBar[][]> {
  const { university } = checker.rulebook;
  const refusals = (await checker.judge(requests)).flatMap((whole, index) =>
    (whole.policies ?? []).flatMap(({ policy, ruling }) =>
      isRefusal(ruling.status) ? { policy: policy as Policy, ruling, whole, index } : [],
    ),
  );
  const bars = requests.map((): PolicyBar[] => []);
  for (const [file, group] of groupBy(refusals, ({ policy }) => policy.file)) {
    const partOf = policyPartOf(file);
    const findings = await findRemedies(
      checker,
      group.map(({ whole }) => partOf(whole)),
      { mostRemedies: 1, partOf },
    );
    for (const { policy, ruling, index } of group) {
      const { remedies, gaveUp, obstacles } = findings.shift() as RemedyFindings;
      const { course, record, rule } = ruling;
      const mayLapse = !!policy.until || readsTime((rule as Rule).vetted);
      // A search that gave up is trusted only about a retake. A first attempt usually waits for a total that study will raise.
      const isStuck = remedies.length === 0 && (!gaveUp || historyOf(record, course, university).length > 0);
      bars[index]?.push({
        policy: { course: course.code, file, reason: policy.reason },
        closes: isStuck && !mayLapse,
        isSure: !gaveUp,
        obstacles: remedies.length === 0 ? obstacles : [],
      });
    }
  }
  return bars;
}

export interface OpenFindings extends RemedyFindings {
  /** The policies that close a course that would have helped. */
  closed: CoursePolicy[];
  /** The other policies that the student does not meet yet, on the courses that the remedies name. */
  unmet: CoursePolicy[];
}

/** The bars on the courses that each student's remedies have named, by code. */
class KnownBars {
  private readonly checker: Checker;
  private readonly byStudent = new Map<StudentRecord, Map<string, PolicyBar[]>>();

  constructor(checker: Checker) {
    this.checker = checker;
  }

  on(record: StudentRecord, codes: string[]): PolicyBar[] {
    return [...new Set(codes)].flatMap((code) => this.byStudent.get(record)?.get(code) ?? []);
  }

  async learn(named: { record: StudentRecord; code: string }[]): Promise<void> {
    const { checker, byStudent } = this;
    const wanted = named.flatMap(({ record, code }) => {
      const course = checker.rulebook.course(code);
      if (checker.rulebook.policiesFor(course).length === 0 || byStudent.get(record)?.has(code)) return [];
      const bars: PolicyBar[] = [];
      byStudent.set(record, (byStudent.get(record) ?? new Map()).set(code, bars));
      // The section is that of the course being checked, and a seat that the student has is not asked for again.
      const own = checker.recordOf(record.student, { term: record.term, alongside: record.alongside });
      return progressIn(own, course) === "enrolled" ? [] : { course, record: own, bars };
    });
    const found = await policyBarsOn(
      checker,
      wanted.map(({ course, record }) => ({ course, record })),
    );
    for (const { bars } of wanted) bars.push(...(found.shift() ?? []));
  }
}

const coursesIn = (remedies: Step[][]): string[] => remedies.flat().flatMap((step) => courseTakenIn(step) ?? []);

/** Remedies that name no course that a policy closes. A search that names one is made again without it. */
export async function findOpenRemedies(
  checker: Checker,
  refusals: Ruling[],
  bounds?: Partial<RemedyBounds>,
): Promise<OpenFindings[]> {
  const known = new KnownBars(checker);
  const closing = new Map(refusals.map((refusal): [Ruling, PolicyBar[]] => [refusal, []]));
  const closedTo = (refusal: Ruling): CoursePolicy[] => (closing.get(refusal) ?? []).map(({ policy }) => policy);
  const mayTake = (refusal: Ruling, code: string): boolean => closedTo(refusal).every(({ course }) => course !== code);
  const results = new Map<Ruling, OpenFindings>();
  for (let waiting = refusals; waiting.length > 0; waiting = waiting.filter((each) => !results.has(each))) {
    const findings = await findRemedies(checker, waiting, { ...bounds, mayTake });
    const named = findings.map(({ remedies }) => coursesIn(remedies));
    await known.learn(waiting.flatMap(({ record }, index) => (named[index] ?? []).map((code) => ({ record, code }))));
    for (const [index, refusal] of waiting.entries()) {
      const [found, earlier] = [findings[index] as RemedyFindings, closing.get(refusal) as PolicyBar[]];
      const bars = known.on(refusal.record, named[index] ?? []);
      if (bars.some(({ closes }) => closes)) earlier.push(...bars.filter(({ closes }) => closes));
      else
        results.set(refusal, {
          ...found,
          gaveUp: found.gaveUp || earlier.some(({ isSure }) => !isSure),
          closed: closedTo(refusal),
          unmet: bars.map(({ policy }) => policy),
        });
    }
  }
  return refusals.map((refusal) => results.get(refusal) as OpenFindings);
}
