// The columns that hold a name as the institution writes it. An audit copies the section, CRN and name to its output.
import { Numbering } from "../../../base/collections.ts";
import { spaced } from "../../../base/words.ts";
import { bareKey } from "../../input/column-names.ts";
import type { Column } from "../../input/header.ts";
import type { Table } from "../../input/table.ts";
import { column } from "../../university/columns.ts";

/** Two columns that could each be a label are no reason to refuse a roster, so the first is taken. */
const label = (...names: string[]): Column => ({ ...column(...names), isPlural: true, isLabel: true });

export const LABEL_COLUMNS = {
  section: label("section sectionnumber sectionno sectionnum sec secno seqnumb classsection", "sectionid sectioncode"),
  crn: label("crn coursereferencenumber classnbr classnumber", "synonym secsynonym"),
  name: label(
    "studentname fullname namedisplay displayname",
    "firstname givenname forename lastname surname familyname studentfirstname studentlastname",
    "name",
  ),
};

export const PART_COLUMN = label(
  "part partofterm termpart ptrmcode ptrm sessioncode subacademicperiod subterm",
  "partoftermcode session",
);

export const TITLE_COLUMN = label(
  "sectiontitle topictitle longcoursetitle coursetitlelong",
  "coursetitle crsetitle stctitle crstitle",
  "title",
  "coursename descr",
);

export type Label = keyof typeof LABEL_COLUMNS;

export const LABELS = Object.keys(LABEL_COLUMNS) as Label[];

const isGivenName = (heading: string): boolean => /first|given|fore/.test(bareKey(heading));
const isFamilyName = (heading: string): boolean => /last|sur|family/.test(bareKey(heading));

/** One label of every row. Each different text is kept once. */
export class LabelColumn {
  private readonly texts = new Numbering<string>();
  private readonly rows: number[] = [];
  private readonly columns: number[];
  /** A plain "Name" may be the course's. */
  readonly isVague: boolean;

  constructor(table: Table<Label | "part">, field: Label | "part") {
    const all = table.all(field);
    const halves = [isGivenName, isFamilyName].flatMap(
      (test) => all.find((at) => test(table.headingAt(at) ?? "")) ?? [],
    );
    this.columns = halves.length > 0 ? halves : all.slice(0, 1);
    this.isVague = bareKey(table.heading(field) ?? "") === "name" && !table.isDeclared(field);
  }

  add(cells: string[]): void {
    this.rows.push(this.texts.of(spaced(this.columns.map((at) => cells[at] ?? "").join(" "))));
  }

  at(row: number): string | undefined {
    return this.texts.values[this.rows[row] as number] || undefined;
  }
}
