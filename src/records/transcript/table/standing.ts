// Class and level, as student systems code them.
import { outcomeOf, PrereqError } from "../../../base/problem.ts";
import { headerKey } from "../../input/column-names.ts";
import type { Column } from "../../input/header.ts";
import { column, typoChecked } from "../../university/columns.ts";
import { readStanding, type Standing } from "../student.ts";

export type Level = "graduate" | "undergraduate";

/** Anything else, such as the 100 or 200 of a course, says nothing of the student. */
export function readLevel(text: string): Level | undefined {
  const key = headerKey(text);
  if (/^(g|gr|grd|grad|graduate|pg|pgt|pgr|pgrd|postgrad|postgraduate|masters?|doctoral|phd)$/.test(key))
    return "graduate";
  return /^(u|ug|ugrd|ugrad|undergrad|undergraduate)$/.test(key) ? "undergraduate" : undefined;
}

/** PeopleSoft's academic levels. */
const NUMBERED: Record<string, Standing> = { 10: "freshman", 20: "sophomore", 30: "junior", 40: "senior" };

/** "Undergraduate" leaves the class to credits. */
export function readClass(text: string): Standing | undefined {
  const level = readLevel(text);
  if (level) return level === "graduate" ? level : undefined;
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
