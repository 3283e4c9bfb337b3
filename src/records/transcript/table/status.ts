// Status columns. Exports keep the rows of dropped registrations and denied requests, which must not count.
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

export const STATUS_COLUMN: Column = {
  ...typoChecked(
    `${OWN_NAMES} enrollmentstatus enrolmentstatus approvalstatus`,
    "status",
    "registrationstatusdesc rstsdesc enrlstatus coursestatus currentstatus",
    "decision",
  ),
  isPlural: true,
};

const NOT_ENROLLED =
  /^(web|admin|administrative|late|course|student)?(drop(?!pending)|withdr|cancel|delet|wait(list|ing$)|discontinu|not(enrol|regist)|unenrol|deregist|noshow|audit)|^(w|wd|wl|wc|ww|wf|wp|d|dd|dw|dc|dr|x|c|au)$/;

const WAITING = /wait|^wl$/;

export const VACANCIES = ["waitlisted", "dropped"] as const;

/** Why a row does not count as enrolled. */
export type Vacancy = (typeof VACANCIES)[number];

const ENROLLED =
  /^(web|late|re)?(regist(ered|ration)?|enroll?ed|add(ed)?|reinstated)(web|online|late|viaweb|forcredit)?$|^(|re|rw|r|e|en|enr|enrl|reg|n|a|new|ip|inprogress|current|currentlyenrolled|active|attending|confirmed|approved|droppending)$/;

/** Words that are about the student, the kind of course or an earlier audit, and not about enrollment. */
const UNRELATED =
  /^((full|part|half|threequarter|lessthanhalf)time|ft|pt|el|eligible|continuing|returning|regular|good(standing)?|probation|matriculated|degreeseeking|(non)?resident|(under)?graduate|freshman|sophomore|junior|senior|transfer(red)?|repeat(ed)?|retake|completed?|graded|ok|met|notmet|conditional|needsapproval|error)$/;

/** What the settings say of a code, if anything. */
function declaredAs(status: string, yes: string[], no: string[]): boolean | undefined {
  const isAmong = (codes: string[]): boolean => codes.some((code) => nameKey(code) === nameKey(status));
  if (isAmong(yes)) return true;
  return isAmong(no) ? false : undefined;
}

/** Reads whether a row's student is still enrolled in its course. */
export class StatusReader {
  private readonly table: Table<"status">;
  private readonly columns: number[];
  private readonly ownColumns: number[];
  private readonly isEnrolled: (status: string) => boolean | undefined;

  constructor(table: Table<"status">, { statuses }: Settings) {
    this.table = table;
    this.columns = table.all("status");
    this.ownColumns = this.columns.filter((column) => {
      const heading = table.headingAt(column) ?? "";
      const names = OWN_NAMES.split(" ");
      return table.isDeclared("status") || names.includes(headerKey(heading)) || names.includes(bareKey(heading));
    });
    this.isEnrolled = memo((status: string) => {
      const key = headerKey(status);
      const usual = NOT_ENROLLED.test(key) ? false : ENROLLED.test(key) || UNRELATED.test(key) || undefined;
      return declaredAs(status, statuses.enrolled, statuses.notEnrolled) ?? usual;
    });
  }

  /** Whether a row with no grade yet was dropped or is waitlisted. An unknown status is refused. */
  isVacated(cells: string[], row: number): boolean {
    for (const column of this.columns) if (this.isEnrolled(cells[column] ?? "") === false) return true;
    for (const column of this.columns) {
      if (this.isEnrolled(cells[column] ?? "")) continue;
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
      this.isEnrolled(cells[at] ?? "") === false ? headerKey(cells[at] ?? "") : [],
    );
    // PeopleSoft's W is waiting, and elsewhere it is a withdrawal.
    const isPeopleSoft = this.columns.some((at) =>
      headerKey(this.table.headingAt(at) ?? "").endsWith("stdntenrlstatus"),
    );
    const isWaiting = (key: string): boolean =>
      (WAITING.test(key) && !/drop|cancel/.test(key)) || (key === "w" && isPeopleSoft);
    return keys.every(isWaiting) ? "waitlisted" : "dropped";
  }

  /** Whether a row with a passing grade was deleted. A status that may be the student's, such as withdrawn, is ignored. */
  isDeleted(cells: string[]): boolean {
    for (const column of this.ownColumns) if (this.isEnrolled(cells[column] ?? "") === false) return true;
    return false;
  }
}

function grants(status: string, { statuses }: Settings): boolean | undefined {
  const key = headerKey(status);
  const isYes =
    /^(approved|granted|accepted|active|issued|used|yes|y|true|1|a)$/.test(key) || daysMeant(status).length > 0;
  const isNo = /^(denied|rejected|refused|declined|revoked|expired|pending|requested|no|n|false|0|d)$/.test(key);
  // A lone letter such as X may be a tick.
  const isWithdrawn = (key.length > 1 && NOT_ENROLLED.test(key)) || key === "w";
  const isKnown = isYes || isNo || isWithdrawn;
  return declaredAs(status, statuses.approved, statuses.denied) ?? (isKnown ? isYes : undefined);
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
      // A general status column may mark only what was revoked, and then an empty cell is an approval.
      const message = "the status is empty, where other rows say that they are approved";
      return !saysYes || refuse(message, 'write "approved" or "denied"', place);
    });
}
