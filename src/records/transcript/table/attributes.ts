// The columns that the settings declare as attributes.
import { refuse } from "../../../base/problem.ts";
import { listOf, quote } from "../../../base/words.ts";
import { columnsLine } from "../../input/column-names.ts";
import type { Table } from "../../input/table.ts";
import { readYesOrNo } from "../../input/yes-or-no.ts";
import type { Settings } from "../../university/settings.ts";

export type AttributeValue = string | number | boolean;

export interface AttributeColumn {
  name: string;
  index: number;
  read(text: string): AttributeValue;
}

export function attributeColumns(table: Table<never>, { attributes, columns }: Settings): AttributeColumn[] {
  const yesOrNo = (text: string): boolean => readYesOrNo(text, "write yes or no, or declare the attribute as text");
  const readers = { number: table.readNumber, "yes/no": yesOrNo, text: String };
  return Object.entries(attributes).flatMap(([name, type]) => {
    const found = [...(columns[name] ?? []), name].map((each) => table.named(each)).find((all) => all.length > 0) ?? [];
    const headings = found.map((column) => table.headingAt(column) ?? "");
    if (found.length > 1) {
      const hint = `say which in institution.yaml, as in ${columnsLine(name, headings[0] ?? "")}`;
      refuse(`${listOf(headings.map(quote), "and")} could each be the attribute ${name}`, hint, table.headerPlace);
    }
    for (const index of found) table.take(index, `attribute ${name}`);
    return found.map((index) => ({ name, index, read: readers[type] }));
  });
}
