// The form for a student. A pasted or uploaded transcript fills it in, and can then be changed.
import { PrereqError, type Problem, problemsOf } from "../../base/problem.ts";
import type { Transcript } from "../../records/transcript/transcript.ts";
import { request } from "./api.ts";
import { button, byId, debounced, element, field, fill, problemElement } from "./dom.ts";

const COLUMNS = ["course", "grade", "term", "credits"] as const;

const partsOf = (id: string, separator: RegExp = /;/): string[] =>
  field(id)
    .value.split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

function scoresText({ scores }: Partial<Transcript>): string {
  const bests = Object.entries(scores ?? {}).map(([exam, sittings]) => {
    const values = [sittings].flat().map((sitting) => Number(typeof sitting === "object" ? sitting?.score : sitting));
    return `${exam}: ${Math.max(...values)}`;
  });
  return bests.join("; ");
}

class UnreadTranscript extends PrereqError {}

/** Whether a refusal is of what this form holds, and not of the rule. */
export const isAboutStudent = (error: unknown): boolean =>
  error instanceof UnreadTranscript || /^(transcript|term|section|part)\b/.test(problemsOf(error)[0].field ?? "");

export class StudentForm {
  /** What was loaded, for the parts that the form does not show. */
  private loaded: Transcript = { courses: [] };
  private source: string | Blob = "";
  /** Why the last transcript could not be loaded. Until the form is touched, there is no student. */
  private failure: Problem | undefined;
  /** Only the transcript that was asked for last is shown. */
  private latestRequest = 0;
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
    for (const id of ["attempts", "programs", "standing", "scores", "approvals"])
      byId(id).addEventListener("input", () => {
        this.failure = undefined;
      });
    for (const id of ["term", "section", "part", "attempts", "programs", "standing", "scores", "approvals"])
      byId(id).addEventListener("input", onChange);
    byId("add").addEventListener("click", () => this.addRow().focus());
    byId("pasted").addEventListener(
      "input",
      debounced(300, () => field("pasted").value.trim() && this.load(field("pasted").value)),
    );
    byId("upload").addEventListener("change", () => this.load(field("upload").files?.[0] ?? ""));
    byId("which").addEventListener("change", () => this.load(this.source, field("which").value));
    this.addRow();
  }

  private addRow(attempt?: Transcript["courses"][number]): HTMLInputElement {
    const inputs = COLUMNS.map((name) =>
      element("input", {
        "aria-label": name,
        value: `${attempt?.[name] ?? ""}`,
        autocomplete: "off",
        ...(name === "course" && { list: "codes" }),
      }),
    );
    const removeRow = (): void => {
      row.remove();
      byId("add").focus();
      this.onChange();
    };
    const controls = [...inputs, button({ "aria-label": "Remove this course" }, removeRow, "×")];
    const cells = controls.map((control) => element("td", {}, control));
    const row = element("tr", {}, cells);
    byId("attempts").append(row);
    return inputs[0] as HTMLInputElement;
  }

  private rows(): HTMLInputElement[][] {
    return [...byId("attempts").children]
      .map((row) => [...row.querySelectorAll("input")])
      .filter((inputs) => inputs.some(({ value }) => value.trim()));
  }

  private async load(source: string | Blob, id?: string): Promise<void> {
    this.source = source;
    const requestNumber = ++this.latestRequest;
    try {
      const query = id === undefined ? "" : `?${new URLSearchParams({ student: id })}`;
      const { students, transcript } = await request<{ students: string[]; transcript?: Transcript }>(
        `transcript${query}`,
        new Blob([source]),
      );
      if (requestNumber !== this.latestRequest) return;
      byId("chooser").hidden = students.length < 2;
      const options = students.map((student) => element("option", { value: student }, student));
      if (id === undefined) fill("which", options);
      if (transcript) this.show(transcript);
      else await this.load(source, students[0]);
    } catch (error) {
      if (requestNumber !== this.latestRequest) return;
      // The choice of students is that of an earlier file, unless one of this file's was asked for.
      if (id === undefined) byId("chooser").hidden = true;
      this.show({ courses: [{ course: "", grade: "" }] });
      [this.failure] = problemsOf(error);
    }
  }

  private show(transcript: Transcript): void {
    this.loaded = transcript;
    this.failure = undefined;
    fill("attempts");
    for (const attempt of transcript.courses) this.addRow(attempt);
    field("programs").value = transcript.programs?.join("; ") ?? "";
    field("standing").value = transcript.standing ?? "";
    field("scores").value = scoresText(transcript);
    field("approvals").value = "";
    this.onChange();
  }

  /** The student's part of a request about a course. A score that is no number is sent as it is, to be refused. */
  requestFor(course: string): object {
    if (this.failure) throw new UnreadTranscript(this.failure);
    const scores = partsOf("scores", /;|(?<=\d),\s/).map((part) => {
      const [, exam = part, score = ""] = /^(.*?)[:\s]+(\S+)$/.exec(part) ?? [];
      return [exam, /^\d+(\.\d+)?$/.test(score) ? Number(score) : score];
    });
    const transcript = {
      ...this.loaded,
      courses: this.rows().map((inputs) =>
        Object.fromEntries(COLUMNS.map((name, index) => [name, inputs[index]?.value])),
      ),
      programs: partsOf("programs"),
      standing: field("standing").value,
      // The field shows no dates, so the scores stay as they were loaded until it is changed.
      scores: field("scores").value === scoresText(this.loaded) ? this.loaded.scores : Object.fromEntries(scores),
      approvals: [...(this.loaded.approvals ?? []), ...partsOf("approvals").map((by) => ({ course, by }))],
    };
    const [term, section, part] = ["term", "section", "part"].map((id) => field(id).value.trim() || undefined);
    return { transcript, term, section, part };
  }

  /** Shows a problem, and marks the box that it is about. Without one, clears them. */
  showProblem(problem?: Problem): void {
    for (const input of byId("student").querySelectorAll("input")) input.ariaInvalid = null;
    const [, name = "", row, column = ""] =
      /^(?:transcript\.)?(\w+)(?:\[(\d+)\]\.(\w+))?/.exec(problem?.file ? "" : (problem?.field ?? "")) ?? [];
    const input =
      name === "courses"
        ? this.rows()[Number(row)]?.[(COLUMNS as readonly string[]).indexOf(column)]
        : byId("student").querySelector(`input[id="${name}"]`);
    if (input) input.ariaInvalid = "true";
    fill("student-problem", problem && problemElement(problem, input ? "" : undefined));
  }
}
