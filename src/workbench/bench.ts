import { problemsOf } from "../base/problem.ts";
import { datedIn, nameFor } from "../rules/file-name.ts";
import type { Draft, DraftResult } from "../server/draft.ts";
import { chosenCode } from "./address.ts";
import { Conflict, type Listing, request } from "./api.ts";
import { byId, debounced, element, field, fill, showTrouble, showView } from "./dom.ts";
import { Editor } from "./editor.ts";
import { Graph } from "./graph.ts";
import { showProblems } from "./problems.ts";
import { StudentForm } from "./student.ts";
import { showNoVerdict, showVerdict } from "./verdict.ts";
import { type Opened, stemOf, Work } from "./work.ts";

/** One course: its rule or a draft of it, a student, and the verdict. */
export class Bench {
  private readonly editor: Editor;
  private readonly evaluateSoon = debounced(200, () => this.evaluate());
  private readonly student = new StudentForm(() => this.changed());
  private readonly graph = new Graph(() => this.evaluate());
  private readonly onSave: () => void;
  private work: Work | undefined;
  /** Only the answer to the latest request is shown. */
  private latest = 0;

  constructor(courses: Listing[], onSave: () => void) {
    this.onSave = onSave;
    this.editor = new Editor(courses, (text) => {
      this.work?.write(text);
      this.changed();
    });
    const withWork = (id: string, type: string, act: (work: Work, target: HTMLInputElement) => void): void =>
      byId(id).addEventListener(type, ({ target }) => this.work && act(this.work, target as HTMLInputElement));
    withWork("languages", "change", (work, { value }) => {
      work.switchTo(value as Draft["language"]);
      this.edit(work);
    });
    withWork("reset", "click", (work) => {
      work.forget();
      this.open(work.term);
    });
    withWork("versions", "change", (_, { value }) => {
      field("term").value = value;
      this.open(value);
    });
    withWork("overrule", "click", (work) => {
      work.overrule();
      showState(work);
    });
    withWork("download", "click", download);
    withWork("save", "click", (work) => this.save(work));
  }

  /** Of a course that has several rules, the one for this term, or else the latest. */
  async open(term?: string): Promise<void> {
    const code = chosenCode();
    try {
      const opened = await request<Opened>(
        `courses/${encodeURIComponent(code)}?${new URLSearchParams(term ? { term } : {})}`,
      );
      if (code !== chosenCode()) return;
      this.work = new Work(opened);
      this.graph.reset();
      showVersions(opened, this.work);
      showView("bench", [opened.course, opened.title].filter(Boolean).join(" "));
      byId("heading").focus();
      this.edit(this.work);
    } catch (error) {
      showTrouble(problemsOf(error)[0]);
    }
  }

  private edit(work: Work): void {
    for (const radio of byId("languages").querySelectorAll("input"))
      radio.checked = radio.value === work.draft.language;
    this.editor.show(work.draft);
    this.outdate();
    this.evaluate();
  }

  private changed(): void {
    this.outdate();
    this.evaluateSoon();
  }

  /** What is shown is now about another text or student. A reading would replace the wrong words. */
  private outdate(): void {
    this.latest++;
    for (const reading of byId("problems").querySelectorAll("button")) reading.disabled = true;
    byId("verdict-section").ariaBusy = "true";
    if (this.work) showState(this.work);
  }

  private async evaluate(): Promise<void> {
    const { work } = this;
    if (!work) return;
    const turn = ++this.latest;
    try {
      const result = await request<DraftResult>("draft", {
        course: work.course,
        ...work.draft,
        ...this.graph.view,
        ...this.student.requestFor(work.course),
      });
      if (turn !== this.latest) return;
      // The student's term may be one in which another of the course's rules holds.
      if (work.term && stemOf(result.file) !== stemOf(work.saved.file ?? ""))
        return await this.open(field("term").value);
      work.compiled = result.script ?? work.compiled;
      this.show(result);
    } catch (error) {
      if (turn !== this.latest) return;
      const [problem] = problemsOf(error);
      if (problem.field) this.student.complain(problem);
      showTrouble(problem.field ? undefined : problem);
      showNoVerdict(problem.field ? "Mend the student's record to see a verdict." : "The rule could not be tried.");
    }
    byId("verdict-section").ariaBusy = null;
  }

  private show(result: DraftResult): void {
    const { problems, script, decision, plan } = result;
    showTrouble();
    this.student.complain();
    showProblems(result, this.editor);
    byId("compiled").hidden = script === undefined;
    fill("script", script?.trimEnd());
    if (decision && problems.length === 0) showVerdict(decision, plan);
    else showNoVerdict("The rule gives an error, so it would admit nobody.");
    this.graph.show(result);
  }

  private async save(work: Work): Promise<void> {
    const { course, term, draft, base } = work;
    field("save").disabled = true;
    // What was typed meanwhile would be lost when the saved rule is opened.
    byId("editor").inert = true;
    try {
      const { file } = await request<{ file: string }>("save", { course, term, ...draft, version: base });
      work.forget();
      this.onSave();
      if (work !== this.work || chosenCode() === "") return;
      await this.open(term);
      fill("draft-state", `Saved as ${file}`);
    } catch (error) {
      const [problem] = problemsOf(error);
      if (error instanceof Conflict && work === this.work && chosenCode() !== "") return await this.open(term);
      showState(this.work ?? work);
      showTrouble({ ...problem, message: `${problem.message}. Nothing was saved.` });
    } finally {
      byId("editor").inert = false;
    }
  }
}

function showVersions({ terms }: Opened, work: Work): void {
  const labelOf = (file: string): string => {
    const { from } = datedIn(stemOf(file));
    return from ? `From ${from}` : `Before ${terms[1]?.term}`;
  };
  fill(
    "versions",
    terms.map(({ term, file }) => element("option", { value: term }, labelOf(file))),
  );
  byId("versions").hidden = !work.term;
  field("versions").value = work.term ?? "";
  field("term").value ||= work.term ?? "";
}

function showState({ isDraft, isOvertaken, saved }: Work): void {
  fill("draft-state", isDraft ? "A draft. It affects nobody." : (saved.file ?? "This course has no rule file"));
  field("reset").disabled = !isDraft;
  field("save").disabled = !isDraft || isOvertaken;
  byId("conflict").hidden = !isOvertaken;
  fill("newer", saved.text.trimEnd());
}

function download({ course, saved, draft }: Work): void {
  const name = saved.file === undefined ? nameFor(course) : stemOf(saved.file);
  const link = element("a", {
    href: URL.createObjectURL(new Blob([draft.text])),
    download: `${name}.${draft.language}`,
  });
  link.click();
  URL.revokeObjectURL(link.href);
}
