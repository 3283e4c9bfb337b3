import { join } from "node:path";
import { Zip, ZipDeflate, zipSync } from "fflate";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, refusal } from "../../support/campus.ts";
import { partsOf } from "../../support/workbook.ts";

const rules = await openRules(folderWith());
const SHEET = "data/worksheet.xml";
const [failed, passed] = ["F", "A"].map((grade) => partsOf(["course|grade", `CS 1|${grade}`]));
const stored = (parts) => Buffer.from(zipSync(parts, { level: 0 }));

async function gradesIn(bytes) {
  const { courses } = await rules.readTranscript(join(folderWith({ "t.xlsx": bytes }), "t.xlsx"));
  return courses.map(({ grade }) => grade);
}

/** As a program writes that cannot seek: each part's sum and sizes follow it. */
function streamed(entries) {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, content] of entries) {
    const part = new ZipDeflate(name);
    zip.add(part);
    part.push(content, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

/** Moves the count and the place of the directory into zip64's records. */
function asZip64(bytes) {
  const end = bytes.length - 22;
  const records = Buffer.alloc(76);
  records.write("PK\x06\x06\x2c", 0, "latin1");
  for (const at of [24, 32]) bytes.copy(records, at, end + 10, end + 12);
  bytes.copy(records, 40, end + 12, end + 16);
  bytes.copy(records, 48, end + 16, end + 20);
  records.write("PK\x06\x07", 56, "latin1");
  records.writeUInt32LE(end, 64);
  records.writeUInt32LE(1, 72);
  return Buffer.concat([bytes.subarray(0, end), records, Buffer.from(bytes.subarray(end)).fill(0xff, 8, 20)]);
}

function changed(bytes, change) {
  change(bytes, bytes.lastIndexOf(SHEET) - 46);
  return bytes;
}

const withExtra = (...entries) => streamed([...Object.entries(failed), ...entries]);

test.each(
  Object.entries({
    "stored parts": stored(failed),
    "data descriptors": withExtra(),
    zip64: asZip64(stored(failed)),
    "a page after its end": Buffer.concat([stored(failed), Buffer.from("<html></html>\r\n")]),
    "names that start with a slash": streamed(Object.entries(failed).map(([name, xml]) => [`/${name}`, xml])),
    "a workbook inside": stored({ ...failed, "xl/embeddings/other.xlsx": stored(passed) }),
    "the same sheet twice": withExtra([SHEET, failed[SHEET]]),
    "two versions of a part that is not read": withExtra(["x.xml", failed[SHEET]], ["x.xml", passed[SHEET]]),
  }),
)("reads an archive with %s", async (_, bytes) => {
  expect(await gradesIn(bytes)).toEqual(["F"]);
});

const nested = stored({ ...failed, "xl/embeddings/other.xlsx": stored(passed) });

test.each([
  ["a changed grade", changed(stored(failed), (bytes) => bytes.write(">A<", bytes.indexOf(">F<"))), "checksum"],
  ["a wrong size", changed(withExtra(), (bytes, entry) => bytes.writeUInt32LE(9, entry + 24)), "wrong size"],
  ["a password", changed(withExtra(), (bytes, entry) => bytes.writeUInt16LE(9, entry + 8)), "encrypted"],
  ["another method", changed(withExtra(), (bytes, entry) => bytes.writeUInt16LE(14, entry + 10)), "unusual way"],
  ["two versions of a sheet", withExtra([SHEET.toUpperCase(), passed[SHEET]]), "two versions"],
  ["a misnamed part", changed(stored(failed), (bytes) => bytes.write("x", bytes.lastIndexOf("styles"))), "damaged"],
  ["a part left uncounted", changed(stored(failed), (bytes) => bytes.writeUInt16LE(4, bytes.length - 12)), "damaged"],
  ["no end", stored(failed).subarray(0, -30), "damaged"],
  ["the end of a workbook inside for its own", nested.subarray(0, -30), "damaged"],
  ["another before it", Buffer.concat([stored(passed), stored(failed)]), "damaged"],
  ["a notice before it", Buffer.concat([Buffer.from("Notice: export started\n"), stored(failed)]), "damaged"],
])("refuses an archive with %s", async (_, bytes, words) => {
  expect((await refusal(gradesIn(bytes))).message).toContain(words);
});
