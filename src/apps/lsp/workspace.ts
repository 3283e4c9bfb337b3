// Which rules folder each open file is in. A folder reads the editor's text in the place of the file's.
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { holdsRules, rulesFoldersAround } from "../../engine/rules/enclosing.ts";
import { CATALOG_FILE, isIgnored, SETTINGS_FILE } from "../../engine/rules/layout.ts";
import type { OpenFile } from "./open-file.ts";
import { ServedFolder } from "./served-folder.ts";

function fileAt(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** Many projects have a folder called rules, and their scripts are not for prereq to judge. */
const isOurs = (root: string, file: string): boolean =>
  file.endsWith(".prereq") ||
  [SETTINGS_FILE, CATALOG_FILE].some((name) => existsSync(join(root, name))) ||
  holdsRules(root);

function homeOf(uri: string): { root: string; path: string } | undefined {
  const file = fileAt(uri);
  const root = file && rulesFoldersAround(dirname(file)).find((each) => isOurs(each, file));
  if (!file || !root) return undefined;
  const names = relative(root, file).split(sep);
  return names.some(isIgnored) ? undefined : { root, path: names.join("/") };
}

export class Workspace {
  private readonly folders = new Map<string, ServedFolder>();
  private readonly files = new Map<string, OpenFile>();
  private readonly onDiskChange: (folder: ServedFolder) => void;

  constructor(onDiskChange: (folder: ServedFolder) => void) {
    this.onDiskChange = onDiskChange;
  }

  fileAt(uri: string): OpenFile | undefined {
    return this.files.get(uri);
  }

  filesIn(folder: ServedFolder): OpenFile[] {
    return [...this.files.values()].filter((file) => file.folder === folder);
  }

  /** Takes a document's text. A file that is in no rules folder is looked up again each time, since it may come to be. */
  update(document: TextDocument): OpenFile | undefined {
    const file = this.files.get(document.uri) ?? this.open(document);
    file?.folder.files.setUnsaved(file.path, document.getText());
    return file;
  }

  private open(document: TextDocument): OpenFile | undefined {
    const home = homeOf(document.uri);
    if (!home) return undefined;
    const folder: ServedFolder =
      this.folders.get(home.root) ?? new ServedFolder(home.root, () => this.onDiskChange(folder));
    const file = { document, folder, path: home.path };
    this.folders.set(home.root, folder);
    this.files.set(document.uri, file);
    return file;
  }

  close(uri: string): void {
    const file = this.files.get(uri);
    this.files.delete(uri);
    file?.folder.files.setUnsaved(file.path, undefined);
    void file?.folder.refresh();
  }

  /** For a file system whose changes only the editor hears of. */
  refresh(): void {
    for (const folder of this.folders.values()) void folder.refresh();
  }
}
