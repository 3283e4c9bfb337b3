// A workbook is a zip archive. Only its directory says which parts it has: an embedded workbook has parts of the same names.
import { posix } from "node:path";
import { inflateRawSync } from "node:zlib";
import crc32 from "crc-32";
import yauzl, { type Entry } from "yauzl";
import { refuse } from "../../../base/problem.ts";
import { quote } from "../../../base/words.ts";
import { type InputFile, MB } from "../file.ts";

const LARGEST_UNPACKED = 400 * MB;
const MOST_TIMES_PACKED = 100;
const ALWAYS_ALLOWED = 16 * MB;

const [STORED, DEFLATED] = [0, 8];
const END_SIGNATURE = Buffer.from("PK\x05\x06", "latin1");
const END_BYTES = 22;
/** What zip64 puts between the directory and the end record. */
const ZIP64_BYTES = 76;

/** Unpacks the XML part that has this `partKey`, if there is one. */
export type Archive = (key: string) => Uint8Array | undefined;

interface PackedPart {
  entry: Entry;
  packed: Buffer;
}

/** A part's path, normalized. */
export const partKey = (path: string, folder = "/"): string =>
  posix.resolve(folder, path.replaceAll("\\", "/").replaceAll("%20", " ")).toLowerCase();

/** The XML parts, by `partKey`. An archive may have several under one name. Throws where the directory is damaged. */
async function readDirectory(bytes: Buffer): Promise<Map<string, PackedPart[]>> {
  // A download may have padding or a web page after the end record and its comment, which yauzl refuses.
  const end = bytes.lastIndexOf(END_SIGNATURE);
  if (end < 0) throw new Error("the archive is cut short");
  const length = end + END_BYTES + bytes.readUInt16LE(end + END_BYTES - 2);
  // yauzl's own decoding refuses a name that starts with a slash, which matters only to those who write the parts out.
  const zip = await yauzl.fromBufferPromise(bytes.subarray(0, length), { decodeStrings: false });
  const parts = new Map<string, PackedPart[]>();
  for await (const entry of zip.eachEntry()) {
    const { fileName, fileDataStart } = await zip.readLocalFileHeaderPromise(entry);
    const key = partKey(entry.fileNameRaw.toString());
    if (key !== partKey(fileName.toString())) throw new Error("the directory misnames a part");
    if (!/\.(xml|rels)$/.test(key)) continue;
    if (!parts.has(key)) parts.set(key, []);
    parts.get(key)?.push({ entry, packed: bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize) });
  }
  const unread = end - Number(zip.readEntryCursor);
  if (unread !== 0 && unread !== ZIP64_BYTES) throw new Error("the directory is not all of the archive's");
  return parts;
}

/** The limit is on what really comes out, since an archive can lie about its sizes. */
export async function openArchive({ name: file, bytes }: InputFile): Promise<Archive> {
  const parts = await readDirectory(bytes);
  const most = Math.min(LARGEST_UNPACKED, Math.max(ALWAYS_ALLOWED, bytes.length * MOST_TIMES_PACKED));
  let left = most;
  const refuseSize = (): never =>
    refuse(`the workbook unpacks to over the size limit of ${Math.round(most / MB)} MB`, "save it as CSV", { file });
  const refusePart = ({ fileNameRaw }: Entry, fault: string): never =>
    refuse(`the workbook is damaged: its part ${quote(`${fileNameRaw}`)} ${fault}`, "export or copy it again", {
      file,
    });

  function unpack({ entry, packed }: PackedPart): Buffer {
    if (entry.isEncrypted() || ![STORED, DEFLATED].includes(entry.compressionMethod))
      refuse("the workbook is encrypted, or packed in an unusual way", "save it again as xlsx or CSV", { file });
    let content = packed;
    try {
      if (entry.compressionMethod === DEFLATED) content = inflateRawSync(packed, { maxOutputLength: left + 1 });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") refuseSize();
      refusePart(entry, "cannot be unpacked");
    }
    left -= content.length;
    if (left < 0) refuseSize();
    if (content.length !== entry.uncompressedSize) refusePart(entry, "has the wrong size");
    if (crc32.buf(content) >>> 0 !== entry.crc32) refusePart(entry, "fails its checksum");
    return content;
  }

  return (key) => {
    const [first, ...copies] = parts.get(key) ?? [];
    if (!first) return undefined;
    const content = unpack(first);
    if (!copies.every((copy) => unpack(copy).equals(content))) refusePart(first.entry, "is there in two versions");
    return content;
  };
}
