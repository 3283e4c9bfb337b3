import { type Place, type Problem, refuse } from "../../base/problem.ts";
import { quote, spaced, tidy } from "../../base/words.ts";
import { bareKey, columnsLine, headerKey } from "./column-names.ts";
import { checkHeader, type DeclaredColumns, type Header, type Layout, missingHint } from "./header.ts";
import { readNumber } from "./number.ts";

/** A table's rows, in chunks. It can be iterated more than once. */
type Pieces = Iterable<string[][]>;

/** Which of a table's columns were taken for what. */
export interface ColumnReading {
  file: string;
  taken: { field: string; heading: string }[];
  unread: string[];
}

export interface SurveyedColumn {
  heading: string;
  /** Its different values, apart from blanks. */
  values: string[];
  hasBlanks: boolean;
}

/** What some kinds of file know besides their cells' text. */
interface Extras {
  locate?(row: number, column?: string): Place;
  isDecimal?(text: string): boolean;
}

const MOST_SURVEYED_VALUES = 5_000;

const isBlank = (cell: string): boolean => cell === "" || tidy(cell) === "";

/** Rows below a header, whatever kind of file they came from. */
export class Table<Field extends string> {
  /** Each field's column, or -1. */
  readonly columns: Record<Field, number>;
  readonly file: string;
  private readonly header: Header<Field>;
  /** How to supply a column that the table lacks. */
  readonly hintFor: (field: string) => string;
  private readonly declared: DeclaredColumns;
  /** By column: what it is read as. */
  private readonly taken = new Map<number, string>();
  /** The columns that repeat a field's under another table's prefix. */
  private readonly copies: [field: string, first: number, column: number][] = [];
  private readonly pieces: Pieces;
  private readonly labels = new Set<string | undefined>();
  private readonly width: number;
  private readonly leastWidth: number;
  private readonly locate: Extras["locate"];
  /** Reads a cell's text as a number of any size. */
  readonly readNumber: (text: string) => number;

  constructor(
    file: string,
    header: Header<Field>,
    layout: Layout<Field>,
    pieces: Pieces,
    { locate, isDecimal }: Extras = {},
  ) {
    checkHeader(header, layout, file);
    this.file = file;
    this.header = header;
    this.columns = header.columns;
    this.declared = layout.declared;
    this.hintFor = (field) => missingHint(header, layout, [field]);
    for (const [field, matches] of Object.entries(header.matches) as [Field, number[]][]) {
      const isLabel = layout.columns[field].isLabel && !this.isDeclared(field);
      for (const column of matches) {
        // A label yields to any other field that has the same name.
        if (isLabel) this.take(column, field);
        else this.taken.set(column, field);
      }
      if (isLabel) this.labels.add(field);
      if (!layout.columns[field].isPlural)
        for (const column of matches.slice(1)) this.copies.push([field, this.columns[field], column]);
    }
    this.pieces = pieces;
    this.locate = locate;
    this.readNumber = (text) => (isDecimal?.(text) ? Number(text) : readNumber(text));
    this.width = header.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
    const suffices = (width: number): boolean =>
      layout.missing((field) => this.columns[field] >= 0 && this.columns[field] < width).length === 0;
    this.leastWidth = header.cells.findIndex((_, index) => suffices(index + 1)) + 1;
  }

  /** What the file calls a field's column. */
  heading(field: Field): string | undefined {
    return this.headingAt(this.columns[field]);
  }

  headingAt(column: number): string | undefined {
    return this.header.cells[column]?.trim();
  }

  /** Every column of a field that may have several. */
  all(field: Field): number[] {
    return this.header.matches[field];
  }

  /** Whether the settings say which column a field is. */
  isDeclared(field: Field): boolean {
    return !!this.declared[field]?.some((name) => headerKey(name) === headerKey(this.heading(field) ?? ""));
  }

  /** The columns that have this name, or else have it after a table's prefix. */
  named(name: string): number[] {
    const by = (keyOf: (cell: string) => string): number[] =>
      this.header.cells.flatMap((cell, column) => (keyOf(cell) === headerKey(name) ? column : []));
    return by(headerKey).length > 0 ? by(headerKey) : by(bareKey);
  }

  /** Notes that a column is read for something that is no field of the layout. */
  take(column: number, label: string): void {
    if (!this.taken.has(column)) this.taken.set(column, label);
  }

  /** Notes that a field's column is of no use after all. */
  leave(field: Field): void {
    this.taken.delete(this.columns[field]);
  }

  /** The columns that affect no decision, apart from those that the settings say to ignore. */
  spare(): number[] {
    return [...this.header.cells.keys()].filter(
      (column) =>
        (!this.taken.has(column) || this.labels.has(this.taken.get(column))) && !this.header.ignored.includes(column),
    );
  }

  reading(): ColumnReading {
    const named = this.header.cells.map((cell, column) => ({ heading: spaced(cell), field: this.taken.get(column) }));
    return {
      file: this.file,
      taken: named.flatMap(({ heading, field }) => (field ? { field, heading } : [])),
      unread: named.flatMap(({ heading, field }) => (field || !heading ? [] : heading.slice(0, 100))),
    };
  }

  get headerPlace(): Place {
    return this.locate ? { file: this.file } : { file: this.file, row: this.header.index + 1 };
  }

  /** What these columns hold. It goes through every row, so that the answer does not depend on their order. */
  survey(columns: number[]): SurveyedColumn[] {
    const found = columns.map((column) => ({ column, values: new Set<string>() }));
    if (columns.length > 0)
      this.forEach((cells) => {
        for (const { column, values } of found) if (values.size < MOST_SURVEYED_VALUES) values.add(cells[column] ?? "");
      });
    return found.map(({ column, values }) => {
      const tidied = new Set([...values].map(tidy));
      const hasBlanks = tidied.delete("");
      return { heading: this.headingAt(column) ?? "", values: [...tidied], hasBlanks };
    });
  }

  /** A row, or its cell for a field or in a column. */
  place(row: number, field?: Field | number): Place {
    const column = typeof field === "number" ? this.headingAt(field) : field && this.heading(field);
    return this.locate?.(row, column) ?? { file: this.file, row, ...(column && { field: column }) };
  }

  /** A cell without stray spaces. It is empty where the table has no such column. */
  cell(cells: string[], field: Field): string {
    return this.columns[field] < 0 ? "" : tidy(cells[this.columns[field]] ?? "");
  }

  /** A cell of prose, whose dashes and symbols are kept. */
  prose(cells: string[], field: Field): string {
    return spaced(cells[this.columns[field]] ?? "");
  }

  /** What is wrong with a row whose cells do not line up with the header. */
  rowProblem(cells: string[], row: number): Problem | undefined {
    if (cells.length >= this.leastWidth && cells.length <= this.width)
      return this.copies.length > 0 ? this.disagreement(cells, row) : undefined;
    if (cells.length < this.leastWidth) {
      const message = `the row ends early: ${quote(cells.join(", "))}`;
      return { message, ...this.place(row), hint: "fill in its cells, or delete it if it is no data" };
    }
    const extra = cells.slice(this.width).find((cell) => !isBlank(cell));
    if (extra === undefined) return this.disagreement(cells, row);
    const hint = "put a cell that has a comma in quotes, or give the column a name";
    return { message: `the row has more cells than the header: ${quote(extra)}`, ...this.place(row), hint };
  }

  private disagreement(cells: string[], row: number): Problem | undefined {
    for (const [field, first, column] of this.copies) {
      if (cells[column] === cells[first]) continue;
      const [own, copy] = [tidy(cells[first] ?? ""), tidy(cells[column] ?? "")];
      if (copy === "" || copy === own) continue;
      return {
        message: `the ${field} is ${quote(own)} here, but ${quote(copy)} under ${quote(this.headingAt(column) ?? "")}`,
        ...this.place(row, first),
        hint: `say which counts in institution.yaml, as in ${columnsLine(field, this.headingAt(first) ?? "")}`,
      };
    }
    return undefined;
  }

  /** Visits the rows below the header, except empty ones and those that repeat the header or a title above it. */
  forEach(visit: (cells: string[], row: number) => void): void {
    const signature = (cells: string[]): string => cells.map(headerKey).filter(Boolean).join();
    const repeats = new Set<string>();
    const repeatStarts = new Set([""]);
    // For speed, a row is compared in full only if its first cell matches. Most rows start as the one before did.
    let [start, suspect] = ["", true];
    let row = 0;
    for (const piece of this.pieces) {
      for (const cells of piece) {
        if (row++ <= this.header.index) {
          repeats.add(signature(cells));
          repeatStarts.add(headerKey(cells[0] ?? ""));
          continue;
        }
        if (cells[0] !== start) {
          start = cells[0] ?? "";
          suspect = repeatStarts.has(headerKey(start));
        }
        if (!suspect || !(cells.every(isBlank) || repeats.has(signature(cells) || "-"))) visit(cells, row);
      }
    }
  }

  /** Like `forEach`, but refuses the whole table at the first row that does not match the header. */
  forEachFitting(visit: (cells: string[], row: number) => void): void {
    this.forEach((cells, row) => {
      const problem = this.rowProblem(cells, row);
      if (problem) refuse(problem.message, problem.hint, problem);
      visit(cells, row);
    });
  }
}
