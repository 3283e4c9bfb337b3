import { strToU8, zipSync } from "fflate";

const STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
const FORMATS = ["General"];

/** A cell with a format, given as its code or as the id of a built-in one. */
export function number(value, format) {
  if (!FORMATS.includes(format)) FORMATS.push(format);
  return `<c s="${FORMATS.indexOf(format)}"><v>${value}</v></c>`;
}

const escaped = (code) => `${code}`.replaceAll('"', "&quot;").replaceAll("<", "&lt;");
const cell = (text) => (text.startsWith("<") ? text : `<c t="inlineStr"><is><t>${text}</t></is></c>`);

/** The parts of a strict workbook with absolute targets and no addresses. Each row is its cells, as text or XML, between bars. */
export function partsOf(rows, { merges = [], strings = "", properties = "", change = (xml) => xml } = {}) {
  const data = rows.map((row) => `<row>${row.split("|").map(cell).join("")}</row>`).join("");
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  const links = ["worksheet", "sharedStrings", "styles"].map(
    (kind) => `<Relationship Target='/data/${kind}.xml' Type='${STRICT}/${kind}' Id='${kind}'/>`,
  );
  const codes = FORMATS.map((code, index) => `<numFmt formatCode="${escaped(code)}" numFmtId="${164 + index}"/>`).join(
    "",
  );
  const styles = FORMATS.map((code, index) => `<xf numFmtId="${typeof code === "number" ? code : 164 + index}"/>`).join(
    "",
  );
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:p="${STRICT}">${properties}<sheets><sheet name="Data" p:id="worksheet"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "data/worksheet.xml": `<worksheet><sheetData>${data}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`,
    "data/sharedStrings.xml": `<sst>${strings}</sst>`,
    "data/styles.xml": `<styleSheet><numFmts>${codes}</numFmts><cellXfs>${styles}</cellXfs></styleSheet>`,
  };
  return Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(change(xml))]));
}

export const workbook = (...args) => zipSync(partsOf(...args));
