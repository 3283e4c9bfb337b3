// The columns in which a row says how it counts, and its level and part of the term.
import { Numbering } from "../../../base/collections.ts";
import { at } from "../../../base/problem.ts";
import { tidy } from "../../../base/words.ts";
import { bareKey } from "../../input/column-names.ts";
import type { Table } from "../../input/table.ts";
import { readYesOrNo } from "../../input/yes-or-no.ts";
import { column, readCredits } from "../../university/columns.ts";
import type { Settings } from "../../university/settings.ts";
import { RepeatMark, readRepeat } from "../repeat-code.ts";
import type { AttemptDetails } from "../student.ts";
import type { Students } from "../students.ts";
import { cellMemo } from "./cell-memo.ts";
import { PART_COLUMN } from "./labels.ts";
import { COURSE_LEVEL_COLUMN, levelReader } from "./standing.ts";

export const ATTEMPT_DETAIL_COLUMNS = {
  repeat: column(
    "repeatcourseind repeatcourse repeatind repeatindicator includeexclude",
    "repeat repeatcode",
    "replcode repeatmark repeatflag repeatstatus",
  ),
  inGpa: column("ingpa includeingpa includedingpa countingpaind countingpa countsingpa"),
  earnsCredit: column("earnscredit earncredit"),
  gpaCredits: {
    ...column(
      "altcumcontribgpacred",
      "cumcontribgpacred",
      "gpacredits gpacredit gpacred gpahours gpahrs gpaunits qualityhours creditsforgpa untgpa",
    ),
    isPlural: true,
  },
  courseLevel: COURSE_LEVEL_COLUMN,
  part: PART_COLUMN,
};

/** Banner's and Colleague's tables of a term's or a level's totals, whose columns are named as a row's are. */
const OF_TOTALS = /^(shr[tl]gpa|sttr)/i;

type Field = keyof typeof ATTEMPT_DETAIL_COLUMNS | "level" | "term";

interface DetailColumn {
  key: keyof AttemptDetails;
  index: number;
  values: unknown[];
  /** An index of `values`. */
  numberOf(cell: string): number;
}

/** A tree with a level for each column, whose branches are that column's values. */
interface Combination {
  next: Combination[];
  details: AttemptDetails | undefined;
  number?: number;
}

/** Numbers a row's details. Rows that say the same get the same number, and no object is made for them. */
export class AttemptDetailsReader {
  private readonly table: Table<Field>;
  private readonly students: Students;
  private readonly columns: DetailColumn[] = [];
  private readonly root: Combination = { next: [], details: undefined };
  private row = 0;

  constructor(table: Table<Field>, students: Students, settings: Settings) {
    this.table = table;
    this.students = students;
    const { repeat, inGpa, earnsCredit, courseLevel, level, part, term } = table.columns;
    // Colleague gives a code, usually R, only to a replaced attempt. Elsewhere R may be the attempt that replaces it.
    const isColleague = bareKey(table.heading("repeat") ?? "") === "replcode";
    this.add("repeat", repeat, (text) => {
      const code = readRepeat(text, settings);
      return code && isColleague ? RepeatMark.Excluded : code;
    });
    this.add("inGpa", inGpa, readYesOrNo);
    this.add("earnsCredit", earnsCredit, readYesOrNo);
    const gpaCredits = table.all("gpaCredits").find((index) => !OF_TOTALS.test(table.headingAt(index) ?? ""));
    this.add("gpaCredits", gpaCredits ?? -1, readCredits);
    const levels = courseLevel < 0 ? level : courseLevel;
    this.add("level", levels, levelReader(table, levels));
    // A "Session" is the term itself in a table that has no other.
    if (part !== term) this.add("part", part, settings.terms.part);
  }

  private add<Key extends keyof AttemptDetails>(
    key: Key,
    index: number,
    read: (text: string) => AttemptDetails[Key],
  ): void {
    if (index < 0) return;
    const values = new Numbering<unknown>();
    const place = () => this.table.place(this.row, index);
    const numberOf = cellMemo((cell) => values.of(tidy(cell) === "" ? undefined : at(place, () => read(tidy(cell)))));
    this.columns.push({ key, index, values: values.values, numberOf });
  }

  /** An index of the students' `attemptDetails`. GPA credits above the row's `credits` are a total, and are not read. */
  numberOf(cells: string[], row: number, credits = Infinity): number {
    this.row = row;
    let combination = this.root;
    for (const { key, index, values, numberOf } of this.columns) {
      let number = numberOf(cells[index] ?? "");
      if (key === "gpaCredits" && (values[number] as number) > credits) number = numberOf("");
      const { next, details } = combination;
      next[number] ??= {
        next: [],
        details: values[number] === undefined ? details : { ...details, [key]: values[number] },
      };
      combination = next[number] as Combination;
    }
    combination.number ??= this.students.attemptDetails.of(combination.details);
    return combination.number;
  }
}
