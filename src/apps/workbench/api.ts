import { PrereqError } from "../../base/problem.ts";
import { byId, field } from "./dom.ts";

export interface CourseSummary {
  course: string;
  title?: string;
  department: string;
}

/** Kept in memory only. */
let token = "";

async function askForToken(): Promise<void> {
  const dialog = byId<HTMLDialogElement>("sign-in");
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  token = field("token").value.replace(/[^!-~]/g, "");
}

byId("enter").addEventListener("click", () => byId<HTMLDialogElement>("sign-in").close());
byId("token").addEventListener("keydown", ({ key }) => key === "Enter" && byId("enter").click());

/** The server would not save over a file that changed meanwhile. */
export class Conflict extends PrereqError {}

/** A GET, or with a body a POST: of a file as it is, and of anything else as JSON. A refusal is thrown as a `PrereqError`. */
export async function requestQuietly<Answer>(path: string, body?: object): Promise<Answer> {
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await fetch(`v1/${path}`, {
    method: body === undefined ? "GET" : "POST",
    headers: {
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(isJson && { "Content-Type": "application/json" }),
    },
    body: isJson ? JSON.stringify(body) : body,
  }).catch(() => {
    throw new PrereqError({ message: "the server does not answer", hint: "check that prereq serve is still running" });
  });
  if (response.status === 401) return askForToken().then(() => requestQuietly(path, body));
  // A proxy answers with a page of its own, and a connection can break part of the way.
  const answer = await response.json().catch(() => undefined);
  if (!answer || (!response.ok && !answer.error))
    throw new PrereqError({
      message: `the server's answer cannot be read (status ${response.status})`,
      hint: "check that prereq serve is still running, and try again",
    });
  if (!response.ok) throw new (response.status === 409 ? Conflict : PrereqError)(answer.error);
  return answer;
}

let underWay = 0;

/** The same, and the page shows that it is busy meanwhile. */
export async function request<Answer>(path: string, body?: object): Promise<Answer> {
  byId("busy").hidden = ++underWay === 0;
  try {
    return await requestQuietly(path, body);
  } finally {
    byId("busy").hidden = --underWay === 0;
  }
}
