import { SaxesParser } from "saxes";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefixes, which differ from one writer to the next. */
export interface Visitor {
  open?(name: string, attributes: Attributes, parent: string | undefined): void;
  /** An element's own text, with entities and CDATA resolved. */
  close?(name: string, text: string, parent: string | undefined): void;
}

const PIECE_BYTES = 1 << 16;
const DEEPEST = 100;

/** Mistakes of exporters that lose no content. */
const HARMLESS =
  /(disallowed character|malformed character entity|undefined entity|outside of root node|start of the document)\.$/;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export function attributeNamed(attributes: Attributes, name: string): string | undefined {
  return Object.entries(attributes).find(([key]) => localName(key) === name)?.[1];
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}

/** Throws where the XML is not well formed. */
export function walkXml(bytes: Uint8Array, visitor: Visitor): void {
  const parser = new SaxesParser({ xmlns: false, position: false } as const);
  const names: string[] = [];
  let text = "";
  const addText = (more: string): void => {
    text += more;
  };
  parser.on("error", (error) => {
    if (!HARMLESS.test(error.message)) throw error;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", (tag) => {
    const name = localName(tag.name);
    visitor.open?.(name, tag.attributes, names.at(-1));
    if (names.push(name) > DEEPEST) throw new Error("the XML is nested too deep");
    text = "";
  });
  parser.on("closetag", () => {
    const name = names.pop() ?? "";
    visitor.close?.(name, text, names.at(-1));
    text = "";
  });
  const decoder = new TextDecoder(encodingOf(bytes));
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    parser.write(decoder.decode(bytes.subarray(start, start + PIECE_BYTES), { stream: true }));
  }
  parser.close();
}
