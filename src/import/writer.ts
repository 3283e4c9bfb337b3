import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { refuse } from "../base/problem.ts";
import { onFile } from "../input/file.ts";
import { identityOf } from "../input/identity.ts";
import { IMPORT_RECORD } from "../rules/layout.ts";
import { refuseLinks } from "../rules/links.ts";
import { survey } from "../rules/survey.ts";
import { readSums, type Sums, sumOf, sumsOf, sumsText } from "./record.ts";

const PARTIAL = /^\.\d+\.partial$/;

/**
 * Writes into a folder, but never through a link, and never over what someone has edited.
 * Nothing changes before `commit`, which may be cut short at any point and leave no file looking edited.
 */
export class Writer {
  private readonly root: string;
  /** The identity of the file that is being imported. */
  private readonly source: string | undefined;
  private readonly sums: Sums;
  /** The files that are the user's from the start, and so are not put on record. */
  private readonly gifts = new Map<string, string>();
  /** In order, each file's new content, or nothing for one that goes. */
  private readonly changes = new Map<string, string | undefined>();

  constructor(root: string, source: string | undefined) {
    this.root = root;
    this.source = source;
    onFile(root, () => mkdirSync(root, { recursive: true }));
    this.sums = readSums(this.read(IMPORT_RECORD));
  }

  private read(path: string): Buffer | undefined {
    const file = join(this.root, path);
    refuseLinks(this.root, path, (part) => join(this.root, part));
    return existsSync(file) ? onFile(file, () => readFileSync(file)) : undefined;
  }

  private replace(path: string, content: string): void {
    const target = join(this.root, path);
    const partial = join(dirname(target), `.${process.pid}.partial`);
    onFile(target, () => {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(partial, content, { flag: "wx" });
      renameSync(partial, target);
    });
  }

  private isUnedited(path: string, existing: Buffer): boolean {
    return sumsOf(existing).some((sum) => this.sums.get(path)?.includes(sum));
  }

  /** Adds a file that no later import touches. */
  give(path: string, content: string): void {
    if (!this.read(path)) this.gifts.set(path, content);
  }

  /** Whether the file will have this content. */
  write(path: string, content: string): boolean {
    const existing = this.read(path);
    if (existing && sumsOf(existing).includes(sumOf(content))) this.sums.set(path, [sumOf(content)]);
    else if (existing && !this.isUnedited(path, existing)) return false;
    else this.changes.set(path, content);
    return true;
  }

  /** A file that an import wrote, unless it has been edited. */
  readUnedited(path: string): Buffer | undefined {
    const existing = this.sums.has(path) ? this.read(path) : undefined;
    return existing && this.isUnedited(path, existing) ? existing : undefined;
  }

  /** Removes such a file, and says whether it was one. */
  remove(path: string): boolean {
    if (!this.readUnedited(path)) return false;
    this.changes.set(path, undefined);
    return true;
  }

  private refuseSource(): void {
    const files = [IMPORT_RECORD, ...this.changes.keys()].map((path) => join(this.root, path));
    const file = this.source && files.find((each) => identityOf(each) === this.source);
    if (file) refuse("the import would replace its own input", "import a copy from outside the folder", { file });
  }

  private removePartials(): void {
    for (const { real } of survey(this.root).folders) {
      try {
        for (const name of readdirSync(real)) if (PARTIAL.test(name)) rmSync(join(real, name));
      } catch {
        // One that cannot be removed is hidden, and nothing reads it.
      }
    }
  }

  commit(): void {
    this.refuseSource();
    this.removePartials();
    // These come first: a folder with one rule in it is no longer new, and would never be given them.
    for (const [path, content] of this.gifts) this.replace(path, content);

    for (const [path, content] of this.changes)
      if (content !== undefined) this.sums.set(path, [...new Set(this.sums.get(path)).add(sumOf(content))]);
    this.replace(IMPORT_RECORD, sumsText(this.sums));

    for (const [path, content] of this.changes) {
      if (content === undefined) {
        onFile(join(this.root, path), () => rmSync(join(this.root, path)));
        this.sums.delete(path);
      } else {
        this.replace(path, content);
        this.sums.set(path, [sumOf(content)]);
      }
    }
    this.replace(IMPORT_RECORD, sumsText(this.sums));
  }
}
