// What a lane's thread runs. It opens each new edition of the rules when a request first brings it.
import { deserialize } from "node:v8";
import { Tinypool } from "tinypool";
import { lazy } from "../../base/collections.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { folderFrom } from "../../engine/rules/snapshot.ts";
import { Overrun, ShortBudgetSandbox } from "../../engine/sandbox/short-budget-sandbox.ts";
import { answer } from "./answers.ts";
import type { DeskOptions, EditService } from "./editing/edit-service.ts";
import type { FolderVersion } from "./folder-version.ts";
import type { Call, EditingRoute, Lane, ReadingRoute, Reply } from "./routes.ts";

const { lane, desk: options } = Tinypool.workerData as { lane: Lane; desk: DeskOptions };

const desk = lazy(
  async (): Promise<EditService> => new (await import("./editing/edit-service.ts")).EditService(options),
);

let current: { id: string; checker: Promise<Checker> } | undefined;

async function open({ snapshot }: FolderVersion): Promise<Checker> {
  const rulebook = await Rulebook.open(folderFrom(deserialize(Buffer.from(new Uint8Array(snapshot)))));
  return new Checker(rulebook, undefined, lane === "checks" ? new ShortBudgetSandbox(rulebook.university) : undefined);
}

/** No reply means that the call needs the full limits. */
export default async function handle({
  edition,
  call,
}: {
  edition: FolderVersion;
  call: Call;
}): Promise<Reply | undefined> {
  if (lane === "editing") return (await desk()).answer(call as Call<EditingRoute>);
  if (current?.id !== edition.id) current = { id: edition.id, checker: open(edition) };
  try {
    return await answer((await current.checker).withOverrunBudget(), call as Call<ReadingRoute>);
  } catch (error) {
    if (error instanceof Overrun) return undefined;
    throw error;
  }
}
