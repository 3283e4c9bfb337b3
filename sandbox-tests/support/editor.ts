import { spawn } from "node:child_process";
import { EventEmitter, on, once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { COMMAND } from "./command.ts";

/** Starts `prereq lsp`, and plays an editor that has the files under `root`. */
export async function startEditor(root, capabilities = {}) {
  const server = spawn(process.execPath, [COMMAND, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const heard = new EventEmitter();
  const documents = new Map();
  const logged = [];
  let version = 0;
  connection.onNotification((method, params) => void heard.emit(method, params));
  heard.on("window/logMessage", ({ message }) => logged.push(message));
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities });

  const uriOf = (path) => pathToFileURL(join(root, path)).href;

  async function next(method, isWanted = () => true) {
    for await (const [params] of on(heard, method)) if (isWanted(params)) return params;
  }

  /** The next diagnostics of a file that pass the test. */
  async function published(path, isWanted) {
    const isIt = (params) => params.uri === uriOf(path) && isWanted(params.diagnostics, params.version);
    return (await next("textDocument/publishDiagnostics", isIt)).diagnostics;
  }

  /** Replaces a file's unsaved text, and gives the diagnostics of that version. */
  function type(path, text) {
    const textDocument = { uri: uriOf(path), version: ++version };
    if (documents.has(path))
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    else
      connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, languageId: "", text } });
    documents.set(path, TextDocument.create(textDocument.uri, "", version, text));
    return published(path, (_, given) => given === textDocument.version);
  }

  function close(path) {
    documents.delete(path);
    return connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(path) } });
  }

  const ask = (method, path, params) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(path) }, ...params });

  /** Types a text, and asks about the place that `‸` marks in it. */
  async function askAt(method, path, marked, params) {
    const typed = type(path, marked.replace("‸", ""));
    const position = documents.get(path).positionAt(marked.indexOf("‸"));
    const [answer] = await Promise.all([ask(method, path, { position, ...params }), typed]);
    return answer;
  }

  /** Gives the exit status. */
  async function stop() {
    await connection.sendRequest("shutdown");
    connection.sendNotification("exit");
    return (await once(server, "exit"))[0];
  }

  const edited = (path, edits) => TextDocument.applyEdits(documents.get(path), edits);
  const textIn = (path, range) => documents.get(path).getText(range);
  return { connection, logged, uriOf, next, published, type, close, ask, askAt, edited, textIn, stop };
}
