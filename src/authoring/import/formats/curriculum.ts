// The CSV of Curricular Analytics: lines about the curriculum, then courses that name their requisites by id.
import { refuse } from "../../../base/problem.ts";
import { quote } from "../../../base/words.ts";
import { say, UNWRITTEN } from "../../../english/choose/paraphrase.ts";
import { joined, type Requirement, type Timing } from "../../../english/requirement.ts";
import { headerKey } from "../../../records/input/column-names.ts";
import type { InputFile } from "../../../records/input/file.ts";
import type { Column } from "../../../records/input/header.ts";
import { smallNumber } from "../../../records/input/number.ts";
import { openTable } from "../../../records/input/open.ts";
import { addListing } from "../../../records/university/catalog.ts";
import { column, MOST_CREDITS } from "../../../records/university/columns.ts";
import type { Course, University } from "../../../records/university/university.ts";
import { entriesOf, MISALIGNED_ROW, NO_COURSE, type Published, type PublishedText } from "../published.ts";

const REQUISITES = {
  Prerequisites: "earlier",
  Corequisites: "either",
  "Strict-Corequisites": "together",
} as const satisfies Record<string, Timing>;

type Requisite = keyof typeof REQUISITES;

const KINDS = Object.keys(REQUISITES) as Requisite[];

export const CURRICULUM_FIELDS = ["Course ID", "Course Name", "Prefix", "Number", ...KINDS, "Credit Hours"] as const;

type Field = (typeof CURRICULUM_FIELDS)[number];

export const CURRICULUM_COLUMNS = Object.fromEntries(
  CURRICULUM_FIELDS.map((name) => [name, column(headerKey(name))]),
) as Record<Field, Column>;

interface Line {
  row: number;
  /** An elective has none. */
  course?: Course;
  cells: string[];
}

/** Follows the name of a course that has a row only because others need it. Importing the row must not open it. */
export const PLACEHOLDER_SUFFIX = "(requisites unknown)";

/** Without the zeros that a spreadsheet puts around a whole number. 1,000 and 1.000 are not 1. */
const idIn = (text: string): string => text.trim().replace(/^0*(\d+?)(?:[.,]00?)?$/, "$1");

export async function readCurriculum(file: InputFile, university: University): Promise<Published> {
  const table = await openTable<Field>(file, {
    declared: {},
    columns: CURRICULUM_COLUMNS,
    missing: (has) => (["Course ID", "Prefix", "Number", ...KINDS] as const).filter((field) => !has(field)),
  });
  const lines = new Map<string, Line>();
  let hasEnded = false;
  table.forEach((cells, row) => {
    const id = idIn(table.cell(cells, "Course ID"));
    hasEnded ||= /Learning Outcomes$/i.test(id);
    if (hasEnded || /^(#|Additional Courses$)/i.test(id)) return;
    if (id === "" || lines.has(id))
      refuse(
        id ? `the id ${quote(id)} is given twice` : "the id is missing",
        "give each course one of its own",
        table.place(row, "Course ID"),
      );
    const [prefix, number] = [table.cell(cells, "Prefix"), table.cell(cells, "Number")];
    lines.set(id, {
      row,
      cells,
      course: prefix && number ? university.lookUp(`${prefix} ${number.replace(/\.0$/, "")}`) : undefined,
    });
  });

  const published: Published = {
    catalog: new Map(),
    covers: "requirements",
    entries: [],
    rulesWithoutCourse: [],
    warnings: [],
  };
  const statements: PublishedText[] = [];
  for (const { row, course, cells } of lines.values()) {
    const named = KINDS.flatMap((kind) =>
      table
        .cell(cells, kind)
        .split(";")
        .map(idIn)
        .filter(Boolean)
        .map((id) => ({ id, timing: REQUISITES[kind], needed: lines.get(id)?.course })),
    );
    if (!course) {
      (named.length > 0 ? published.rulesWithoutCourse : published.warnings).push({
        ...NO_COURSE,
        ...table.place(row, "Number"),
      });
      continue;
    }
    if (named.length === 0 && table.prose(cells, "Course Name").endsWith(PLACEHOLDER_SUFFIX)) continue;
    const credits = smallNumber(table.cell(cells, "Credit Hours"));
    addListing(published.catalog, {
      code: course.code,
      title: table.prose(cells, "Course Name") || undefined,
      credits: credits !== undefined && credits <= MOST_CREDITS ? credits : undefined,
      tags: [],
    });
    const parts = named.flatMap(({ needed, timing }): Requirement[] =>
      needed ? [{ kind: "course", course: needed, timing, ...UNWRITTEN }] : [],
    );
    const lost = named.find(({ needed }) => !needed);
    statements.push({
      code: course.code,
      text: parts.length > 0 ? `Prerequisites: ${say(joined("all", parts))}.` : "",
      doubt: table.rowProblem(cells, row)
        ? MISALIGNED_ROW
        : lost && `no course with a code has the id ${quote(lost.id)}`,
    });
  }
  return { ...published, entries: entriesOf(statements) };
}
