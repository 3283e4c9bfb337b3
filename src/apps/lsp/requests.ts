// Which requests the server answers, and what each is answered from.
import {
  type CancellationToken,
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  MarkupKind,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { TestSummary } from "../../authoring/editing/tests.ts";
import { problemsOf } from "../../base/problem.ts";
import { withUnixLineEnds } from "../../records/input/text.ts";
import { type Asked, codeActions, completion, definition, hover, references } from "./answers.ts";
import { RUN_TESTS, testLenses, testMessage } from "./test-lens.ts";
import type { Workspace } from "./workspace.ts";

export const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['"', "'", ".", " "] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  codeLensProvider: {},
  executeCommandProvider: { commands: [RUN_TESTS] },
};

export function answerRequests(connection: Connection, workspace: Workspace, client: () => ClientCapabilities): void {
  /**
   * There is no answer for a file in no rules folder, or while the settings are broken.
   * An answer that `needsOnlyText` can then come from the last rulebook that opened.
   */
  const answering =
    <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
      answer: (asked: Asked, params: Params, signal: AbortSignal) => Answer | Promise<Answer>,
      needsOnlyText = false,
    ) =>
    async (params: Params, token: CancellationToken): Promise<Answer | null> => {
      const file = workspace.fileAt(params.textDocument.uri);
      if (!file) return null;
      const { document, folder } = file;
      const text = TextDocument.create(document.uri, "", document.version, withUnixLineEnds(document.getText()));
      const cancelling = new AbortController();
      token.onCancellationRequested(() => cancelling.abort());
      const current = await folder.rulebook().catch((error) => void problemsOf(error));
      const rulebook = current ?? (needsOnlyText ? folder.lastRulebook() : undefined);
      try {
        return rulebook ? await answer({ ...file, text, rulebook }, params, cancelling.signal) : null;
      } catch (error) {
        if (cancelling.signal.aborted) return null;
        throw error;
      }
    };

  const hoverFormat = (): MarkupKind => client().textDocument?.hover?.contentFormat?.[0] ?? MarkupKind.PlainText;

  connection.onCompletion(answering(completion, true));
  connection.onHover(answering((asked, params) => hover(asked, params, hoverFormat())));
  connection.onDefinition(answering(definition));
  connection.onReferences(answering(references));
  connection.onCodeAction(answering(codeActions));
  connection.onCodeLens(answering((asked, _, signal) => testLenses(asked, signal)));
  connection.onExecuteCommand(async ({ command, arguments: [uri] = [] }) => {
    const file = command === RUN_TESTS ? workspace.fileAt(uri) : undefined;
    if (!file) return null;
    const summary = await file.folder
      .run("tests", file.path)
      .catch((error): TestSummary => ({ passed: 0, failures: [], problems: problemsOf(error) }));
    await connection.sendNotification(ShowMessageNotification.type, testMessage(summary));
    return {
      passed: summary.passed,
      failed: summary.failures.length,
      failures: summary.failures,
      problems: summary.problems,
    };
  });
}
