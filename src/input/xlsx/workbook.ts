// Which parts of the archive are sheets, and what their cells refer to.
import { posix } from "node:path";
import { partKey } from "./archive.ts";
import { type Format, readFormats } from "./formats.ts";
import { readSharedStrings } from "./strings.ts";
import { attributeNamed, walkXml } from "./xml.ts";

export interface Workbook {
  /** Hidden ones too: two sheets that fit are for the user to choose between. */
  sheets: { name: string; part: Uint8Array }[];
  strings: string[];
  formats: Format[];
}

interface Relationship {
  id: string;
  /** The last step of its type, which strict and transitional workbooks share. */
  kind: string;
  path: string;
}

type Parts = Map<string, Uint8Array>;

function relationshipsOf(parts: Parts, owner: string): Relationship[] {
  const { dir, base } = posix.parse(owner);
  const part = parts.get(partKey(`_rels/${base}.rels`, dir));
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

/** Throws where a part is missing or damaged. */
export function readWorkbook(parts: Parts): Workbook {
  // Each sheet has a part of its own. One that is named twice would be read twice, past the limit on size.
  const take = (path = ""): Uint8Array => {
    const part = parts.get(path);
    if (!part) throw new Error(`there is no part ${path}`);
    parts.delete(path);
    return part;
  };
  const main = pathOf(relationshipsOf(parts, "/"), "officeDocument") ?? "/xl/workbook.xml";
  const related = relationshipsOf(parts, main);
  const paths = new Map(related.map(({ id, path }) => [id, path]));
  const sheets: Workbook["sheets"] = [];
  let countsFrom1904 = false;
  walkXml(take(main), {
    open(name, attributes, parent) {
      if (name === "workbookPr") countsFrom1904 ||= ["1", "true"].includes(attributes.date1904 ?? "");
      if (name !== "sheet" || parent !== "sheets") return;
      const id = attributeNamed(attributes, "id");
      // A macro module is listed as a sheet without a part.
      if (id) sheets.push({ name: attributes.name ?? "", part: take(paths.get(id)) });
    },
  });
  if (sheets.length === 0) throw new Error("there are no sheets");
  const strings = parts.get(pathOf(related, "sharedStrings") ?? "/xl/sharedstrings.xml");
  const styles = parts.get(pathOf(related, "styles") ?? "/xl/styles.xml");
  return {
    sheets,
    strings: strings ? readSharedStrings(strings) : [],
    formats: styles ? readFormats(styles, countsFrom1904) : [],
  };
}
