// Publishes lint's findings for the open files: at once for the one that is typed in, and in a pause for the others.
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import {
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  type PublishDiagnosticsParams,
  type Range,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Finding, finding } from "../../authoring/lint/finding.ts";
import { describePlace, problemsOf } from "../../base/problem.ts";
import { locationOf, type OpenFile, rangeOf } from "./open-file.ts";

const PAUSE_MS = 150;
/** Between two files, so that a keystroke waits for one at most. */
const GAP_MS = 10;

/** The part of a range that is on its first line, and in the document. */
function clipped(document: TextDocument, { start, end }: Range): Range {
  const lineEnd = document.positionAt(document.offsetAt({ line: start.line, character: Number.MAX_SAFE_INTEGER }));
  const within = (character: number): Range["start"] => ({
    line: lineEnd.line,
    character: Math.min(character, lineEnd.character),
  });
  return { start: within(start.character), end: end.line > start.line ? lineEnd : within(end.character) };
}

/** A finding in a file that this one needs is shown at the top of this one, and leads to its own place. */
function diagnosticOf({ document, folder, path }: OpenFile, found: Finding): Diagnostic {
  const { file = path, severity, check, message, hint } = found;
  const isOwn = file === path;
  return {
    range: clipped(document, rangeOf(isOwn ? found : {})),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "prereq",
    code: check,
    message: `${isOwn ? "" : `${describePlace(found)}: `}${message}${hint ? `\n${hint}` : ""}`,
    ...(!isOwn && { relatedInformation: [{ location: locationOf(folder, found), message }] }),
  };
}

const findingsIn = ({ folder, path }: OpenFile, signal?: AbortSignal): Promise<Finding[]> =>
  folder
    .run("findings", path, signal)
    .catch((error) => problemsOf(error).map((problem) => finding("refused", "error", problem)));

interface FileChecks {
  /** A file is linted once at a time, and only the latest of those that wait is. */
  queue: Promise<void>;
  latest?: AbortController;
  published?: PublishDiagnosticsParams;
}

export class Publisher {
  private readonly connection: Connection;
  private readonly checks = new Map<string, FileChecks>();
  /** The files that a change may have affected, and that have not been checked since. */
  private readonly waiting = new Map<string, OpenFile>();
  private lastChange = 0;

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** Resolves once the findings are published, or a later check has taken over. */
  check(file: OpenFile): Promise<void> {
    const { uri, version } = file.document;
    const checks = this.checks.get(uri) ?? { queue: Promise.resolve() };
    this.checks.set(uri, checks);
    this.waiting.delete(uri);
    checks.latest?.abort();
    checks.latest = new AbortController();
    const { signal } = checks.latest;
    const publish = async (): Promise<void> => {
      signal.throwIfAborted();
      const findings = await findingsIn(file, signal);
      signal.throwIfAborted();
      const params = { uri, version, diagnostics: findings.map((each) => diagnosticOf(file, each)) };
      if (isDeepStrictEqual(params, checks.published)) return;
      checks.published = params;
      await this.connection.sendDiagnostics(params);
    };
    checks.queue = checks.queue.then(publish).catch((error) => {
      if (!signal.aborted) this.connection.console.error(`this is a bug in prereq: ${error.stack ?? error}`);
    });
    return checks.queue;
  }

  /** Says whether it came to the end, with no later change to take over. */
  async checkInPause(files: OpenFile[]): Promise<boolean> {
    for (const file of files) this.waiting.set(file.document.uri, file);
    const change = ++this.lastChange;
    await setTimeout(PAUSE_MS);
    for (const file of this.waiting.values()) {
      if (change !== this.lastChange) break;
      void this.check(file);
      await setTimeout(GAP_MS);
    }
    return change === this.lastChange;
  }

  /** For a file that is closed, or is in no rules folder. */
  clear(uri: string, version?: number): void {
    this.checks.get(uri)?.latest?.abort();
    this.checks.delete(uri);
    this.waiting.delete(uri);
    void this.connection.sendDiagnostics({ uri, version, diagnostics: [] });
  }
}
