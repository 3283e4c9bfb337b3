// This folder reads a rules folder as it was at a git revision. It writes nothing, in the repository or elsewhere.
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { refuse } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import { MB } from "../../records/input/file.ts";

export interface CommittedFile {
  /** Within the folder, with forward slashes. */
  path: string;
  /** A link's content is the path that it leads to. */
  isLink: boolean;
  content: Buffer;
}

const LARGEST_OUTPUT = 1024 * MB;
const MODES = { link: "120000", submodule: "160000" };
const BASE = { field: "--base" };

function run(folder: string, args: string[], input = ""): SpawnSyncReturns<Buffer> {
  // A hook is given these two, which would make git take the rules folder for the top of the repository.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, LC_ALL: "C" };
  // Files that someone committed must not pass for a repository, whose settings can name programs to run.
  const options = ["-C", folder, "-c", "safe.bareRepository=explicit"];
  const result = spawnSync("git", [...options, ...args], { env, input, maxBuffer: LARGEST_OUTPUT });
  const { code } = (result.error ?? {}) as NodeJS.ErrnoException;
  if (code === "ENOENT") refuse("git was not found", "install it, and put it on the PATH", BASE);
  if (code === "ENOBUFS") refuse("the folder was too large to read", "keep only rules in it", { file: folder });
  if (code && code !== "EPIPE") refuse(`git could not be run (${code})`, "check that git works here", BASE);
  return result;
}

function git(folder: string, args: string[], input?: string): Buffer {
  const { status, stdout, stderr } = run(folder, args, input);
  if (status === 0) return stdout;
  const [cause = "", ...advice] = `${stderr}`.trim().split(/\n+/);
  if (cause.includes("not a git repository"))
    refuse("this folder is not in a git repository", "commit it to one, or leave out --base", { file: folder });
  const hint = advice.join("\n") || "check the repository with git fsck";
  return refuse(`git failed: ${cause.replace(/^fatal: /, "")}`, hint, { file: folder });
}

/** The revision goes to git as input, where it cannot be taken for an option. */
function commitAt(folder: string, revision: string): string {
  const isShallow = `${git(folder, ["rev-parse", "--is-shallow-repository"])}`.trim() === "true";
  const { stdout } = run(folder, ["cat-file", "--batch-check"], `${revision}^{commit}\n`);
  const [, commit] = /^([\da-f]+) commit \d+\n$/.exec(`${stdout}`) ?? [];
  if (commit) return commit;
  if (isShallow)
    refuse(
      `this clone is shallow, and does not have the revision ${quote(revision)}`,
      "fetch the whole history, and the branch; in GitHub Actions, give actions/checkout fetch-depth: 0",
      BASE,
    );
  return refuse(
    `the repository has no revision ${quote(revision)}`,
    "name a branch, a tag or a commit; a branch that was only fetched has a name such as origin/main",
    BASE,
  );
}

/** Git gives each object as a line that ends with its size, then its bytes, and then a line break. */
function contentsOf(folder: string, objects: string[]): Buffer[] {
  const output = git(folder, ["cat-file", "--batch"], objects.map((object) => `${object}\n`).join(""));
  let next = 0;
  return objects.map(() => {
    const start = output.indexOf("\n", next) + 1;
    const [, size] = / blob (\d+)\n$/.exec(output.toString("utf8", next, start)) ?? [];
    if (!size) refuse("the repository lacks some files of this revision", "fetch them, or clone it again", BASE);
    next = start + Number(size) + 1;
    return output.subarray(start, next - 1);
  });
}

/** The files that lay under a folder at a revision. */
export function committedFiles(folder: string, revision: string): CommittedFile[] {
  const listing = `${git(folder, ["ls-tree", "-r", "-z", commitAt(folder, revision)])}`;
  const entries = [...listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)].map(([, mode, object = "", path = ""]) => ({
    mode,
    object,
    path,
  }));
  if (entries.length === 0)
    refuse(`this folder did not exist at ${quote(revision)}`, "name a later revision, or leave out --base", {
      file: folder,
    });
  const submodule = entries.find(({ mode }) => mode === MODES.submodule);
  if (submodule)
    refuse(
      `${submodule.path} was a submodule at ${quote(revision)}, and its files are not in this repository`,
      "check that revision out in another folder, and give both folders to diff",
      { file: folder },
    );
  const contents = contentsOf(
    folder,
    entries.map(({ object }) => object),
  );
  return entries.map(({ mode, path }, index) => ({
    path,
    isLink: mode === MODES.link,
    content: contents[index] as Buffer,
  }));
}
