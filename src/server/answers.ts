// What each route answers. This runs on a worker thread.

import type * as v from "valibot";
import { decide } from "../advice/decide.ts";
import { eligibility } from "../advice/eligible.ts";
import { planFor } from "../advice/path/plan.ts";
import { withAlso } from "../base/collections.ts";
import { at, outcomeOf, PrereqError, type Problem, problemsOf, refuse } from "../base/problem.ts";
import type { Checker } from "../decision/checker.ts";
import { situationOf } from "../decision/situation.ts";
import { chartOf } from "../graph/chart.ts";
import { dotText, mermaidText } from "../graph/diagram.ts";
import { svgText } from "../graph/svg.ts";
import { documentOf, validate } from "../input/document.ts";
import { readJson } from "../input/json.ts";
import { sourceOf } from "../input/text.ts";
import { LARGEST_RULE } from "../rules/rule.ts";
import type { StudentRecord } from "../sandbox/record.ts";
import { studentFromJson, transcriptOf } from "../transcript/from-json.ts";
import { chooseStudent, studentsOf } from "../transcript/read.ts";
import { byCode } from "../university/course-code.ts";
import type { Course } from "../university/university.ts";
import { tryDraft } from "./draft.ts";
import type { Call, Reply, RouteName } from "./routes.ts";
import { REQUESTS } from "./schemas.ts";

/** A refusal that is not the request's own fault. */
class Unanswerable extends PrereqError {
  readonly status: 404 | 422;

  constructor(status: 404 | 422, problems: Problem[]) {
    super(problems);
    this.status = status;
  }
}

const bytesOf = ({ body }: Call): Buffer => Buffer.from(body.buffer, body.byteOffset, body.length);

function read<Schema extends v.GenericSchema>(schema: Schema, call: Call): v.InferOutput<Schema> {
  return validate(schema, documentOf(readJson({ name: "body", bytes: bytesOf(call) }).value));
}

function recordOf(
  checker: Checker,
  request: { transcript?: unknown; term?: string | null; with?: string[] | null },
): StudentRecord {
  const { university } = checker.rulebook;
  const situation = situationOf({ term: request.term ?? undefined, with: request.with ?? undefined }, university);
  return checker.recordOf(studentFromJson(documentOf(request.transcript, "transcript"), university), situation);
}

const courseOf = ({ rulebook }: Checker, code: string): Course =>
  at(
    () => ({ field: "course" }),
    () => rulebook.course(code),
  );

/** A course that exists. With `mustWork`, its rule must compile too. */
function knownCourse(checker: Checker, code: string, mustWork: boolean): Course {
  const course = courseOf(checker, code);
  const outcome = outcomeOf(() => checker.rulebook.ruleFor(course));
  const hasRule = checker.rulebook.hasRuleFile(course);
  if (outcome instanceof PrereqError && (mustWork || !hasRule))
    throw new Unanswerable(hasRule ? 422 : 404, outcome.problems);
  return course;
}

const ANSWERERS: Record<RouteName, (checker: Checker, call: Call) => object | Promise<object>> = {
  async check(checker, call) {
    const request = read(REQUESTS.check, call);
    return { decisions: await decide(checker, recordOf(checker, request), request.courses) };
  },
  eligible(checker, call) {
    const request = read(REQUESTS.eligible, call);
    return eligibility(checker, recordOf(checker, request), !!request.near);
  },
  path(checker, call) {
    const request = read(REQUESTS.path, call);
    return planFor(checker, recordOf(checker, request), knownCourse(checker, request.course, true));
  },
  async graph(checker, call) {
    const request = read(REQUESTS.graph, call);
    const { course, department, format, transcript } = request;
    const { rulebook } = checker;
    if ((course === undefined) === (department === undefined))
      refuse("a graph is of a course or of a department", "give one of them", { field: "course" });
    const start =
      course === undefined
        ? rulebook.courses().filter(
            at(
              () => ({ field: "department" }),
              () => rulebook.departments.matcher([department as string], rulebook.courses()),
            ),
          )
        : [knownCourse(checker, course, true)];
    const chart = await chartOf(checker, start, course !== undefined, transcript && recordOf(checker, request));
    return { graph: await { svg: svgText, dot: dotText, mermaid: mermaidText }[format](chart) };
  },
  draft(checker, call) {
    const request = read(REQUESTS.draft, call);
    return tryDraft(
      checker,
      courseOf(checker, request.course),
      request,
      request.transcript && recordOf(checker, request),
    );
  },
  courses({ rulebook }) {
    const courses = rulebook
      .courses()
      .map((course) => ({ course: course.code, title: course.title, department: rulebook.departments.of(course) }));
    return {
      institution: rulebook.university.settings.name,
      courses: courses.sort((a, b) => byCode(a.course, b.course)),
    };
  },
  rule(checker, call) {
    const course = knownCourse(checker, call.course ?? "", false);
    const [file] = checker.rulebook.pathsFor(course);
    const source =
      file === undefined ? undefined : outcomeOf(() => sourceOf(checker.rulebook.folder.read(file, LARGEST_RULE)));
    if (source instanceof PrereqError) throw new Unanswerable(422, source.problems);
    return {
      course: course.code,
      title: course.title,
      rule: source ? { file, language: source.file.endsWith(".js") ? "js" : "prereq", text: source.text } : null,
    };
  },
  async transcript({ rulebook }, call) {
    const students = await studentsOf(
      { transcript: { name: "transcript", bytes: bytesOf(call) } },
      rulebook.university,
      situationOf({ term: call.term }, rulebook.university).term,
    );
    const ids = students.ids.values;
    return {
      students: ids,
      transcript:
        ids.length > 1 && call.student === undefined ? undefined : transcriptOf(chooseStudent(students, call.student)),
    };
  },
};

export async function answer(checker: Checker, call: Call): Promise<Reply> {
  try {
    return { status: 200, json: JSON.stringify(await ANSWERERS[call.route](checker, call)) };
  } catch (error) {
    const [first, ...also] = problemsOf(error);
    return {
      status: error instanceof Unanswerable ? error.status : 400,
      json: JSON.stringify({ error: withAlso(first, also) }),
    };
  }
}
