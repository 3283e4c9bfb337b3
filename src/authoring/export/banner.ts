import { ALWAYS, all, any, atLeast, type Condition, NEVER } from "../../analysis/condition.ts";
import { isPlainMinimum } from "../../analysis/thresholds.ts";
import { nounFor } from "../../analysis/to-english.ts";
import { refuse } from "../../base/problem.ts";
import { gradeText, listOf, quote, someOf } from "../../base/words.ts";
import { numberText } from "../../records/input/number.ts";
import type { Term } from "../../records/university/terms.ts";
import type { University } from "../../records/university/university.ts";
import { csvLine } from "../../registration/render/csv.ts";
import { BANNER_FIELDS, type BannerRow } from "../import/formats/banner-rows.ts";
import { type ExportFormat, subjectAndNumber } from "./format.ts";

type Row = Partial<BannerRow>;

const MOST_ROWS = 200;
const LONGEST_TEST_CODE = 6;
const BEGINNING_OF_TIME = "000000";

const refuseUnsupported = (condition: Condition): never => refuse(`Banner's table cannot hold ${nounFor(condition)}`);

/** A cell holds one parenthesis, so a second takes a row of its own. */
function enclosed(rows: Row[]): Row[] {
  const opened = rows[0]?.LPAREN ? [{ LPAREN: "(" }, ...rows] : rows.with(0, { ...rows[0], LPAREN: "(" });
  return opened.at(-1)?.RPAREN ? [...opened, { RPAREN: ")" }] : opened.with(-1, { ...opened.at(-1), RPAREN: ")" });
}

class RowWriter {
  private readonly university: University;
  private left = MOST_ROWS;

  constructor(university: University) {
    this.university = university;
  }

  private single(condition: Condition): Row {
    const { grades, names } = this.university.settings;
    if (--this.left < 0) refuse(`spelled out, the rule would take over ${MOST_ROWS} rows`);
    if (condition.kind === "course" && condition.test !== "enrolled" && condition.withinYears === undefined) {
      const { course, min, test } = condition;
      const [SUBJ_CODE_PREQ, CRSE_NUMB_PREQ] = subjectAndNumber(course);
      const MIN_GRDE =
        min === undefined ? "" : gradeText(typeof min === "number" ? grades.scale.nameOf(grades.points(min)) : min);
      return { SUBJ_CODE_PREQ, CRSE_NUMB_PREQ, MIN_GRDE, CONCURRENCY_IND: test === "passed" ? "" : "Y" };
    }
    if (!isPlainMinimum(condition)) return refuseUnsupported(condition);
    const { quantity, bound: least } = condition;
    if (quantity.of === "grade")
      return this.single({ kind: "course", test: "passed", course: quantity.course, min: least });
    if (quantity.of !== "score" || quantity.withinYears !== undefined) return refuseUnsupported(condition);
    const [code = quantity.exam, other] = names.exams.declared[quantity.exam] ?? [];
    return { TESC_CODE: other === undefined ? code : quantity.exam, TEST_SCORE: numberText(least) };
  }

  /** "Two of A, B and C" is (A and (B or C)) or (B and C). */
  private spelledOut(condition: Condition): Condition {
    if (condition.kind === "slot") return any(condition.parts);
    if (condition.kind !== "count" || condition.n === 1) return condition;
    const { n, parts } = condition;
    if (n === parts.length) return all(parts.map((part) => any([part])));
    return any(parts.map((part, index) => all([any([part]), atLeast(n - 1, parts.slice(index + 1))])));
  }

  of(given: Condition, within?: "A" | "O"): Row[] {
    const condition = this.spelledOut(given);
    if (condition.kind !== "count" || condition === NEVER) return [this.single(condition)];
    const CONNECTOR = condition.n === 1 ? "O" : "A";
    const rows = condition.parts.flatMap((part, index) => {
      const own = this.of(part, CONNECTOR);
      return index === 0 ? own : own.with(0, { ...own[0], CONNECTOR });
    });
    return within === undefined || within === CONNECTOR ? rows : enclosed(rows);
  }
}

/** With `term`, the rows take effect in it. Otherwise, or where it has no code, each rule's do when that rule does. */
export function bannerFormat(university: University, term: Term | undefined): ExportFormat<Row[]> {
  const { terms } = university.settings;
  return {
    isDated: true,
    holdsCatalog: false,
    drafts: ({ condition }) => [
      { content: condition === ALWAYS ? [{}] : new RowWriter(university).of(condition), needs: [] },
    ],
    table(written) {
      const lines = written.flatMap(({ course, from, content }) => {
        const [SUBJ_CODE, CRSE_NUMB] = subjectAndNumber(course);
        const TERM_CODE_EFF =
          (term && terms.codeOf(term)) ?? (from ? (terms.codeOf(from) ?? from.name) : BEGINNING_OF_TIME);
        return content.map(
          (row, index): Row => ({ ...row, SUBJ_CODE, CRSE_NUMB, TERM_CODE_EFF, SEQNO: `${index + 1}` }),
        );
      });
      const dates = term && terms.codeOf(term) ? [] : [term, ...written.map(({ from }) => from)];
      const uncoded = new Set(dates.flatMap((each) => (each && !terms.codeOf(each) ? each.name : [])));
      const tests = new Set(
        lines.flatMap(({ TESC_CODE = "" }) => (TESC_CODE.length > LONGEST_TEST_CODE ? quote(TESC_CODE) : [])),
      );
      const rows = [
        BANNER_FIELDS.map((field) => `SCRRTST_${field}`),
        ...lines.map((line) => BANNER_FIELDS.map((field) => line[field] ?? "")),
      ];
      const warnings: string[] = [];
      if (uncoded.size > 0)
        warnings.push(
          `terms.codes in institution.yaml has no code for ${listOf([...uncoded], "or")}, so TERM_CODE_EFF has the name of a rule's first term, or ${BEGINNING_OF_TIME}`,
        );
      if (tests.size > 0)
        warnings.push(
          `exams in institution.yaml gives no single code for ${someOf([...tests], "exam")}, so TESC_CODE has the name`,
        );
      return { text: rows.map(csvLine).join(""), warnings };
    },
  };
}
