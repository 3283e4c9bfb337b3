// The handlers of the routes that only read. They run on a worker thread.

import { at, outcomeOf, PrereqError, refuse } from "../../base/problem.ts";
import { type CheckOptions, situationOf } from "../../engine/decision/check-options.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import { documentOf } from "../../records/input/document.ts";
import { sourceOf } from "../../records/input/text.ts";
import { studentFromJson, transcriptOf } from "../../records/transcript/from-json.ts";
import { chooseStudent, studentsOf } from "../../records/transcript/read.ts";
import { byCode } from "../../records/university/course-code.ts";
import type { Course } from "../../records/university/university.ts";
import { decide } from "../../registration/advice/decide.ts";
import { eligibility } from "../../registration/advice/eligible.ts";
import { checkGoal, planFor } from "../../registration/advice/path/plan.ts";
import { chartOf } from "../../registration/graph/build.ts";
import { dotText, mermaidText } from "../../registration/graph/diagram.ts";
import { svgText } from "../../registration/graph/svg.ts";
import { courseOf, editedPaths, knownCourse, termOf, versionOf } from "./course.ts";
import { completeDraft, tryDraft } from "./draft.ts";
import { bytesOf, read, replyOf, withStatus } from "./requests.ts";
import type { ReadingRoute, Reply, RouteCall } from "./routes.ts";
import { REQUESTS } from "./schemas.ts";

function recordOf(
  checker: Checker,
  request: { transcript?: unknown } & { [Key in keyof CheckOptions]?: CheckOptions[Key] | null },
): StudentRecord {
  const { university } = checker.rulebook;
  const situation = situationOf(
    {
      term: request.term ?? undefined,
      with: request.with ?? undefined,
      section: request.section ?? undefined,
      crn: request.crn ?? undefined,
      part: request.part ?? undefined,
    },
    university,
  );
  return checker.recordOf(studentFromJson(documentOf(request.transcript, "transcript"), university), situation);
}

const HANDLERS: Record<ReadingRoute, (checker: Checker, call: RouteCall) => object | Promise<object>> = {
  async check(checker, call) {
    const request = read(REQUESTS.check, call);
    return { decisions: await decide(checker, recordOf(checker, request), request.courses) };
  },
  eligible(checker, call) {
    const request = read(REQUESTS.eligible, call);
    return eligibility(checker, recordOf(checker, request), request);
  },
  path(checker, call) {
    const request = read(REQUESTS.path, call);
    const record = recordOf(checker, request);
    const { rulebook } = checker;
    const codes = [request.course ?? [], request.courses ?? []].flat();
    if (codes.length === 0) refuse("no course is named", "give course, or courses for several", { field: "course" });
    const goals = codes.map((code) =>
      knownCourse(rulebook, code, (course) => checkGoal(rulebook, course, record.term)),
    );
    return planFor(checker, record, goals, request.maxCredits);
  },
  async graph(checker, call) {
    const request = read(REQUESTS.graph, call);
    const { course, department, format, transcript, depth, opens } = request;
    const { rulebook } = checker;
    if ((course === undefined) === (department === undefined))
      refuse("a graph is of a course or of a department", "give one of them", { field: "course" });
    const term = termOf(rulebook, request.term);
    const coursesOfDepartment = (): Course[] =>
      rulebook.courses().filter(rulebook.departments.matcher([department as string], rulebook.courses()));
    const courseAt = (code: string): Course =>
      knownCourse(rulebook, code, (each) => opens || rulebook.ruleFor(each, term));
    const start = course === undefined ? at(() => ({ field: "department" }), coursesOfDepartment) : courseAt(course);
    const chart = await chartOf(checker, start, {
      depth,
      opens,
      term,
      record: transcript && recordOf(checker, request),
    });
    return { graph: await { svg: svgText, dot: dotText, mermaid: mermaidText }[format](chart) };
  },
  draft(checker, call) {
    const request = read(REQUESTS.draft, call);
    const { rulebook } = checker;
    const [course, term] = [courseOf(rulebook, request.course), termOf(rulebook, request.term)];
    return tryDraft(checker, course, term, request, request.transcript && recordOf(checker, request));
  },
  completions({ rulebook }, call) {
    const request = read(REQUESTS.completions, call);
    const [course, term] = [courseOf(rulebook, request.course), termOf(rulebook, request.term)];
    return { completions: completeDraft(rulebook, course, term, request) };
  },
  courses({ rulebook }, { isEditing }) {
    const courses = rulebook
      .courses()
      .map((course) => ({ course: course.code, title: course.title, department: rulebook.departments.of(course) }));
    return {
      institution: rulebook.university.settings.name,
      courses: courses.sort((a, b) => byCode(a.course, b.course)),
      editable: isEditing || undefined,
    };
  },
  rule({ rulebook }, call) {
    const course = knownCourse(rulebook, call.course ?? "");
    const paths = editedPaths(rulebook, course, termOf(rulebook, call.term));
    const [file] = paths;
    const source = file !== undefined && withStatus(422, () => sourceOf(rulebook.folder.read(file, LARGEST_RULE)));
    return {
      course: course.code,
      title: course.title,
      rule: source ? { file, language: source.file.endsWith(".js") ? "js" : "prereq", text: source.text } : null,
      version: versionOf(rulebook, paths),
      terms: rulebook
        .termsOf(course)
        .flatMap((term) => (term ? { term: term.name, file: rulebook.pathIn(course, term) } : [])),
    };
  },
  broken({ rulebook }) {
    const broken = rulebook.courses().flatMap((course) => {
      const rules = outcomeOf(() => {
        for (const term of rulebook.termsOf(course)) rulebook.ruleFor(course, term);
        for (const policy of rulebook.policiesFor(course)) {
          if (policy instanceof PrereqError) throw policy;
          policy.rule();
        }
      });
      return rules instanceof PrereqError ? { course: course.code, message: rules.problems[0].message } : [];
    });
    return { broken: broken.sort((a, b) => byCode(a.course, b.course)) };
  },
  async transcript({ rulebook }, call) {
    const students = await studentsOf(
      { transcript: { name: "transcript", bytes: bytesOf(call) } },
      rulebook.university,
      termOf(rulebook, call.term),
    );
    const ids = students.ids.values;
    return {
      students: ids,
      transcript:
        ids.length > 1 && call.student === undefined
          ? undefined
          : transcriptOf(chooseStudent(students, call.student), "code"),
    };
  },
};

export const answer = (checker: Checker, call: RouteCall<ReadingRoute>): Promise<Reply> =>
  replyOf(() => HANDLERS[call.route](checker, call));
