// What the rows of a table say of a student besides their courses.
import { distinctBy, memo } from "../../../base/collections.ts";
import { type Problem, problemsOf } from "../../../base/problem.ts";
import { nameKey, quote, tidy } from "../../../base/words.ts";
import { columnsLine, headerKey } from "../../input/column-names.ts";
import type { Table } from "../../input/table.ts";
import { type CourseField, column, typoChecked } from "../../university/columns.ts";
import type { Settings } from "../../university/settings.ts";
import type { Term } from "../../university/terms.ts";
import type { Standing } from "../student.ts";
import type { Students } from "../students.ts";
import { type AttributeColumn, type AttributeValue, attributeColumns } from "./attributes.ts";
import { Latest } from "./latest.ts";
import { LEVEL_COLUMN, readClass, readLevel, STANDING_COLUMN } from "./standing.ts";

const MAJOR_NAMES = "programs program programme programmes major majors major1 academicplan academicprogram";
const SYSTEM_MAJOR_NAMES = "majorcode majordesc majrcode majrcode1 majrdesc program1 acadplan acadprog acadprogram";

export const DETAIL_COLUMNS = {
  name: typoChecked("studentname fullname", "name", "lastname surname familyname"),
  programs: { ...typoChecked(`${MAJOR_NAMES} ${SYSTEM_MAJOR_NAMES}`, "plan"), isPlural: true },
  secondMajor: {
    ...column("secondmajor secondmajordesc major2 majrcode2 majrcode12 majrcode22 program2"),
    isPlural: true,
  },
  minors: {
    ...typoChecked(
      "minor minors minor1 minor2 firstminor firstminordesc secondminor majrcodeminr1 majrcodeminr12 majrcodeminr2",
    ),
    isPlural: true,
  },
  planType: column("acadplantype plantype"),
  standing: STANDING_COLUMN,
  level: LEVEL_COLUMN,
};

type Field = keyof typeof DETAIL_COLUMNS | CourseField | "student";

/** The places of a student's matters. The attributes follow. */
enum Matter {
  Majors,
  SecondMajors,
  Minors,
  Standing,
  Level,
  Attributes,
}

type Matters = (Latest<AttributeValue> | undefined)[];

/** A column, the matter that it speaks of, and what its cells mean. */
interface Source {
  index: number;
  matter: number;
  read(cell: string): AttributeValue | undefined;
}

function sourceOf(index: number, matter: number, read: Source["read"]): Source {
  return { index, matter, read: memo((cell: string) => (tidy(cell) === "" ? undefined : read(tidy(cell)))) };
}

/** Students change their majors and their standing, so each matter is taken from the latest term that speaks of it. */
export class StudentDetailsReader {
  private readonly table: Table<Field>;
  private readonly students: Students;
  private readonly lastTerm: number;
  private readonly hasNames: boolean;
  private readonly attributes: AttributeColumn[];
  private readonly sources: Source[];
  private readonly matters: Matters[] = [];
  private previous: { student: number; term: Term | undefined; cells: string[] } | undefined;

  constructor(table: Table<Field>, students: Students, settings: Settings, lastTerm: Term | undefined) {
    const { name, student, course, number } = table.columns;
    this.table = table;
    this.students = students;
    this.lastTerm = lastTerm?.index ?? Infinity;
    // In one student's table, a plain "Name" after the course is the course's.
    const isTitle = student < 0 && name > Math.max(course, number) && headerKey(table.heading("name") ?? "") === "name";
    this.hasNames = name >= 0 && (!isTitle || table.isDeclared("name"));
    this.attributes = attributeColumns(table, settings);
    const from = (field: Field, matter: Matter, read: Source["read"]): Source[] =>
      table.all(field).map((index) => sourceOf(index, matter, read));
    this.sources = [
      ...from("programs", Matter.Majors, String),
      ...from("secondMajor", Matter.SecondMajors, String),
      ...from("minors", Matter.Minors, String),
      ...from("standing", Matter.Standing, readClass),
      ...from("level", Matter.Level, readLevel),
      ...this.attributes.map(({ index, read }, at) => sourceOf(index, Matter.Attributes + at, read)),
    ];
  }

  get hasColumns(): boolean {
    return this.hasNames || this.sources.length > 0;
  }

  add(student: number, cells: string[], row: number, term: Term | undefined): void {
    // Most rows say what the row before them said.
    const before = this.previous?.student === student ? this.previous.cells : undefined;
    const { name, planType } = this.table.columns;
    if (this.hasNames && cells[name] !== before?.[name]) this.addName(student, cells, row);
    const isSameTerm = before && this.previous?.term === term && (planType < 0 || cells[planType] === before[planType]);
    this.previous = { student, term, cells };
    if (term && term.index > this.lastTerm) return;
    for (const { index, matter, read } of this.sources) {
      if (isSameTerm && cells[index] === before[index]) continue;
      try {
        const value = read(cells[index] ?? "");
        if (value === undefined) continue;
        const isMinor = matter === Matter.Majors && planType >= 0 && /^\s*min/i.test(cells[planType] ?? "");
        this.latest(student, isMinor ? Matter.Minors : matter).add(value, term, row);
      } catch (error) {
        this.fault(student, row, index, problemsOf(error)[0]);
      }
    }
  }

  private latest(student: number, matter: number): Latest<AttributeValue> {
    this.matters[student] ??= [];
    const matters = this.matters[student];
    matters[matter] ??= new Latest();
    return matters[matter];
  }

  private fault(student: number, row: number, column: number, problem: Problem): void {
    this.students.fault(student, [{ ...problem, ...this.table.place(row, column) }]);
  }

  /** Without ids, a second name is the only sign that the rows are not all one student's. */
  private addName(student: number, cells: string[], row: number): void {
    const { table } = this;
    const details = this.students.details(student);
    const name = table.prose(cells, "name") || undefined;
    details.name ??= name;
    if (table.columns.student >= 0 || !name || !details.name || nameKey(name) === nameKey(details.name)) return;
    const lineFor = (field: string): string => columnsLine(field, table.heading("name") ?? "");
    this.fault(student, row, table.columns.name, {
      message: `the name is ${quote(name)} here, but ${quote(details.name)} in an earlier row`,
      hint: `give each student an id, in a column called student; if these are titles, add to institution.yaml: ${lineFor("ignore")}`,
    });
  }

  /** The one value of a matter that cannot have two. */
  private only(student: number, matter: number, label: string): AttributeValue | undefined {
    const [first, second] = this.matters[student]?.[matter]?.stated() ?? [];
    if (first && second)
      this.fault(student, second.row, this.sources.find((source) => source.matter === matter)?.index ?? -1, {
        message: `${label} is ${quote(`${second.value}`)} here, but ${quote(`${first.value}`)} in an earlier row`,
        hint: "give it one value for each term, or the current one alone",
      });
    return first?.value;
  }

  private standingOf(student: number, matters: Matters): Standing | undefined {
    const [stated, level] = [matters[Matter.Standing], matters[Matter.Level]];
    // Both levels in one term are those of the courses, and say nothing of the student.
    const isGraduate = level?.stated().every(({ value }) => value === "graduate");
    if (level && isGraduate && (!stated || (stated.term >= 0 && stated.term < level.term))) return "graduate";
    return this.only(student, Matter.Standing, "the standing") as Standing | undefined;
  }

  /** Gives each student their details, once every row has been added. */
  finish(): void {
    this.matters.forEach((matters, student) => {
      const details = this.students.details(student);
      // A minor that was last named before the latest major has been given up.
      const since = matters[Matter.Majors]?.term;
      const programsIn = (...kinds: Matter[]): string[] | undefined => {
        const cells = kinds.flatMap((kind) => matters[kind]?.stated(since) ?? []);
        const named = cells.flatMap(({ value }) => `${value}`.split(/ ?[;|] ?/)).filter(Boolean);
        return named.length > 0 ? distinctBy(named, nameKey) : undefined;
      };
      details.programs = programsIn(Matter.Majors, Matter.SecondMajors);
      details.minors = programsIn(Matter.Minors);
      details.standing = this.standingOf(student, matters);
      const attributes = this.attributes.flatMap(({ name }, at) => {
        const value = this.only(student, Matter.Attributes + at, `the attribute ${name}`);
        return value === undefined ? [] : [[name, value]];
      });
      if (attributes.length > 0) details.attributes = Object.fromEntries(attributes);
    });
  }
}
