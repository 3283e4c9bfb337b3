import { CommanderError } from "commander";
import { PrereqError } from "../../base/problem.ts";
import { Exit, printProblems } from "./output.ts";
import { program } from "./program.ts";

/** What a shell reports for any program that a closed pipe ends. */
const CLOSED_PIPE = 141;

// A reader such as `head` may close the pipe early. Unfinished output must not exit with status 0.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && stream === process.stdout)
      printProblems([{ message: `the output could not be written (${error.code})` }]);
    process.exit(error.code === "EPIPE" ? (process.exitCode ?? CLOSED_PIPE) : Exit.Trouble);
  });
}

function fail(error: unknown): void {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? Exit.Yes : Exit.Trouble;
  if (error instanceof PrereqError) printProblems(error.problems);
  else if (!(error instanceof CommanderError)) {
    const detail =
      process.env.PREREQ_DEBUG && error instanceof Error
        ? error.stack
        : "set PREREQ_DEBUG=1 to see where, and report it";
    printProblems([{ message: `this is a bug in prereq: ${error}`, hint: detail }]);
  }
}

program().parseAsync().catch(fail);
