/**
 * Each lane has threads and a queue of its own, so that slow work never stands in front of quick work. A check that
 * outruns a short budget is started again in the `suspect` lane, with the full limits.
 */
export type Lane = "checks" | "advice" | "suspect";

export interface Route {
  method: "get" | "post";
  /** As OpenAPI writes it. */
  path: string;
  lane: Lane;
  summary: string;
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
  rule: { method: "get", path: "/v1/courses/{course}", lane: "checks", summary: "Give a course's rule" },
  transcript: {
    method: "post",
    path: "/v1/transcript",
    lane: "advice",
    summary: "Read a CSV, TSV, xlsx or JSON file as a JSON transcript",
  },
} as const satisfies Record<string, Route>;

export type RouteName = keyof typeof ROUTES;

export interface Call {
  route: RouteName;
  body: Uint8Array;
  /** From the path and the query. */
  course?: string;
  student?: string;
  term?: string;
}

export interface Reply {
  status: 200 | 400 | 404 | 422;
  json: string;
}
