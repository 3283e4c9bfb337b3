import { memo } from "../../../base/collections.ts";
import { outcomeOf, PrereqError } from "../../../base/problem.ts";
import { nameKey } from "../../../base/words.ts";
import type { InputFile } from "../../input/file.ts";
import { smallNumber } from "../../input/number.ts";
import { openTable } from "../../input/open.ts";
import { column, layoutOf, typoChecked } from "../../university/columns.ts";
import type { Settings } from "../../university/settings.ts";
import type { Term } from "../../university/terms.ts";
import type { Students } from "../students.ts";
import { earliestDay, readWhen } from "../term-or-date.ts";
import { STUDENT_COLUMN } from "./ids.ts";
import { addRows, dayOrderIn, required } from "./supplement.ts";
import { termColumn } from "./terms.ts";
import { refuseUnreadSittings } from "./unread-columns.ts";

const COLUMNS = {
  student: STUDENT_COLUMN,
  exam: {
    ...typoChecked(
      "exam examname test testname",
      "testcode examcode testid assessment",
      "tesccode noncourse",
      "tescdesc testdesc",
      "testcomponent",
    ),
    holds: (value: string): boolean => /^\p{L}{2}/u.test(value),
  },
  component: column("testcomponent", "component", "subtest"),
  score: {
    ...typoChecked("score testscore examscore", "result points mark"),
    holds: (value: string): boolean => smallNumber(value) !== undefined,
  },
  date: column(
    "testdate testdt",
    "examdate datetaken",
    "takenon taken administered sittingdate stncstartdate",
    "scoredate",
    "date",
  ),
};

/** PeopleSoft keeps a test's parts under one id, and SAT MATH is not SAT VERB. */
function examName(test: string, component: string): string {
  const isWhole = /^(|total|composite|comp|overall|score)$/i.test(component) || nameKey(component) === nameKey(test);
  return isWhole ? test : `${test} ${component}`;
}

export async function addScores(students: Students, file: InputFile, { columns, terms }: Settings): Promise<void> {
  const layout = layoutOf(columns, { ...COLUMNS, term: termColumn(terms, "testterm examterm") }, (has) =>
    (["exam", "score"] as const).filter((field) => !has(field)),
  );
  const table = await openTable(file, layout);
  if (table.columns.term < 0 && table.columns.date < 0) refuseUnreadSittings(table, terms);
  const order = dayOrderIn(table, "date");
  const when = memo((text: string) => outcomeOf(() => readWhen(text, terms, order)));
  const dayOf = memo((text: string) => earliestDay(text, order));

  /** Most rules do not ask when, so a score whose date is unclear is kept. With no date it is never recent. */
  const termOf = (cells: string[], row: number): Term | undefined => {
    const given = (["date", "term"] as const).filter((field) => table.cell(cells, field));
    const outcomes = given.map((field) => when(table.cell(cells, field)));
    const [first] = outcomes;
    const term = outcomes.find((outcome): outcome is Term => !(outcome instanceof PrereqError));
    if (!term && first instanceof PrereqError) {
      const [{ message, hint }] = first.problems;
      students.warnings.push({ message: `${message}, so the score has no date`, ...table.place(row, given[0]), hint });
    }
    return term;
  };

  addRows(students, table, terms, (details, cells, row) => {
    const exam = examName(required(table, [cells, row], "exam", String), table.cell(cells, "component"));
    const score = required(table, [cells, row], "score", table.readNumber);
    details.scores ??= [];
    const [term, date] = [termOf(cells, row), dayOf(table.cell(cells, "date"))];
    details.scores.push({ exam, score, term, date: date && terms.on(date).index === term?.index ? date : undefined });
  });
}
