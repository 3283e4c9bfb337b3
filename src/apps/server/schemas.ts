// The schemas of requests and responses.
import * as v from "valibot";
import { SUGGESTION_KINDS } from "../../authoring/editing/completion/suggestion.ts";
import { STATUSES } from "../../engine/decision/decision.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import { RULE_STATES } from "../../engine/rules/state.ts";
import { strict } from "../../records/input/document.ts";
import { TRANSCRIPT_SCHEMA } from "../../records/transcript/from-json.ts";

const MOST_COURSES = 50;

const text = v.pipe(v.string(), v.maxLength(200));
const codes = v.pipe(
  v.array(text),
  v.maxLength(MOST_COURSES, `there are over ${MOST_COURSES} courses\nsend them in several requests`),
);

const situation = {
  term: v.nullish(v.pipe(text, v.description('The term to register for, such as "Fall 2026".'))),
  with: v.nullish(v.pipe(codes, v.description("Other courses taken in that term."))),
};
const seat = {
  section: v.nullish(v.pipe(text, v.description("The section to register for. Policies for some sections need it."))),
  crn: v.nullish(v.pipe(text, v.description("That section's CRN or class number, for approvals that name one."))),
  part: v.nullish(v.pipe(text, v.description("The part of the term in which it runs."))),
};
const student = { transcript: TRANSCRIPT_SCHEMA, ...situation };

const view = { depth: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))), opens: v.optional(v.boolean()) };
const draft = { course: text, language: v.picklist(["prereq", "js"]), text: v.string() };
const answers = v.pipe(v.record(v.string(), v.string()), v.description("By the id of each question."));
const reviewVersion = v.pipe(text, v.description("The `version` of the last review or preview."));

export const REQUESTS = {
  check: strict({
    courses: v.pipe(codes, v.minLength(1, "no course is named\nname at least one")),
    ...student,
    ...seat,
  }),
  eligible: strict({
    ...student,
    near: v.optional(v.boolean()),
    departments: v.optional(codes),
    levels: v.optional(codes),
    offered: v.optional(v.boolean()),
  }),
  path: strict({
    course: v.optional(text),
    courses: v.optional(v.pipe(codes, v.description("Several goals for one plan."))),
    maxCredits: v.optional(v.pipe(v.number(), v.gtValue(0))),
    ...student,
  }),
  graph: strict({
    course: v.optional(text),
    department: v.optional(text),
    ...view,
    format: v.optional(v.picklist(["svg", "dot", "mermaid"]), "svg"),
    transcript: v.optional(TRANSCRIPT_SCHEMA),
    ...situation,
  }),
  draft: strict({ ...draft, ...view, transcript: v.optional(TRANSCRIPT_SCHEMA), ...situation, ...seat }),
  completions: strict({
    ...draft,
    text: v.pipe(
      v.string(),
      v.maxLength(LARGEST_RULE, "the text is longer than a rule can be\nshorten it"),
      v.description("The draft, up to the cursor."),
    ),
    term: situation.term,
    asked: v.optional(v.pipe(v.boolean(), v.description("Whether the person has asked, and is not only typing."))),
  }),
  save: strict({
    ...draft,
    term: v.nullish(v.pipe(text, v.description("A term in which the rule holds. By default it is the latest rule."))),
    version: v.pipe(text, v.description("The `version` that came with the course's rule.")),
  }),
  preview: strict({ answers }),
  answer: strict({ answers, version: reviewVersion }),
  undo: strict({
    id: v.pipe(text, v.description("The `id` of one of the review's `answers`.")),
    version: reviewVersion,
  }),
  reword: strict({ text: v.string() }),
  confirm: strict({
    catalog: v.pipe(v.string(), v.description("The catalog's words, as they were shown.")),
    readings: v.pipe(v.array(v.string()), v.description("The rule's readings, as they were shown.")),
    answer: v.pipe(v.string(), v.description("`ok`, a reading's number, or the rule in other words.")),
    by: v.optional(v.pipe(text, v.description("Who confirms it."))),
  }),
  unconfirm: strict({}),
};

// Responses are not validated at run time. A test checks real ones against the OpenAPI document.

const problem = v.looseObject({
  message: v.string(),
  hint: v.optional(v.string()),
  field: v.optional(v.string()),
  file: v.optional(v.string()),
  line: v.optional(v.number()),
  column: v.optional(v.number()),
});

const explanation: v.GenericSchema = v.looseObject({
  text: v.string(),
  met: v.boolean(),
  pending: v.optional(v.boolean()),
  line: v.optional(v.number()),
  children: v.optional(v.array(v.lazy(() => explanation))),
});

const coursePolicies = v.array(v.looseObject({ course: v.string(), file: v.string(), reason: v.string() }));
const remedy = v.looseObject({
  text: v.string(),
  steps: v.array(v.looseObject({ kind: v.string() })),
  until: v.optional(v.string()),
  policies: v.optional(coursePolicies),
});
const named = { course: v.string(), title: v.optional(v.string()) };
const offer = v.looseObject({
  ...named,
  department: v.string(),
  status: v.picklist(STATUSES),
  offered: v.optional(v.boolean()),
  openedBy: v.optional(v.picklist(["courses", "record"])),
  with: v.optional(v.array(v.string())),
  remedies: v.optional(v.array(remedy)),
});

const decision = v.looseObject({
  student: v.nullable(v.string()),
  ...named,
  eligible: v.boolean(),
  status: v.picklist(STATUSES),
  explanation,
  rule: v.optional(v.object({ file: v.string(), sha256: v.string(), state: v.picklist(RULE_STATES) })),
  exception: v.optional(v.looseObject({ file: v.string(), reason: v.string() })),
  policies: v.optional(v.array(v.looseObject({ file: v.string(), reason: v.string(), status: v.picklist(STATUSES) }))),
  error: v.optional(problem),
  warnings: v.optional(v.array(v.string())),
  remedies: v.optional(v.array(remedy)),
  remedySearch: v.optional(
    v.looseObject({ gaveUp: v.boolean(), obstacles: v.array(v.string()), closed: v.optional(coursePolicies) }),
  ),
});

const plan = v.looseObject({
  ...named,
  goals: v.array(v.looseObject(named)),
  found: v.boolean(),
  proved: v.boolean(),
  terms: v.array(
    v.looseObject({ number: v.number(), term: v.optional(v.string()), courses: v.array(v.looseObject(named)) }),
  ),
  reasons: v.array(v.string()),
  notes: v.array(v.string()),
});

const strings = v.array(v.string());
const ruleText = { course: v.string(), text: v.string() };
const span = { start: v.number(), end: v.number() };

const question = v.looseObject({
  id: v.string(),
  kind: v.string(),
  ask: v.string(),
  phrase: v.optional(v.string()),
  choices: v.optional(strings),
  suggestions: v.array(v.object({ answer: v.string(), label: v.string() })),
  items: v.optional(v.array(v.object({ answer: v.string(), rules: v.number() }))),
  examples: strings,
  excerpts: v.array(v.object({ ...ruleText, ...span })),
  courses: strings,
  opens: v.number(),
  registrations: v.optional(v.number()),
});

const changed = v.array(v.object({ ...ruleText, before: v.string(), after: v.optional(v.string()) }));

const review = v.looseObject({
  working: v.number(),
  total: v.number(),
  states: v.object(v.entriesFromList(RULE_STATES, v.number())),
  questions: v.array(question),
  answers: v.array(v.object({ id: v.string(), about: v.string(), answer: v.string(), file: v.string() })),
  leftovers: v.array(
    v.looseObject({
      course: v.string(),
      file: v.string(),
      message: v.string(),
      hint: v.optional(v.string()),
      registrations: v.optional(v.number()),
    }),
  ),
  version: v.string(),
});

const listedRule = { course: v.string(), file: v.string(), department: v.string(), state: v.picklist(RULE_STATES) };
const shownRule = v.looseObject({
  ...listedRule,
  catalog: v.string(),
  readings: strings,
  others: v.pipe(strings, v.description("What else the catalog's words may mean.")),
  why: v.string(),
});
const undoable = v.array(v.object({ course: v.string(), reading: v.string() }));

export const SHARED_SCHEMAS = {
  Transcript: TRANSCRIPT_SCHEMA,
  Decision: decision,
  Explanation: explanation,
  Problem: problem,
  Plan: plan,
  Review: review,
  RuleToConfirm: shownRule,
};

export const RESPONSES = {
  check: v.object({ decisions: v.array(decision) }),
  eligible: v.looseObject({
    courses: v.array(offer),
    together: v.array(offer),
    near: v.optional(v.array(offer)),
    errors: v.array(v.object({ course: v.string(), message: v.string() })),
    warnings: v.optional(strings),
  }),
  path: plan,
  graph: v.object({ graph: v.string() }),
  draft: v.object({
    file: v.string(),
    problems: v.array(problem),
    forks: v.optional(v.array(v.object({ problem: v.number(), ...span, readings: strings }))),
    fixes: v.optional(v.array(v.object({ title: v.string(), check: v.string(), ...span, text: v.string() }))),
    reading: v.optional(v.string()),
    findings: v.array(v.looseObject({ ...problem.entries, severity: v.string(), check: v.string() })),
    script: v.optional(v.string()),
    decision: v.optional(decision),
    plan: v.optional(plan),
    graph: v.optional(v.string()),
    depth: v.optional(v.number()),
  }),
  completions: v.object({
    completions: v.array(
      v.object({
        kind: v.picklist(SUGGESTION_KINDS),
        label: v.string(),
        start: v.number(),
        detail: v.optional(v.string()),
        help: v.optional(v.string()),
      }),
    ),
  }),
  courses: v.object({
    institution: v.optional(v.string()),
    courses: v.array(v.object({ ...named, department: v.string() })),
    editable: v.optional(v.boolean()),
  }),
  rule: v.object({
    ...named,
    rule: v.nullable(v.object({ file: v.string(), language: v.picklist(["prereq", "js"]), text: v.string() })),
    version: v.string(),
    terms: v.array(v.object({ term: v.string(), file: v.string() })),
  }),
  broken: v.object({ broken: v.array(v.object({ course: v.string(), message: v.string() })) }),
  save: v.object({ file: v.string(), version: v.string() }),
  review,
  preview: v.looseObject({
    examples: v.array(v.object({ ...ruleText, reading: v.optional(v.string()), problem: v.optional(v.string()) })),
    opened: strings,
    changed,
    version: v.string(),
  }),
  answer: v.looseObject({ ...review.entries, changed }),
  undo: v.looseObject({ ...review.entries, changed }),
  rules: v.object({ rules: v.array(v.object(listedRule)), undoable }),
  readings: shownRule,
  reword: v.object({
    readings: strings,
    why: v.string(),
    problem: v.optional(problem),
    unread: v.optional(v.object(span)),
  }),
  confirm: v.object({ rule: shownRule, undoable }),
  unconfirm: v.object({ rule: shownRule, undoable }),
  transcript: v.object({ students: v.array(v.string()), transcript: v.optional(TRANSCRIPT_SCHEMA) }),
  error: v.object({ error: problem }),
};
