// Parses a request's body, and turns a handler's result or refusal into a reply.
import type * as v from "valibot";
import { withAlso } from "../../base/collections.ts";
import { PrereqError, type Problem, problemsOf } from "../../base/problem.ts";
import { documentOf, validate } from "../../records/input/document.ts";
import { readJson } from "../../records/input/json.ts";
import type { Reply, RouteCall } from "./routes.ts";

/** A refusal with a status other than 400, since the request itself is valid. */
export class HttpRefusal extends PrereqError {
  readonly status: 404 | 409 | 422;

  constructor(status: HttpRefusal["status"], problems: Problem | Problem[]) {
    super(problems);
    this.status = status;
  }
}

/** Runs `work`, and gives this status to what it refuses. */
export function withStatus<Value>(status: HttpRefusal["status"], work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw new HttpRefusal(status, problemsOf(error));
  }
}

export const bytesOf = ({ body }: RouteCall): Buffer => Buffer.from(body.buffer, body.byteOffset, body.length);

export function read<Schema extends v.GenericSchema>(schema: Schema, call: RouteCall): v.InferOutput<Schema> {
  return validate(schema, documentOf(readJson({ name: "body", bytes: bytesOf(call) }).value));
}

export async function replyOf(answer: () => object | Promise<object>): Promise<Reply> {
  try {
    return { status: 200, json: JSON.stringify(await answer()) };
  } catch (error) {
    const [first, ...also] = problemsOf(error);
    return {
      status: error instanceof HttpRefusal ? error.status : 400,
      json: JSON.stringify({ error: withAlso(first, also) }),
    };
  }
}
