// From a call's bytes to a request, and from an answer or a refusal to a reply.
import type * as v from "valibot";
import { withAlso } from "../../base/collections.ts";
import { PrereqError, type Problem, problemsOf } from "../../base/problem.ts";
import { documentOf, validate } from "../../records/input/document.ts";
import { readJson } from "../../records/input/json.ts";
import type { Call, Reply } from "./routes.ts";

/** A refusal that is not the request's own fault. */
export class Unanswerable extends PrereqError {
  readonly status: 404 | 409 | 422;

  constructor(status: Unanswerable["status"], problems: Problem | Problem[]) {
    super(problems);
    this.status = status;
  }
}

export const bytesOf = ({ body }: Call): Buffer => Buffer.from(body.buffer, body.byteOffset, body.length);

export function read<Schema extends v.GenericSchema>(schema: Schema, call: Call): v.InferOutput<Schema> {
  return validate(schema, documentOf(readJson({ name: "body", bytes: bytesOf(call) }).value));
}

export async function replyOf(answer: () => object | Promise<object>): Promise<Reply> {
  try {
    return { status: 200, json: JSON.stringify(await answer()) };
  } catch (error) {
    const [first, ...also] = problemsOf(error);
    return {
      status: error instanceof Unanswerable ? error.status : 400,
      json: JSON.stringify({ error: withAlso(first, also) }),
    };
  }
}
