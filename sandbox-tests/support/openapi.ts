import { Ajv2020 } from "ajv/dist/2020.js";
import { expect } from "vitest";

/** A way to call the server that holds every exchange against its OpenAPI document. */
export async function heldToOpenApi(server) {
  const { body: document } = await server.get("/openapi.json");
  const ajv = new Ajv2020({ strict: false }).addSchema(document, "api");

  function expectToFit(value, ...path) {
    const pointer = [...path, "content", "application/json", "schema"].map((part) =>
      encodeURIComponent(`${part}`.replaceAll("/", "~1")),
    );
    ajv.validate({ $ref: `api#/paths/${pointer.join("/")}` }, value);
    expect(ajv.errors).toBeNull();
  }

  return async (route, body, path = route) => {
    const method = body === undefined ? "get" : "post";
    const answer = await (body === undefined
      ? server.get(path)
      : server.post(path, body, { "content-type": "application/json" }));
    expectToFit(answer.body, route, method, "responses", answer.status);
    if (answer.status === 200 && typeof body === "object") expectToFit(body, route, method, "requestBody");
    return answer;
  };
}
