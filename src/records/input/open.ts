// Start here. This folder turns bytes into text, rows and values, and knows nothing of courses or students. Every table
// is opened through this file, as CSV, TSV, xlsx or JSON. What cannot be read for certain is refused, never guessed.
import { refuse } from "../../base/problem.ts";
import { listOf, quote } from "../../base/words.ts";
import { csvPieces, DELIMITERS, firstRows, OPENING_BYTES } from "./csv.ts";
import type { Document } from "./document.ts";
import type { InputFile } from "./file.ts";
import { betterReading, findHeader, type Header, headerAt, type Layout } from "./header.ts";
import { readJson } from "./json.ts";
import { Table } from "./table.ts";
import { utf8Of } from "./text.ts";
import type { Sheet } from "./xlsx.ts";

/** A JSON list of flat objects, whose keys are the header. */
export function jsonTable<Field extends string>(file: string, document: Document, layout: Layout<Field>): Table<Field> {
  const notRows = (...path: (string | number)[]): never =>
    refuse("expected a list of rows", 'write [{ "column": "value", … }, …]', document.place(path));
  const objects: Record<string, unknown>[] = Array.isArray(document.value) ? document.value : notRows();
  const keys = new Set<string>();
  objects.forEach((object, index) => {
    if (typeof object !== "object" || object === null || Array.isArray(object)) notRows(index);
    for (const key of Object.keys(object)) if (keys.add(key).size > 200) notRows(index);
  });
  const cells = objects.length > 0 ? [...keys] : Object.keys(layout.columns);
  const rows = objects.map((object) =>
    cells.map((key) => {
      const parts = [object[key] ?? ""].flat();
      return parts.map((part) => (typeof part === "object" ? JSON.stringify(part) : part)).join(";");
    }),
  );
  const header = headerAt([cells, ...rows], 0, layout);
  const table = new Table(file, header, layout, [[cells], rows], {
    locate: (row, key) => document.place(key ? [row - 2, key] : [row - 2]),
  });
  objects.forEach((object, index) => {
    const lacks = layout.missing((field) => Object.hasOwn(object, cells[header.columns[field]] ?? ""));
    if (lacks.length > 0)
      refuse(`this row has no ${listOf(lacks, "or")}`, "add it, or check its spelling", document.place([index]));
  });
  return table;
}

/** A workbook with junk before it is refused as damaged, and not as a text of strange characters. */
const isWorkbook = ({ bytes }: InputFile): boolean =>
  bytes.subarray(0, OPENING_BYTES).includes("PK\x03\x04", 0, "latin1");

async function sheetsIn<Field extends string>(
  file: InputFile,
  layout: Layout<Field>,
): Promise<(Sheet & { header: Header<Field> })[]> {
  const { readSheets } = await import("./xlsx.ts");
  return (await readSheets(file)).map((sheet) => ({ ...sheet, header: findHeader(sheet.rows, layout) }));
}

async function xlsxTable<Field extends string>(file: InputFile, layout: Layout<Field>): Promise<Table<Field>> {
  const sheets = await sheetsIn(file, layout);
  const fitting = sheets.filter(({ header }) => header.isWhole);
  if (fitting.length > 1) {
    const names = fitting.map(({ name }) => quote(name));
    const message = `the sheets ${listOf(names, "and")} could each be the table`;
    refuse(message, "put the rows on one sheet, in a file of its own", { file: file.name });
  }
  const sheet = sheets.length > 0 ? sheets.reduce(betterReading) : undefined;
  return new Table(file.name, sheet?.header ?? findHeader([], layout), layout, [sheet?.rows ?? []], {
    isDecimal: sheet?.isDecimal,
  });
}

function csvTable<Field extends string>(file: string, bytes: Buffer, layout: Layout<Field>): Table<Field> {
  const readings = DELIMITERS.filter(
    (delimiter) => delimiter === "," || bytes.subarray(0, OPENING_BYTES).includes(delimiter),
  ).map((delimiter) => ({ delimiter, header: findHeader(firstRows(bytes, delimiter), layout) }));
  const { delimiter, header } = readings.reduce(betterReading);
  return new Table(file, header, layout, { [Symbol.iterator]: () => csvPieces(file, bytes, delimiter) });
}

/** Reads a file by what it holds, whatever its name ends in. JSON comes back as a document, for it need not be rows. */
export async function openData<Field extends string>(
  file: InputFile,
  layout: Layout<Field>,
): Promise<Table<Field> | Document> {
  if (file.bytes.toString("hex", 0, 4) === "d0cf11e0")
    refuse("this is an old or password-protected Excel file", "save it as xlsx or CSV", { file: file.name });
  if (isWorkbook(file)) return xlsxTable(file, layout);
  const bytes = utf8Of(file);
  const start = bytes.toString("utf8", 0, 4096).trimStart();
  if (start === "" && bytes.length <= 4096) refuse("the file is empty", "export it again", { file: file.name });
  const isJson = /^(\{|\[\s*([[\]{]|$))/.test(start) || /\.json$/i.test(file.name);
  return isJson ? readJson({ name: file.name, bytes }) : csvTable(file.name, bytes, layout);
}

export async function openTable<Field extends string>(file: InputFile, layout: Layout<Field>): Promise<Table<Field>> {
  const data = await openData(file, layout);
  return data instanceof Table ? data : jsonTable(file.name, data, layout);
}

/** The same where each sheet of a workbook may be one. A sheet with half of the columns is, and is refused if it lacks one. */
export async function openTables<Field extends string>(
  file: InputFile,
  layout: Layout<Field>,
): Promise<Table<Field>[]> {
  const sheets = isWorkbook(file) ? await sheetsIn(file, layout) : [];
  const meant = sheets.filter(({ header }) => header.matched * 2 >= Object.keys(layout.columns).length);
  if (meant.length === 0) return [await openTable(file, layout)];
  return meant.map(
    ({ name, header, rows, isDecimal }) =>
      new Table(sheets.length > 1 ? `${file.name}, sheet ${quote(name)}` : file.name, header, layout, [rows], {
        isDecimal,
      }),
  );
}
