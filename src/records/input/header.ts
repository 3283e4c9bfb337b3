// Finding a table's header row, and which column holds what.
import { distance } from "fastest-levenshtein";
import { type Place, refuse } from "../../base/problem.ts";
import { listOf, quote, someOf, tidy } from "../../base/words.ts";
import { bareKey, columnsLine, eitherLine, headerKey } from "./column-names.ts";

export interface Column {
  /** What exports call it, without case, spaces or punctuation. A later list counts only where no earlier name is there. */
  names: string[][];
  /** Whether a value looks like one of this column's. */
  holds?(value: string): boolean;
  /** Names that often mean something else, and count only where the values are of its kind. */
  looseNames?: string[];
  /** Of the columns that have its names, one with values of its kind is taken before the others. */
  prefersValues?: boolean;
  /** A table may have several, and all are read. */
  isPlural?: boolean;
  /** Any text will do for its value, so it is still checked as an unread column would be. */
  isLabel?: boolean;
  /** A name one letter away from the field's is refused, rather than passed over. */
  refusesTypos?: boolean;
}

/** By field, or under `ignore`: the institution's own headers. */
export type DeclaredColumns = Record<string, string[]>;

export interface Layout<Field extends string> {
  columns: Record<Field, Column>;
  declared: DeclaredColumns;
  /** The fields that a header lacks, given those that it has. */
  missing(has: (field: Field) => boolean): string[];
}

export interface Header<Field extends string> {
  /** Its index among the rows. */
  index: number;
  cells: string[];
  /** Each field's column, or -1. */
  columns: Record<Field, number>;
  /** All the columns that match each field equally well. */
  matches: Record<Field, number[]>;
  ignored: number[];
  /** The first rows below it. */
  sample: string[][];
  /** Whether it has all the columns that are needed, and how many it has in all. */
  isWhole: boolean;
  matched: number;
}

const MOST_TITLE_ROWS = 100;
const SAMPLE_ROWS = 200;

/** Whether there are values, and more than half of them pass. */
export const mostly = (values: string[], test: (value: string) => boolean): boolean =>
  values.filter((value) => test(value)).length * 2 > values.length;

const isOfKind = ({ holds }: Column, sample: string[][], index: number): boolean =>
  !!holds && mostly(sample.map((cells) => tidy(cells[index] ?? "")).filter(Boolean), holds);

function entriesOf<Field extends string>(layout: Layout<Field>): [Field, Column][] {
  return Object.entries(layout.columns) as [Field, Column][];
}

export function headerAt<Field extends string>(rows: string[][], index: number, layout: Layout<Field>): Header<Field> {
  const cells = rows[index] ?? [];
  const sample = rows.slice(index + 1, index + 1 + SAMPLE_ROWS);
  const [keys, bareKeys] = [cells.map(headerKey), cells.map(bareKey)];
  const declared = (field: string): number[][] =>
    (layout.declared[field] ?? []).map((name) =>
      [...keys.keys()].filter((at) => (keys[at] ? keys[at] === headerKey(name) : tidy(cells[at] ?? "") === name)),
    );
  const ignored = declared("ignore").flat();
  const reserved = new Set([...ignored, ...Object.keys(layout.columns).flatMap(declared).flat()]);
  const free = [...keys.keys()].filter((at) => !reserved.has(at));

  const matchesFor = (field: Field, column: Column): number[] => {
    const own = declared(field).filter((found) => found.length > 0);
    if (own[0]) return column.isPlural ? own.flat() : own[0];
    const named = (names: string[]): number[] => {
      const matching = (among: string[]): number[] => free.filter((at) => names.includes(among[at] ?? ""));
      const [whole, bare] = [matching(keys), matching(bareKeys)];
      return whole.length > 0 && !column.isPlural ? whole : [...new Set([...whole, ...bare])];
    };
    const fitting = (found: number[]): number[] => found.filter((at) => isOfKind(column, sample, at));
    const ranks = [...column.names.map(named), fitting(named(column.looseNames ?? [])).slice(0, 1)];
    return [...(column.prefersValues ? ranks.map(fitting) : []), ...ranks].find((found) => found.length > 0) ?? [];
  };
  const found = entriesOf(layout).map(([field, column]) => [field, matchesFor(field, column)] as const);
  const columns = Object.fromEntries(found.map(([field, [first = -1]]) => [field, first])) as Record<Field, number>;
  return {
    index,
    cells,
    columns,
    matches: Object.fromEntries(found) as Record<Field, number[]>,
    ignored,
    sample,
    isWhole: layout.missing((field) => columns[field] >= 0).length === 0,
    matched: found.filter(([, matches]) => matches.length > 0).length,
  };
}

/** Of two readings, the whole header, or else the one with more of the layout's columns. The first wins a tie. */
export function betterReading<Reading extends { header: Header<string> }>(first: Reading, second: Reading): Reading {
  const [a, b] = [first.header, second.header];
  if (a.isWhole !== b.isWhole) return b.isWhole ? second : first;
  const width = ({ cells }: Header<string>): number => cells.filter(Boolean).length;
  const isSecondBetter = a.matched + b.matched === 0 ? width(b) > width(a) : b.matched > a.matched;
  return isSecondBetter ? second : first;
}

/** The first row that is a whole header, or else the one that comes nearest. */
export function findHeader<Field extends string>(rows: string[][], layout: Layout<Field>): Header<Field> {
  let best = { header: headerAt(rows, 0, layout) };
  for (let index = 1; index < Math.min(rows.length, MOST_TITLE_ROWS); index++) {
    // A title such as "Course" is a whole header of a one-column table, but not the best one.
    if (best.header.isWhole && best.header.matched > 1) break;
    best = betterReading(best, { header: headerAt(rows, index, layout) });
  }
  return best.header;
}

/** The columns that no field took and nobody said to ignore. */
function spareColumns({ cells, matches, ignored }: Header<string>): number[] {
  const used = new Set([...Object.values(matches).flat(), ...ignored]);
  return [...cells.keys()].filter((at) => !used.has(at));
}

/** How to supply fields that a header lacks, with the likeliest column for each. */
export function missingHint<Field extends string>(
  header: Header<Field>,
  layout: Layout<Field>,
  fields: string[],
): string {
  const spare = spareColumns(header).filter((at) => tidy(header.cells[at] ?? "") !== "");
  if (spare.length === 0) return `the header row must name ${listOf(fields, "and")}`;
  const left = new Set(spare);
  const pairs = fields.map((field) => {
    const likely = [...left].find((at) => isOfKind(layout.columns[field as Field], header.sample, at));
    const guess = likely ?? (spare.length === 1 && fields.length === 1 ? spare[0] : undefined);
    left.delete(guess ?? -1);
    return `${field}: ${guess === undefined ? "ITS HEADER" : quote(tidy(header.cells[guess] ?? ""))}`;
  });
  const headings = spare.map((at) => quote(header.cells[at] ?? ""));
  return `nothing reads ${someOf(headings, "column")}; say which is which in institution.yaml, as in columns: { ${pairs.join(", ")} }`;
}

/** Refuses a header that lacks a column, has two for one field, or misspells one, which would silently drop it. */
export function checkHeader<Field extends string>(header: Header<Field>, layout: Layout<Field>, file: string): void {
  const place: Place = { file, row: header.index + 1 };
  const missing = layout.missing((field) => header.columns[field] >= 0);
  if (missing.length > 0)
    refuse(`there is no ${listOf(missing, "or")} column`, missingHint(header, layout, missing), place);
  const spare = spareColumns(header).map((at) => header.cells[at] ?? "");
  for (const [field, column] of entriesOf(layout)) {
    const names = header.matches[field].map((at) => header.cells[at] ?? "");
    const areSpeltApart = new Set(names.map(headerKey)).size === names.length;
    // A join repeats a column under each table's prefix. The table checks that the copies agree.
    const areCopies = areSpeltApart && new Set(names.map(bareKey)).size === 1;
    if (names.length > 1 && !column.isPlural && !areCopies) {
      const hint = areSpeltApart
        ? `say which in institution.yaml, as in ${columnsLine(field, names[0] ?? "")}`
        : "rename or delete all but one";
      refuse(`${listOf(names.map(quote), "and")} could each be the ${field} column`, hint, place);
    }
    if (names.length > 0 || !column.refusesTypos) continue;
    const sorted = (text: string): string => [...text].sort().join("");
    const typo = spare.find(
      (name) => distance(headerKey(name), field) === 1 || sorted(headerKey(name)) === sorted(field),
    );
    if (typo !== undefined)
      refuse(`the column ${quote(typo)} may be meant for "${field}"`, eitherLine(field, typo), place);
  }
}
