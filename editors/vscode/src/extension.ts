// Starts `prereq lsp`, which does all the work. package.json and the grammar beside it colour .prereq files.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import { type Executable, LanguageClient } from "vscode-languageclient/node";

const IS_WINDOWS = process.platform === "win32";

/** The server finds each file's rules folder, and ignores a file that is in none. */
const DOCUMENTS = ["prereq", "javascript", "yaml"].map((language) => ({ scheme: "file", language }));

let client: LanguageClient | undefined;

/** A repository's own version comes before the PATH's, so that the editor agrees with its CI. */
function program(): string {
  const installed = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => join(uri.fsPath, "node_modules", ".bin", IS_WINDOWS ? "prereq.cmd" : "prereq"))
    .find(existsSync);
  return workspace.getConfiguration("prereq").get<string>("path") || installed || "prereq";
}

/** On Windows npm installs a batch file, which only a shell can run. */
const serverIn = (path: string): Executable => ({
  command: IS_WINDOWS && /[\\/]/.test(path) ? `"${path}"` : path,
  args: ["lsp"],
  options: { shell: IS_WINDOWS },
});

async function restart(): Promise<void> {
  await deactivate();
  // A workspace can supply the program, by its settings or its node_modules.
  if (!workspace.isTrusted) return;
  const path = program();
  client = new LanguageClient("prereq", serverIn(path), { documentSelector: DOCUMENTS });
  await client.start().catch(() => {
    void window.showErrorMessage(`"${path} lsp" did not start. Install prereq, or set prereq.path to the program.`);
  });
}

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  // One at a time, or two restarts could each leave a server running.
  let latest = restart();
  const restartInTurn = (): Promise<void> => {
    latest = latest.then(restart, restart);
    return latest;
  };
  subscriptions.push(
    commands.registerCommand("prereq.restart", restartInTurn),
    workspace.onDidGrantWorkspaceTrust(restartInTurn),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("prereq.path") && restartInTurn()),
  );
  return latest;
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) await stopping.dispose();
}
