/**
 * Each lane has threads and a queue of its own, so that slow work never stands in front of quick work. A check that
 * outruns a short budget is started again in the `suspect` lane, with the full limits. The `editing` lane
 * alone writes, and only `--edit` opens its routes.
 */
export type Lane = "checks" | "advice" | "suspect" | "survey" | "editing";

export interface Route {
  method: "get" | "post";
  /** As OpenAPI writes it. */
  path: string;
  lane: Lane;
  summary: string;
  query?: string[];
  writes?: true;
}

export const ROUTES = {
  check: {
    method: "post",
    path: "/v1/check",
    lane: "checks",
    summary: "Decide whether a student may take these courses",
  },
  eligible: {
    method: "post",
    path: "/v1/eligible",
    lane: "advice",
    summary: "List the courses that a student may take",
  },
  path: { method: "post", path: "/v1/path", lane: "advice", summary: "Plan the shortest way to a course" },
  graph: { method: "post", path: "/v1/graph", lane: "advice", summary: "Draw a course's chain, or a department" },
  draft: {
    method: "post",
    path: "/v1/draft",
    lane: "suspect",
    summary: "Try a rule in the place of a course's own, without saving it",
  },
  courses: { method: "get", path: "/v1/courses", lane: "checks", summary: "List the courses" },
  rule: {
    method: "get",
    path: "/v1/courses/{course}",
    lane: "checks",
    summary: "Give a course's rule",
    query: ["term"],
  },
  transcript: {
    method: "post",
    path: "/v1/transcript",
    lane: "advice",
    summary: "Read a CSV, TSV, xlsx or JSON file as a JSON transcript",
    query: ["student", "term"],
  },
  broken: { method: "get", path: "/v1/broken", lane: "survey", summary: "List the courses whose rules do not compile" },
  save: { method: "post", path: "/v1/save", lane: "editing", writes: true, summary: "Save a course's rule" },
  review: { method: "get", path: "/v1/review", lane: "editing", summary: "List the questions of a review" },
  preview: {
    method: "post",
    path: "/v1/review/preview",
    lane: "editing",
    summary: "Show what some answers would do, without saving them",
  },
  answer: {
    method: "post",
    path: "/v1/review/answers",
    lane: "editing",
    writes: true,
    summary: "Save some answers, all or none",
  },
} as const satisfies Record<string, Route>;

export type RouteName = keyof typeof ROUTES;

export type EditingRoute = {
  [Name in RouteName]: (typeof ROUTES)[Name]["lane"] extends "editing" ? Name : never;
}[RouteName];
export type ReadingRoute = Exclude<RouteName, EditingRoute>;

export interface Call<Name extends RouteName = RouteName> {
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
