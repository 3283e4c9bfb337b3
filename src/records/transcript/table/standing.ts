// Class and level, as student systems code them.
import { outcomeOf, PrereqError } from "../../../base/problem.ts";
import { bareKey } from "../../input/column-names.ts";
import type { Column } from "../../input/header.ts";
import type { Table } from "../../input/table.ts";
import { column, typoChecked } from "../../university/columns.ts";
import { knownLevel, readLevel } from "../level.ts";
import { readStanding, type Standing } from "../student.ts";

/** PeopleSoft's academic levels. */
const NUMBERED: Record<string, Standing> = { 10: "freshman", 20: "sophomore", 30: "junior", 40: "senior" };

/** "Undergraduate" leaves the class to credits. */
export function readClass(text: string): Standing | undefined {
  const level = knownLevel(text);
  if (level === "graduate") return level;
  if (level === "undergraduate") return undefined;
  return /^[1-4]0$/.test(text) ? NUMBERED[text] : readStanding(text);
}

export const STANDING_COLUMN: Column = {
  ...typoChecked("standing classstanding classlevel classification", "academiclevel"),
  looseNames:
    "studentclassification studentclassificationdesc studentclass clascode clasdesc acadlevelbot acadlevelproj class classyear".split(
      " ",
    ),
  holds: (value) => !(outcomeOf(() => readClass(value)) instanceof PrereqError),
};

export const LEVEL_COLUMN: Column = column(
  "studentlevel",
  "sgbstdnlevlcode",
  "studentleveldesc",
  "acadcareer",
  "academiccareer",
  "career",
  "level",
  "levlcode",
  "acadlevel",
  "levelcode",
);

/** A row's own level, in a table that may also have the student's. */
export const COURSE_LEVEL_COLUMN: Column = {
  ...column("shrtckllevlcode sfrstcrlevlcode shrtrcelevlcode stcacadlevel"),
  looseNames: ["courselevel", "crselevel", "courseleveldesc"],
  holds: (value) => !!knownLevel(value),
  isPlural: true,
};

/** Under a header such as "Level", a word that is not known may be a year of study or a course's difficulty. */
export function levelReader(
  table: Pick<Table<string>, "headingAt">,
  index: number,
): (text: string) => string | undefined {
  const heading = table.headingAt(index) ?? "";
  return /levlcode$|career$/.test(bareKey(heading)) || /^stc.acad.level$/i.test(heading) ? readLevel : knownLevel;
}
