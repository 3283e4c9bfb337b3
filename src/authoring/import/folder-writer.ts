import { existsSync } from "node:fs";
import { join } from "node:path";
import { refuse } from "../../base/problem.ts";
import { type Checksums, ImportRecord, sumOf, sumsOf } from "../../engine/rules/import-record.ts";
import { IMPORT_RECORD } from "../../engine/rules/layout.ts";
import { refuseLinks } from "../../engine/rules/links.ts";
import { changeFolder, createRulesFolder, type FileChange } from "../../engine/rules/write.ts";
import { readFile } from "../../records/input/file.ts";
import { identityOf } from "../../records/input/file-identity.ts";

/**
 * Collects an import's changes to a folder, none of which is to a file that someone has edited.
 * Nothing changes before `commit`, which may be killed at any point and leave no file looking edited.
 */
export class FolderWriter {
  private readonly root: string;
  /** The identity of the file that is being imported. */
  private readonly source: string | undefined;
  readonly record: ImportRecord;
  private readonly earlierRecord: Buffer | undefined;
  private readonly sums: Checksums;
  /** Starter files, which get no checksum, so that no later import replaces them. */
  private readonly starterFiles: FileChange[] = [];
  /** By path, in order. */
  private readonly changes = new Map<string, FileChange & { after: string | undefined }>();

  constructor(root: string, source: string | undefined) {
    this.root = root;
    this.source = source;
    createRulesFolder(root);
    this.earlierRecord = this.read(IMPORT_RECORD);
    this.record = new ImportRecord(this.earlierRecord);
    this.sums = this.record.sums();
  }

  private read(path: string): Buffer | undefined {
    const file = join(this.root, path);
    refuseLinks(this.root, path);
    return existsSync(file) ? readFile(file, Infinity).bytes : undefined;
  }

  /** Adds a file that no later import touches. */
  addStarterFile(path: string, content: string): void {
    if (!this.read(path)) this.starterFiles.push({ path, before: undefined, after: content });
  }

  /** Whether the file will have this content. */
  write(path: string, content: string): boolean {
    const existing = this.read(path);
    if (existing && sumsOf(existing).includes(sumOf(content))) this.sums.set(path, [sumOf(content)]);
    else if (existing && !this.record.wrote(path, existing)) return false;
    else this.changes.set(path, { path, before: existing, after: content });
    return true;
  }

  /** A file that an import wrote, unless it has been edited. */
  readUnedited(path: string): Buffer | undefined {
    const existing = this.sums.has(path) ? this.read(path) : undefined;
    return existing && this.record.wrote(path, existing) ? existing : undefined;
  }

  /** Removes such a file, and says whether it was one. */
  remove(path: string): boolean {
    const before = this.readUnedited(path);
    if (before) this.changes.set(path, { path, before, after: undefined });
    return !!before;
  }

  private refuseSource(): void {
    const files = [IMPORT_RECORD, ...this.changes.keys()].map((path) => join(this.root, path));
    const file = this.source && files.find((each) => identityOf(each) === this.source);
    if (file) refuse("the import would replace its own input", "import a copy from outside the folder", { file });
  }

  commit(): void {
    this.refuseSource();
    const changes = [...this.changes.values()];
    for (const { path, after } of changes)
      if (after !== undefined) this.sums.set(path, [...new Set(this.sums.get(path)).add(sumOf(after))]);
    const interimRecord = Buffer.from(this.record.text());
    for (const { path, after } of changes)
      if (after === undefined) this.sums.delete(path);
      else this.sums.set(path, [sumOf(after)]);

    const inOrder = [
      // These come first: a folder with one rule in it is no longer new, and would never be given them.
      ...this.starterFiles,
      { path: IMPORT_RECORD, before: this.earlierRecord, after: interimRecord },
      ...changes,
      { path: IMPORT_RECORD, before: interimRecord, after: this.record.text() },
    ];
    changeFolder(this.root, inOrder, (path) => join(this.root, path));
  }
}
