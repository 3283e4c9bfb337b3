// Which parts of the archive are sheets, and what their cells refer to.
import { posix } from "node:path";
import { type Archive, partKey } from "./archive.ts";
import { type NumberFormat, readFormats } from "./formats.ts";
import { readSharedStrings } from "./strings.ts";
import { type Attributes, attributeNamed, walkXml } from "./xml.ts";

export interface Workbook {
  /** Hidden ones too: two sheets that fit are for the user to choose between. */
  sheets: { name: string; part: Uint8Array }[];
  strings: string[];
  formats: NumberFormat[];
  /**
   * What the values saved with its formulas are worth. A program that cannot compute saves 0 or nothing where it is
   * given no value, and asks the spreadsheet to compute on opening.
   */
  formulaValues: "computed" | "placeholders" | "outdated";
}

interface Relationship {
  id: string;
  /** The last step of its type, which strict and transitional workbooks share. */
  kind: string;
  path: string;
}

function relationshipsOf(archive: Archive, owner: string): Relationship[] {
  const { dir, base } = posix.parse(owner);
  const part = archive(partKey(`_rels/${base}.rels`, dir));
  const found: Relationship[] = [];
  if (!part) return found;
  walkXml(part, {
    open(name, { Id = "", Type = "", Target = "" }) {
      if (name === "Relationship") found.push({ id: Id, kind: posix.basename(Type), path: partKey(Target, dir) });
    },
  });
  return found;
}

const pathOf = (relationships: Relationship[], wanted: string): string | undefined =>
  relationships.find(({ kind }) => kind === wanted)?.path;

const isOn = (flag: string | undefined): boolean => flag === "1" || flag === "true";

function formulaValuesOf(calculation: Attributes): Workbook["formulaValues"] {
  const { calcCompleted = "1", calcOnSave = "1", calcMode, fullCalcOnLoad, forceFullCalc } = calculation;
  if (!isOn(calcCompleted)) return "outdated";
  const isNeverComputed = calcMode === "manual" && !isOn(calcOnSave);
  return isOn(fullCalcOnLoad) || isOn(forceFullCalc) || isNeverComputed ? "placeholders" : "computed";
}

/** Throws where a part is missing or damaged. */
export function readWorkbook(archive: Archive): Workbook {
  // Each sheet has a part of its own.
  const taken = new Set<string>();
  const take = (path = ""): Uint8Array => {
    const part = taken.has(path) ? undefined : archive(path);
    if (!part) throw new Error(`there is no part ${path}`);
    taken.add(path);
    return part;
  };
  const main = pathOf(relationshipsOf(archive, "/"), "officeDocument") ?? "/xl/workbook.xml";
  const related = relationshipsOf(archive, main);
  const paths = new Map(related.map(({ id, path }) => [id, path]));
  const sheets: Workbook["sheets"] = [];
  let countsFrom1904 = false;
  let calculation: Attributes = {};
  walkXml(take(main), {
    open(name, attributes, parent) {
      if (name === "workbookPr") countsFrom1904 ||= isOn(attributes.date1904);
      if (name === "calcPr") calculation = attributes;
      if (name !== "sheet" || parent !== "sheets") return;
      const id = attributeNamed(attributes, "id");
      // A macro module is listed as a sheet without a part.
      if (id) sheets.push({ name: attributes.name ?? "", part: take(paths.get(id)) });
    },
  });
  if (sheets.length === 0) throw new Error("there are no sheets");
  const strings = archive(pathOf(related, "sharedStrings") ?? "/xl/sharedstrings.xml");
  const styles = archive(pathOf(related, "styles") ?? "/xl/styles.xml");
  return {
    sheets,
    strings: strings ? readSharedStrings(strings) : [],
    formats: styles ? readFormats(styles, countsFrom1904) : [],
    formulaValues: formulaValuesOf(calculation),
  };
}
