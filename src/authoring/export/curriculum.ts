import type { Condition } from "../../analysis/condition.ts";
import { nounFor } from "../../analysis/to-english.ts";
import { distinctBy } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { someOf } from "../../base/words.ts";
import type { CourseTest } from "../../engine/functions/meanings.ts";
import type { Course, University } from "../../records/university/university.ts";
import { csvLine } from "../../registration/render/csv.ts";
import { CURRICULUM_FIELDS, PLACEHOLDER_SUFFIX } from "../import/formats/curriculum.ts";
import { type ExportFormat, subjectAndNumber } from "./format.ts";

const COLUMNS: CourseTest["test"][][] = [["passed"], ["concurrent", "taken"], ["enrolled"]];

function requisitesIn(condition: Condition): CourseTest[] {
  if (condition.kind === "course" && condition.min === undefined && condition.withinYears === undefined)
    return [condition];
  const needsEveryPart =
    (condition.kind === "count" && condition.parts.length === condition.n) ||
    (condition.kind === "slot" && condition.parts.length === 1);
  return needsEveryPart
    ? condition.parts.flatMap(requisitesIn)
    : refuse(`a Curricular Analytics file cannot hold ${nounFor(condition)}`);
}

export function curriculumFormat({ settings: { name = "" } }: University): ExportFormat<CourseTest[]> {
  return {
    isDated: false,
    holdsCatalog: false,
    drafts({ condition }) {
      const content = requisitesIn(condition);
      return [{ content, needs: content.map(({ course }) => course) }];
    },
    table(written) {
      const requisites = new Map(written.map(({ course, content }) => [course.key, content]));
      const courses = distinctBy(
        [...written.map(({ course }) => course), ...written.flatMap(({ needs }) => needs)],
        ({ key }) => key,
      );
      const ids = new Map(courses.map(({ key }, index) => [key, `${index + 1}`]));
      const rowOf = (course: Course): string[] => {
        const lists = COLUMNS.map((tests) =>
          (requisites.get(course.key) ?? [])
            .flatMap((each) => (tests.includes(each.test) ? `${ids.get(each.course.key)}` : []))
            .join(";"),
        );
        return [
          `${ids.get(course.key)}`,
          requisites.has(course.key) ? (course.title ?? course.code) : `${course.code} ${PLACEHOLDER_SUFFIX}`,
          ...subjectAndNumber(course),
          ...lists,
          `${course.credits ?? ""}`,
        ];
      };
      const header = [...CURRICULUM_FIELDS, "Institution", "Canonical Name"];
      const about = [
        ["Curriculum", name || "All courses"],
        ["Institution", name],
        ["Degree Type"],
        ["System Type"],
        ["CIP"],
        ["Courses"],
      ];
      const uncredited = courses.flatMap(({ code, credits }) => (credits === undefined ? code : []));
      const foreign = courses.flatMap(({ code, key }) => (requisites.has(key) ? [] : code));
      const warnings: string[] = [];
      if (foreign.length > 0)
        warnings.push(
          `rules need ${someOf(foreign, "course")}, which the folder does not know, so the file lists each with no requisites, and ${PLACEHOLDER_SUFFIX} after its name`,
        );
      if (uncredited.length > 0)
        warnings.push(`Credit Hours is empty for ${someOf(uncredited, "course")}, since catalog.csv gives none`);
      const rows = [...about, header, ...courses.map(rowOf)];
      return { text: rows.map((cells) => csvLine(header.map((_, index) => cells[index] ?? ""))).join(""), warnings };
    },
  };
}
