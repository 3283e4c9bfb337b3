import { posix } from "node:path";
import { inflateRawSync } from "node:zlib";
import { Unzip, type UnzipDecoder } from "fflate";
import { refuse } from "../../base/problem.ts";
import { type InputFile, MB } from "../file.ts";

const LARGEST_UNPACKED = 400 * MB;
const MOST_TIMES_PACKED = 100;
const ALWAYS_ALLOWED = 16 * MB;

/** What the spellings of one part's path share. */
export const partKey = (path: string, folder = "/"): string =>
  posix.resolve(folder, path.replaceAll("\\", "/").replaceAll("%20", " ")).toLowerCase();

/** The XML parts, by `partKey`. The limit is on what really comes out, since an archive can lie about its sizes. */
export function unpack({ name: file, bytes }: InputFile): Map<string, Uint8Array> {
  const most = Math.min(LARGEST_UNPACKED, Math.max(ALWAYS_ALLOWED, bytes.length * MOST_TIMES_PACKED));
  let left = most;
  const parts = new Map<string, Uint8Array>();

  // Hands over each part still packed, for zlib to unpack with a cap.
  class StillPacked implements UnzipDecoder {
    static compression = 8;
    ondata!: UnzipDecoder["ondata"];
    push(data: Uint8Array, final: boolean): void {
      this.ondata(null, data as Uint8Array<ArrayBuffer>, final);
    }
  }
  const archive = new Unzip((part) => {
    if (!/\.(xml|rels)$/i.test(part.name)) return;
    const chunks: Uint8Array[] = [];
    part.ondata = (error, chunk, final) => {
      if (error) throw error;
      chunks.push(chunk);
      if (!final) return;
      const packed = Buffer.concat(chunks);
      const unpacked = part.compression ? inflateRawSync(packed, { maxOutputLength: Math.max(1, left) }) : packed;
      parts.set(partKey(part.name), unpacked);
      left -= unpacked.length;
    };
    part.start();
  });
  archive.register(StillPacked);
  try {
    archive.push(bytes, true);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_BUFFER_TOO_LARGE") throw error;
    refuse(`the workbook unpacks to over the size limit of ${Math.round(most / MB)} MB`, "save it as CSV", { file });
  }
  return parts;
}
