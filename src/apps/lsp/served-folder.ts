import { TASKS, type TaskName, type TaskResult } from "../../authoring/editing/tasks.ts";
import { lazy } from "../../base/collections.ts";
import { packageFile } from "../../base/package.ts";
import { problemsOf } from "../../base/problem.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { OpenFolder } from "../../engine/rules/open-folder.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { watchFolder } from "../../engine/rules/watch.ts";
import { Overrun, ShortBudgetSandbox } from "../../engine/sandbox/short-budget-sandbox.ts";
import type { SlowTask } from "./worker.ts";

const IDLE_MS = 60_000;
/** A sandbox keeps every script that it has run. */
const EDITS_PER_SANDBOX = 100;
/** An editor is open all day, and a poll looks at every department. It is needed only for a folder that is swapped. */
const POLLING_MS = 5000;

const slowThread = lazy(async () => {
  const { Tinypool } = await import("tinypool");
  const filename = packageFile("dist/node/lsp-worker.js");
  return new Tinypool({ filename, minThreads: 0, maxThreads: 1, useAtomics: false, idleTimeout: IDLE_MS });
});

/** A rules folder in which the editor has opened a file. It follows the disk for as long as the server runs. */
export class ServedFolder {
  readonly files: OpenFolder;
  private readonly onChange: () => void;
  private checker: Checker | undefined;
  private edits = 0;

  /** `onChange` is called after the disk has been read again. */
  constructor(root: string, onChange: () => void) {
    this.files = new OpenFolder(root);
    this.onChange = onChange;
    void this.refresh();
  }

  /** Reads the disk again once the watch is set, for what was written in between. */
  readonly watch = lazy(async (): Promise<void> => {
    await watchFolder(this.files.root, () => this.refresh(), POLLING_MS);
    await this.refresh();
  });

  async refresh(): Promise<void> {
    // Whoever asks for the rulebook is told of a refusal.
    await this.files.refresh().catch(problemsOf);
    this.onChange();
  }

  /** It refuses while the settings or the catalog are broken. */
  async rulebook(): Promise<Rulebook> {
    return (await this.currentChecker()).rulebook;
  }

  /** The latest rulebook that could be opened. */
  lastRulebook(): Rulebook | undefined {
    return this.checker?.rulebook;
  }

  private async currentChecker(): Promise<Checker> {
    const rulebook = await this.files.rulebook();
    const { university } = rulebook;
    if (this.checker?.rulebook === rulebook) return this.checker;
    const isSpent = ++this.edits % EDITS_PER_SANDBOX === 0;
    this.checker =
      this.checker?.rulebook.university === university && !isSpent
        ? this.checker.over(rulebook)
        : new Checker(rulebook, undefined, new ShortBudgetSandbox(university));
    return this.checker;
  }

  /** Runs a task here, on a short budget. One that outruns it starts again in another thread, until `signal` stops it. */
  async run<Name extends TaskName>(name: Name, path: string, signal?: AbortSignal): Promise<TaskResult<Name>> {
    const task: SlowTask = { name, path, snapshot: this.files.snapshot() };
    try {
      return (await TASKS[name](await this.currentChecker(), path)) as TaskResult<Name>;
    } catch (error) {
      if (!(error instanceof Overrun)) throw error;
      signal?.throwIfAborted();
      return (await slowThread()).run(task, { signal });
    }
  }
}
