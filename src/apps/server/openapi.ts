import { toJsonSchema, toJsonSchemaDefs } from "@valibot/to-json-schema";
import type { GenericSchema } from "valibot";
import { version } from "../../base/package.ts";
import { ROUTES, type Route, type RouteName } from "./routes.ts";
import { REQUESTS, RESPONSES, SHARED_SCHEMAS } from "./schemas.ts";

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

const EDITING_ERRORS = {
  ...ERRORS,
  403: "The server was started without `--edit`, or the request came from another page or through a proxy.",
  409: "A file changed since `version`. Nothing was saved.",
  415: "The Content-Type is not application/json.",
  422: "The draft would break a rule that works, or the folder cannot be read or written.",
};

function operation(name: RouteName, { summary, path, pool, query = [] }: Route): object {
  const request = (REQUESTS as Partial<Record<RouteName, GenericSchema>>)[name];
  const isUpload = name === "transcript";
  const content = isUpload ? { "application/octet-stream": {} } : request && json(request);
  return {
    operationId: name,
    summary,
    description: pool === "editing" ? "Only under `prereq serve --edit`." : undefined,
    parameters: [
      ...(path.includes("{course}")
        ? [{ name: "course", in: "path", required: true, schema: { type: "string" } }]
        : []),
      ...query.map((name) => ({ name, in: "query", schema: { type: "string" } })),
    ],
    requestBody: content && { required: true, content },
    responses: {
      200: { description: "The answer.", content: json(RESPONSES[name]) },
      ...Object.fromEntries(
        Object.entries(pool === "editing" ? EDITING_ERRORS : ERRORS).map(([status, description]) => [
          status,
          { description, content: json(RESPONSES.error) },
        ]),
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
