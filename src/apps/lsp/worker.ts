// The thread that runs a task with the full limits, so that the editor is answered meanwhile.
import { TASKS, type TaskName, type TaskResult } from "../../authoring/editing/tasks.ts";
import { memo } from "../../base/collections.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { OpenFolder } from "../../engine/rules/open-folder.ts";
import type { Snapshot } from "../../engine/rules/snapshot.ts";
import { OverrunBudget } from "../../engine/sandbox/overrun-budget.ts";

export interface SlowTask {
  name: TaskName;
  path: string;
  snapshot: Snapshot;
}

const folderAt = memo((root: string) => new OpenFolder(root));

export default async function run({ name, path, snapshot }: SlowTask): Promise<TaskResult<TaskName>> {
  const rulebook = await folderAt(snapshot.root).take(snapshot);
  return TASKS[name](new Checker(rulebook, new OverrunBudget()), path);
}
