import { toJsonSchema, toJsonSchemaDefs } from "@valibot/to-json-schema";
import type { GenericSchema } from "valibot";
import { version } from "../base/package.ts";
import { ROUTES, type Route, type RouteName } from "./routes.ts";
import { ANSWERS, REQUESTS, SHARED_SCHEMAS } from "./schemas.ts";

const CONVERSION = {
  target: "draft-2020-12",
  overrideRef: ({ referenceId }: { referenceId: string }): string => `#/components/schemas/${referenceId}`,
} as const;

function json(schema: GenericSchema): object {
  const { $schema: _, $defs: __, ...converted } = toJsonSchema(schema, { ...CONVERSION, definitions: SHARED_SCHEMAS });
  return { "application/json": { schema: converted } };
}

const ERRORS = {
  400: "The request is not valid. `error.field` names the field.",
  401: "The bearer token is missing or wrong.",
  403: "The Host or Origin header is not this server's.",
  404: "There is no such course.",
  413: "The body is too large.",
  422: "The course's rule is broken.",
  503: "The queue is full. Try again after `Retry-After` seconds.",
};

function operation(name: RouteName, { summary, path }: Route): object {
  const request = (REQUESTS as Partial<Record<RouteName, GenericSchema>>)[name];
  const isUpload = name === "transcript";
  const content = isUpload ? { "application/octet-stream": {} } : request && json(request);
  return {
    operationId: name,
    summary,
    parameters: [
      ...(path.includes("{course}")
        ? [{ name: "course", in: "path", required: true, schema: { type: "string" } }]
        : []),
      ...(isUpload ? ["student", "term"].map((name) => ({ name, in: "query", schema: { type: "string" } })) : []),
    ],
    requestBody: content && { required: true, content },
    responses: {
      200: { description: "The answer.", content: json(ANSWERS[name]) },
      ...Object.fromEntries(
        Object.entries(ERRORS).map(([status, description]) => [status, { description, content: json(ANSWERS.error) }]),
      ),
    },
  };
}

export function openApiDocument(): object {
  const paths = Object.entries(ROUTES).map(([name, route]) => [
    route.path,
    { [route.method]: operation(name as RouteName, route) },
  ]);
  const health = {
    get: {
      operationId: "health",
      summary: "Say that the server is up",
      security: [],
      responses: { 200: { description: "It is." } },
    },
  };
  return {
    openapi: "3.1.0",
    info: { title: "prereq", version: version() },
    security: [{}, { token: [] }],
    paths: { ...Object.fromEntries(paths), "/health": health },
    components: {
      schemas: toJsonSchemaDefs(SHARED_SCHEMAS, CONVERSION),
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}
