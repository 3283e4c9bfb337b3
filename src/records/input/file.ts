// Reading files and standard input, within size limits.
import { closeSync, constants, createReadStream, fstatSync, openSync, read, readFileSync, statSync } from "node:fs";
import { refuse } from "../../base/problem.ts";

export const MB = 2 ** 20;

export interface InputFile {
  /** What messages call it. */
  name: string;
  bytes: Buffer;
}

const CAUSES: Record<string, [string, string]> = {
  ENOENT: ["there is no such file or folder", "check the path"],
  ENOTDIR: ["a part of this path is not a folder", "check the path"],
  EISDIR: ["this is a folder, not a file", "name a file inside it"],
  EEXIST: ["a file is in the way", "move it, or choose another path"],
  EACCES: ["permission is denied", "check who may read and write it"],
  EPERM: ["permission is denied", "check who may read and write it, and close programs that have it open"],
  ENOSPC: ["the disk is full", "free some space"],
};

/** Runs a file operation, and turns the system's errors into refusals. */
export function onFile<Value>(file: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall || !code) throw error;
    const [message, hint] = CAUSES[code] ?? [`the system refused to ${syscall} it (${code})`, "check the path"];
    return refuse(message, hint, { file });
  }
}

export function checkSize(file: string, size: number, most: number): void {
  if (size <= most) return;
  const limit = most < MB ? `${most / 1024} kB` : `${most / MB} MB`;
  refuse(`the file is over the size limit of ${limit}`, "split it into smaller files", { file });
}

export function readFile(path: string, most: number, name: string = path): InputFile {
  return onFile(name, () => {
    // Opening a pipe waits for a writer, and reading it or a device might never end.
    const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const stats = fstatSync(file);
      if (!stats.isFile()) refuse("this is not an ordinary file", "replace it with one", { file: name });
      checkSize(name, stats.size, most);
      return { name, bytes: readFileSync(file) };
    } finally {
      closeSync(file);
    }
  });
}

const LARGEST_INPUT = 1024 * MB;
let standardInputUsed = false;

/** Lets an audit parse its roster while the transcripts load. On failure, `readFile` tries again and reports it. */
function readInBackground(path: string, size: number): Promise<InputFile | undefined> {
  checkSize(path, size, LARGEST_INPUT);
  const [file, bytes] = [onFile(path, () => openSync(path, "r")), Buffer.allocUnsafe(size + 1)];
  return new Promise((resolve) =>
    read(file, bytes, 0, bytes.length, 0, (error, count) => {
      closeSync(file);
      resolve(!error && count === size ? { name: path, bytes: bytes.subarray(0, size) } : undefined);
    }),
  );
}

/** A file that the user named. `-` is standard input. */
export async function readInput(path: string): Promise<InputFile> {
  const stats = path === "-" ? undefined : onFile(path, () => statSync(path));
  if (stats?.isDirectory()) refuse("this is a folder, not a file", "name a file inside it", { file: path });
  if (stats?.isFile())
    return (stats.size > MB && (await readInBackground(path, stats.size))) || readFile(path, LARGEST_INPUT);
  const name = path === "-" ? "standard input" : path;
  if (path === "-" && standardInputUsed) refuse("only one file can come from standard input", "name the others");
  standardInputUsed ||= path === "-";

  // A pipe or device has no size to ask for.
  const stream = path === "-" ? process.stdin : createReadStream("", { fd: onFile(name, () => openSync(path, "r")) });
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(name, size, LARGEST_INPUT);
    chunks.push(chunk);
  }
  return { name, bytes: Buffer.concat(chunks) };
}
