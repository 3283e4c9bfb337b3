// Start here. `prereq lsp` speaks the Language Server Protocol. This folder knows the protocol and nothing about rules:
// every answer comes from authoring/editing.
import {
  type ClientCapabilities,
  CodeLensRefreshRequest,
  createConnection,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../base/package.ts";
import { Publisher } from "./diagnostics.ts";
import { answerRequests, CAPABILITIES } from "./requests.ts";
import type { ServedFolder } from "./served-folder.ts";
import { Workspace } from "./workspace.ts";

const NO_FOLDER =
  "This file is in no rules folder, so prereq does not check it. Put an institution.yaml at the top of the folder, or start one with prereq init.";

/** Serves the editor on standard input and output, and ends the process when the editor has gone. */
export function serveEditor(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const publisher = new Publisher(connection);
  const workspace: Workspace = new Workspace(checkAround);
  let client: ClientCapabilities = {};

  async function checkAround(folder: ServedFolder): Promise<void> {
    const isLatest = await publisher.checkInPause(workspace.filesIn(folder));
    if (!isLatest || !client.workspace?.codeLens?.refreshSupport) return;
    // An editor that is closing may refuse.
    await connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
  }

  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    return { serverInfo: { name: "prereq", version: version() }, capabilities: CAPABILITIES };
  });
  answerRequests(connection, workspace, () => client);

  documents.onDidChangeContent(async ({ document }) => {
    const file = workspace.update(document);
    if (!file) return publisher.clear(document.uri, document.version);
    void checkAround(file.folder);
    await publisher.check(file);
    // Watching a large folder is slow to start, so the first findings come before it.
    await file.folder.watch();
  });
  documents.onDidOpen(({ document }) => {
    if (workspace.update(document) || !document.uri.endsWith(".prereq")) return;
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message: NO_FOLDER });
  });
  documents.onDidClose(({ document }) => {
    workspace.close(document.uri);
    publisher.clear(document.uri);
  });
  documents.onDidSave(({ document }) => void workspace.fileAt(document.uri)?.folder.refresh());
  connection.onDidChangeWatchedFiles(() => workspace.refresh());

  documents.listen(connection);
  connection.listen();
}
