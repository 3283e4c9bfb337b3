// Which student each row belongs to, and how the ids of one table are matched with another's.
import { type Problem, refuse } from "../../../base/problem.ts";
import { quote, tidy } from "../../../base/words.ts";
import { bareKey } from "../../input/column-names.ts";
import type { Column } from "../../input/header.ts";
import type { Table } from "../../input/table.ts";
import { typoChecked } from "../../university/columns.ts";

export const STUDENT_COLUMN: Column = {
  ...typoChecked(
    "student studentid studentnumber studentno studentnum studentnbr stuid emplid sid",
    "spridenid stcpersonid",
    "id idnumber bannerid netid uid uin personid universityid",
    "campusid",
    "pidm",
    "studentkey studentcode studentref matric matricno matricnumber matriculationnumber",
    "studentemail",
    "studentsid colleagueid",
    "personuid",
  ),
  holds: (value) => /^[\p{L}@-]*\d+\p{L}?$/u.test(value),
};

/** The ids that a student has besides the ordinary one, by the names of their columns. */
const KINDS: Record<string, string> = {
  pidm: "PIDM",
  personuid: "PIDM",
  netid: "NetID",
  campusid: "campus id",
  studentemail: "email",
};

const ORDINARY = "ordinary";

interface IdColumn {
  index: number;
  heading: string;
  kind: string;
  /** This column's value, by the row's id. The student column itself needs none. */
  values?: Map<string, string>;
}

/** What a failed lookup leaves in a cell. */
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;

/** The id columns of one table. The first is the student column. */
export class Ids {
  readonly file: string;
  private readonly columns: IdColumn[] = [];
  /** A row without an id could be any student's, so it makes the whole file an error. */
  readonly read: (cells: string[], row: number) => string;

  constructor(table: Table<"student">) {
    const index = table.columns.student;
    this.file = table.file;
    for (const at of index < 0 ? [] : [index, ...table.spare()]) {
      const heading = table.headingAt(at) ?? "";
      const kind = KINDS[bareKey(heading)] ?? ORDINARY;
      const isId = at === index || STUDENT_COLUMN.names.flat().includes(bareKey(heading));
      if (!isId || this.columns.some((column) => column.kind === kind)) continue;
      this.columns.push({ index: at, heading, kind, values: at === index ? undefined : new Map() });
      table.take(at, "another id");
    }
    const others = this.columns.slice(1);
    let [written, id]: [string | undefined, string] = [undefined, ""];
    this.read = (cells, row) => {
      if (index < 0) return "";
      if (cells[index] !== written) {
        written = cells[index];
        id = tidy(written ?? "");
        for (const other of others) if (cells[other.index]) other.values?.set(id, tidy(cells[other.index] ?? ""));
      }
      if (id !== "" && !SPREADSHEET_ERROR.test(id)) return id;
      return refuse(
        `the row has no student: ${quote(cells.join(", "))}`,
        "give every row its student's id, or delete the row if it is no data",
        table.place(row, "student"),
      );
    };
  }

  /** Turns the ids that have been read from this table into the transcript's, through a kind of id that both have. */
  translator(transcript: Ids | undefined): (id: string) => string | undefined {
    const theirs = transcript?.columns.find(({ kind }) => this.columns.some((column) => column.kind === kind));
    const own = this.columns.find(({ kind }) => kind === theirs?.kind);
    const owners = new Map<string | undefined, string | undefined>();
    // An id that two students share is neither's.
    for (const [id, value] of theirs?.values ?? []) if (value) owners.set(value, owners.has(value) ? undefined : id);
    return (id) => {
      const shared = own?.values ? own.values.get(id) : id;
      return theirs?.values ? owners.get(shared) : shared;
    };
  }

  /** What to say where none of this table's students is in the transcript. */
  mismatch(transcript: Ids | undefined): Problem {
    const [own, theirs] = [this, transcript].map((ids) => quote(ids?.columns[0]?.heading ?? "id"));
    return {
      message: `no id under ${own} is among those under ${theirs} in the transcript`,
      file: this.file,
      hint: "they may be different kinds of id: export the same kind in both tables, or both kinds in one of them",
    };
  }
}
