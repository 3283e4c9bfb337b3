// The server puts the engine behind HTTP. It holds no state but the rules, and answers each request on a worker thread
// from one version of the folder. This file lists the routes, from which the app and the OpenAPI document are made.

/**
 * Each pool has its own threads and queue, so that slow work never delays quick work. A check that overruns a short
 * budget is started again in the `slow` pool, with the full limits. Only `editing` writes, and only under `--edit`.
 */
export type PoolName = "checks" | "advice" | "slow" | "scan" | "editing";

export interface Route {
  method: "get" | "post";
  /** As OpenAPI writes it. */
  path: string;
  pool: PoolName;
  summary: string;
  query?: string[];
  writes?: true;
}

export const ROUTES = {
  check: {
    method: "post",
    path: "/v1/check",
    pool: "checks",
    summary: "Decide whether a student may take these courses",
  },
  eligible: {
    method: "post",
    path: "/v1/eligible",
    pool: "advice",
    summary: "List the courses that a student may take",
  },
  path: { method: "post", path: "/v1/path", pool: "advice", summary: "Plan the shortest way to a course" },
  graph: { method: "post", path: "/v1/graph", pool: "advice", summary: "Draw a course's chain, or a department" },
  draft: {
    method: "post",
    path: "/v1/draft",
    pool: "slow",
    summary: "Try a rule in the place of a course's own, without saving it",
  },
  completions: {
    method: "post",
    path: "/v1/draft/completions",
    pool: "checks",
    summary: "Suggest what may follow the start of a draft",
  },
  courses: { method: "get", path: "/v1/courses", pool: "checks", summary: "List the courses" },
  rule: {
    method: "get",
    path: "/v1/courses/{course}",
    pool: "checks",
    summary: "Give a course's rule",
    query: ["term"],
  },
  transcript: {
    method: "post",
    path: "/v1/transcript",
    pool: "advice",
    summary: "Read a CSV, TSV, xlsx or JSON file as a JSON transcript",
    query: ["student", "term"],
  },
  broken: {
    method: "get",
    path: "/v1/broken",
    pool: "scan",
    summary: "List the courses whose rules or policies do not compile",
  },
  save: { method: "post", path: "/v1/save", pool: "editing", writes: true, summary: "Save a course's rule" },
  review: { method: "get", path: "/v1/review", pool: "editing", summary: "List the questions of a review" },
  preview: {
    method: "post",
    path: "/v1/review/preview",
    pool: "editing",
    summary: "Show what some answers would do, without saving them",
  },
  answer: {
    method: "post",
    path: "/v1/review/answers",
    pool: "editing",
    writes: true,
    summary: "Save some answers, all or none",
  },
  undo: { method: "post", path: "/v1/review/undo", pool: "editing", writes: true, summary: "Take back a saved answer" },
  rules: { method: "get", path: "/v1/rules", pool: "editing", summary: "List the rules, each with its state" },
  readings: {
    method: "get",
    path: "/v1/rules/{course}",
    pool: "editing",
    summary: "Give a rule's readings, beside the catalog's words",
  },
  reword: {
    method: "post",
    path: "/v1/rules/{course}/preview",
    pool: "editing",
    summary: "Show how other words for a rule would be read, without saving them",
  },
  confirm: {
    method: "post",
    path: "/v1/rules/{course}/confirm",
    pool: "editing",
    writes: true,
    summary: "Confirm what a rule means",
  },
  unconfirm: {
    method: "post",
    path: "/v1/rules/{course}/undo",
    pool: "editing",
    writes: true,
    summary: "Put a rule back as it was before this server confirmed it",
  },
} as const satisfies Record<string, Route>;

export type RouteName = keyof typeof ROUTES;

export type EditingRoute = {
  [Name in RouteName]: (typeof ROUTES)[Name]["pool"] extends "editing" ? Name : never;
}[RouteName];
export type ReadingRoute = Exclude<RouteName, EditingRoute>;

export interface RouteCall<Name extends RouteName = RouteName> {
  route: Name;
  body: Uint8Array;
  isEditing: boolean;
  /** From the path and the query. */
  course?: string;
  student?: string;
  term?: string;
}

export interface Reply {
  status: 200 | 400 | 404 | 409 | 422;
  json: string;
}
