// Exports keep the rows of seats that were given up and of requests that were turned down, and say so in a column.
import { memo } from "../../../base/collections.ts";
import { refuse } from "../../../base/problem.ts";
import { nameKey, quote, tidy } from "../../../base/words.ts";
import { bareKey, columnsLine, headerKey } from "../../input/column-names.ts";
import { daysMeant } from "../../input/date.ts";
import type { Column } from "../../input/header.ts";
import type { Table } from "../../input/table.ts";
import { typoChecked } from "../../university/columns.ts";
import type { Settings } from "../../university/settings.ts";

/** Under these a status is certainly the row's. Under the other names it may be the student's. */
const OWN_NAMES = "registrationstatus regstatus rstscode stdntenrlstatus stcstatus stccurrentstatus scscurrentstatus";

export const SEAT_COLUMN: Column = {
  ...typoChecked(
    `${OWN_NAMES} enrollmentstatus enrolmentstatus approvalstatus`,
    "status",
    "registrationstatusdesc rstsdesc enrlstatus coursestatus currentstatus",
    "decision",
  ),
  isPlural: true,
};

const VACATED =
  /^(web|admin|administrative|late|course|student)?(drop(?!pending)|withdr|cancel|delet|wait(list|ing$)|discontinu|not(enrol|regist)|unenrol|deregist|noshow|audit)|^(w|wd|wl|wc|ww|wf|wp|d|dd|dw|dc|dr|x|c|au)$/;

const WAITING = /wait|^wl$/;

export const VACANCIES = ["waitlisted", "dropped"] as const;

/** Why a row holds no seat. */
export type Vacancy = (typeof VACANCIES)[number];

const SEATED =
  /^(web|late|re)?(regist(ered|ration)?|enroll?ed|add(ed)?|reinstated)(web|online|late|viaweb|forcredit)?$|^(|re|rw|r|e|en|enr|enrl|reg|n|a|new|ip|inprogress|current|currentlyenrolled|active|attending|confirmed|approved|droppending)$/;

/** Words that are about the student, the kind of course or an earlier audit, and so take no seat away. */
const BESIDE_THE_POINT =
  /^((full|part|half|threequarter|lessthanhalf)time|ft|pt|el|eligible|continuing|returning|regular|good(standing)?|probation|matriculated|degreeseeking|(non)?resident|(under)?graduate|freshman|sophomore|junior|senior|transfer(red)?|repeat(ed)?|retake|completed?|graded|ok|met|notmet|conditional|needsapproval|error)$/;

/** What the settings say of a code, if anything. */
function declaredAs(status: string, yes: string[], no: string[]): boolean | undefined {
  const isAmong = (codes: string[]): boolean => codes.some((code) => nameKey(code) === nameKey(status));
  return isAmong(yes) ? true : isAmong(no) ? false : undefined;
}

/** Reads whether rows are seats. */
export class Seats {
  private readonly table: Table<"status">;
  private readonly columns: number[];
  private readonly ownColumns: number[];
  private readonly isSeat: (status: string) => boolean | undefined;

  constructor(table: Table<"status">, { statuses }: Settings) {
    this.table = table;
    this.columns = table.all("status");
    this.ownColumns = this.columns.filter((column) => {
      const heading = table.headingAt(column) ?? "";
      const names = OWN_NAMES.split(" ");
      return table.isDeclared("status") || names.includes(headerKey(heading)) || names.includes(bareKey(heading));
    });
    this.isSeat = memo((status: string) => {
      const key = headerKey(status);
      const usual = VACATED.test(key) ? false : SEATED.test(key) || BESIDE_THE_POINT.test(key) || undefined;
      return declaredAs(status, statuses.enrolled, statuses.notEnrolled) ?? usual;
    });
  }

  /** For a row with no grade yet, which only its status can tell from a seat that was given up. */
  isVacated(cells: string[], row: number): boolean {
    for (const column of this.columns) if (this.isSeat(cells[column] ?? "") === false) return true;
    for (const column of this.columns) {
      if (this.isSeat(cells[column] ?? "")) continue;
      const status = quote(tidy(cells[column] ?? ""));
      const ignore = columnsLine("ignore", this.table.headingAt(column) ?? "");
      refuse(
        `unknown registration status ${status}`,
        `add to institution.yaml: statuses: { enrolled: [${status}] }, or notEnrolled; if the column is about something else: ${ignore}`,
        this.table.place(row, column),
      );
    }
    return false;
  }

  vacancyOf(cells: string[], row: number): Vacancy | undefined {
    if (!this.isVacated(cells, row)) return undefined;
    const keys = this.columns.flatMap((at) =>
      this.isSeat(cells[at] ?? "") === false ? headerKey(cells[at] ?? "") : [],
    );
    // PeopleSoft's W is waiting, and elsewhere it is a withdrawal.
    const isPeopleSoft = this.columns.some((at) =>
      headerKey(this.table.headingAt(at) ?? "").endsWith("stdntenrlstatus"),
    );
    const isWaiting = (key: string): boolean =>
      (WAITING.test(key) && !/drop|cancel/.test(key)) || (key === "w" && isPeopleSoft);
    return keys.every(isWaiting) ? "waitlisted" : "dropped";
  }

  /** For a row with a passing grade, which a student's leaving does not undo, though deleting the row does. */
  isStruckOut(cells: string[]): boolean {
    for (const column of this.ownColumns) if (this.isSeat(cells[column] ?? "") === false) return true;
    return false;
  }
}

function grants(status: string, { statuses }: Settings): boolean | undefined {
  const key = headerKey(status);
  const isYes =
    /^(approved|granted|accepted|active|issued|used|yes|y|true|1|a)$/.test(key) || daysMeant(status).length > 0;
  const isNo = /^(denied|rejected|refused|declined|revoked|expired|pending|requested|no|n|false|0|d)$/.test(key);
  // A lone letter such as X may be a tick.
  const usual = isYes ? true : isNo || (key.length > 1 && VACATED.test(key)) || key === "w" ? false : undefined;
  return declaredAs(status, statuses.approved, statuses.denied) ?? usual;
}

export const GRANT_COLUMN: Column = {
  ...typoChecked(
    "approvalstatus petitionstatus permitstatus status decision approved granted",
    "enrollmentstatus enrolmentstatus registrationstatus regstatus",
  ),
  isPlural: true,
};

/** Gives whether a row is an approval: every status column must say so. */
export function grantReader(table: Table<"status">, settings: Settings): (cells: string[], row: number) => boolean {
  const surveys = table.survey(table.all("status"));
  const columns = table.all("status").map((index, at) => ({
    index,
    isAnswer:
      !bareKey(table.headingAt(index) ?? "").endsWith("status") ||
      /^(approval|petition)/.test(bareKey(table.headingAt(index) ?? "")),
    saysYes: !!surveys[at]?.values.some((status) => grants(status, settings)),
  }));
  return (cells, row) =>
    columns.every(({ index, isAnswer, saysYes }) => {
      const status = tidy(cells[index] ?? "");
      const place = table.place(row, index);
      if (status !== "") {
        const hint = `add to institution.yaml: statuses: { approved: [${quote(status)}] }, or denied`;
        return (
          grants(status, settings) ?? refuse(`it is not clear whether ${quote(status)} is an approval`, hint, place)
        );
      }
      if (isAnswer) return false;
      // A general status that only ever marks what was taken back leaves the rest standing.
      return (
        !saysYes ||
        refuse(
          "the status is empty, where other rows say that they are approved",
          'write "approved" or "denied"',
          place,
        )
      );
    });
}
