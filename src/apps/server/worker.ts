// What a pool's thread runs. It takes each new version of the folder when a request first brings it.
import { deserialize } from "node:v8";
import { Tinypool } from "tinypool";
import { lazy } from "../../base/collections.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { OpenFolder } from "../../engine/rules/open-folder.ts";
import type { Snapshot } from "../../engine/rules/snapshot.ts";
import { Overrun, ShortBudgetSandbox } from "../../engine/sandbox/short-budget-sandbox.ts";
import { type EditOptions, EditService } from "./editing/edit-service.ts";
import type { FolderVersion } from "./folder-version.ts";
import { answer } from "./read-handlers.ts";
import type { EditingRoute, PoolName, ReadingRoute, Reply, RouteCall } from "./routes.ts";

const { pool, editOptions } = Tinypool.workerData as { pool: PoolName; editOptions: EditOptions };
const editService = lazy(() => new EditService(editOptions));

let folder: OpenFolder | undefined;
let current: { id: string; checker: Promise<Checker> } | undefined;

async function open({ snapshot }: FolderVersion): Promise<Checker> {
  const files: Snapshot = deserialize(Buffer.from(new Uint8Array(snapshot)));
  folder ??= new OpenFolder(files.root);
  const rulebook = await folder.take(files);
  return new Checker(rulebook, undefined, pool === "checks" ? new ShortBudgetSandbox(rulebook.university) : undefined);
}

/** No reply means that the call needs the full limits. */
export default async function handle(task: {
  folderVersion: FolderVersion;
  call: RouteCall;
}): Promise<Reply | undefined> {
  const { folderVersion, call } = task;
  if (pool === "editing") return editService().answer(call as RouteCall<EditingRoute>);
  if (current?.id !== folderVersion.id) current = { id: folderVersion.id, checker: open(folderVersion) };
  try {
    return await answer((await current.checker).withOverrunBudget(), call as RouteCall<ReadingRoute>);
  } catch (error) {
    if (error instanceof Overrun) return undefined;
    throw error;
  }
}
