// What the rows of a table say of a student besides their courses.
import { distinctBy, memo } from "../../../base/collections.ts";
import { type Problem, problemsOf } from "../../../base/problem.ts";
import { nameKey, quote, tidy } from "../../../base/words.ts";
import { columnsLine, headerKey } from "../../input/column-names.ts";
import { smallNumber } from "../../input/number.ts";
import type { Table } from "../../input/table.ts";
import { type CourseField, column, typoChecked } from "../../university/columns.ts";
import type { Settings } from "../../university/settings.ts";
import type { Term } from "../../university/terms.ts";
import type { Standing } from "../student.ts";
import type { Students } from "../students.ts";
import { type AttributeColumn, type AttributeValue, attributeColumns } from "./attributes.ts";
import { Latest } from "./latest.ts";
import { LEVEL_COLUMN, levelReader, readClass, STANDING_COLUMN } from "./standing.ts";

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
  officialGpa: {
    ...column("officialgpa", "cumulativegpa cumgpa overallgpa shrlgpagpa cgpa careergpa", "stacumgpa sttrcumgpa"),
    isPlural: true,
  },
};

type Field = keyof typeof DETAIL_COLUMNS | CourseField | "student";

/** Indexes into a student's list of details. The declared attributes follow. */
enum Detail {
  Majors,
  SecondMajors,
  Minors,
  Standing,
  Level,
  OfficialGpa,
  Attributes,
}

type LatestDetails = (Latest<AttributeValue> | undefined)[];

/** A column, the detail that it gives, and how to read its cells. */
interface DetailColumn {
  index: number;
  detail: number;
  read(cell: string): AttributeValue | undefined;
}

function detailColumn(index: number, detail: number, read: DetailColumn["read"]): DetailColumn {
  return { index, detail, read: memo((cell: string) => (tidy(cell) === "" ? undefined : read(tidy(cell)))) };
}

/** Nothing where rows disagree. Two levels in one term are those of the courses, and say nothing of the student. */
function undisputed(latest: Latest<AttributeValue> | undefined): AttributeValue | undefined {
  const [first, second] = latest?.stated() ?? [];
  return second ? undefined : first?.value;
}

/** Students change their majors and their standing, so each detail is taken from the latest term that gives it. */
export class StudentDetailsReader {
  private readonly table: Table<Field>;
  private readonly students: Students;
  private readonly lastTerm: number;
  private readonly hasNames: boolean;
  private readonly attributes: AttributeColumn[];
  private readonly columns: DetailColumn[];
  private readonly latestDetails: LatestDetails[] = [];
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
    const from = (field: Field, detail: Detail, read: DetailColumn["read"]): DetailColumn[] =>
      table.all(field).map((index) => detailColumn(index, detail, read));
    this.columns = [
      ...from("programs", Detail.Majors, String),
      ...from("secondMajor", Detail.SecondMajors, String),
      ...from("minors", Detail.Minors, String),
      ...from("standing", Detail.Standing, readClass),
      ...table.all("level").map((index) => detailColumn(index, Detail.Level, levelReader(table, index))),
      // No verdict rests on it, so a cell such as "n/a" is no error.
      ...from("officialGpa", Detail.OfficialGpa, (text) => {
        students.gpaDecimals = Math.max(students.gpaDecimals, /[.,](\d+)$/.exec(text)?.[1]?.length ?? 0);
        return smallNumber(text);
      }),
      ...this.attributes.map(({ index, read }, at) => detailColumn(index, Detail.Attributes + at, read)),
    ];
  }

  get hasColumns(): boolean {
    return this.hasNames || this.columns.length > 0;
  }

  add(student: number, cells: string[], row: number, term: Term | undefined): void {
    // Most rows say what the row before them said.
    const before = this.previous?.student === student ? this.previous.cells : undefined;
    const { name, planType } = this.table.columns;
    if (this.hasNames && cells[name] !== before?.[name]) this.addName(student, cells, row);
    const isSameTerm = before && this.previous?.term === term && (planType < 0 || cells[planType] === before[planType]);
    this.previous = { student, term, cells };
    if (term && term.index > this.lastTerm) return;
    for (const { index, detail, read } of this.columns) {
      if (isSameTerm && cells[index] === before[index]) continue;
      try {
        const value = read(cells[index] ?? "");
        if (value === undefined) continue;
        const isMinor = detail === Detail.Majors && planType >= 0 && /^\s*min/i.test(cells[planType] ?? "");
        this.latest(student, isMinor ? Detail.Minors : detail).add(value, term, row);
      } catch (error) {
        this.fault(student, row, index, problemsOf(error)[0]);
      }
    }
  }

  private latest(student: number, detail: number): Latest<AttributeValue> {
    this.latestDetails[student] ??= [];
    const latestDetails = this.latestDetails[student];
    latestDetails[detail] ??= new Latest();
    return latestDetails[detail];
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

  /** The one value of a detail that cannot have two. */
  private only(student: number, detail: number, label: string): AttributeValue | undefined {
    const [first, second] = this.latestDetails[student]?.[detail]?.stated() ?? [];
    if (first && second)
      this.fault(student, second.row, this.columns.find((column) => column.detail === detail)?.index ?? -1, {
        message: `${label} is ${quote(`${second.value}`)} here, but ${quote(`${first.value}`)} in an earlier row`,
        hint: "give it one value for each term, or the current one alone",
      });
    return first?.value;
  }

  private standingOf(student: number, latestDetails: LatestDetails): Standing | undefined {
    const [stated, level] = [latestDetails[Detail.Standing], latestDetails[Detail.Level]];
    const isGraduate = undisputed(level) === "graduate";
    if (level && isGraduate && (!stated || (stated.term >= 0 && stated.term < level.term))) return "graduate";
    return this.only(student, Detail.Standing, "the standing") as Standing | undefined;
  }

  /** Gives each student their details, once every row has been added. */
  finish(): void {
    this.latestDetails.forEach((latestDetails, student) => {
      const details = this.students.details(student);
      // A minor that was last named before the latest major has been given up.
      const since = latestDetails[Detail.Majors]?.term;
      const programsIn = (...kinds: Detail[]): string[] | undefined => {
        const cells = kinds.flatMap((kind) => latestDetails[kind]?.stated(since) ?? []);
        const named = cells.flatMap(({ value }) => `${value}`.split(/ ?[;|] ?/)).filter(Boolean);
        return named.length > 0 ? distinctBy(named, nameKey) : undefined;
      };
      details.programs = programsIn(Detail.Majors, Detail.SecondMajors);
      details.minors = programsIn(Detail.Minors);
      details.standing = this.standingOf(student, latestDetails);
      details.level = undisputed(latestDetails[Detail.Level]) as string | undefined;
      details.officialGpa = undisputed(latestDetails[Detail.OfficialGpa]) as number | undefined;
      const attributes = this.attributes.flatMap(({ name }, at) => {
        const value = this.only(student, Detail.Attributes + at, `the attribute ${name}`);
        return value === undefined ? [] : [[name, value]];
      });
      if (attributes.length > 0) details.attributes = Object.fromEntries(attributes);
    });
  }
}
