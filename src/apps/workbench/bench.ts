import { type Problem, problemsOf } from "../../base/problem.ts";
import { datedIn, nameFor } from "../../engine/rules/file-name.ts";
import type { Draft, DraftResult } from "../server/draft.ts";
import { chosenCode } from "./address.ts";
import { Conflict, type CourseSummary, request } from "./api.ts";
import { byId, debounced, element, field, fill, showTrouble, showView } from "./dom.ts";
import { Editor } from "./editor.ts";
import { Graph } from "./graph.ts";
import { showProblems } from "./problems.ts";
import { isAboutStudent, StudentForm } from "./student.ts";
import { clearVerdict, showNoVerdict, showVerdict } from "./verdict.ts";
import { type Opened, stemOf, Work } from "./work.ts";

/** The parts of the page that show what trying a draft gave. */
const RESULTS = ["verdict-section", "compiled", "graph-section"];

/** One course: its rule or a draft of it, a student, and the verdict. */
export class Bench {
  private readonly editor: Editor;
  private readonly evaluateSoon = debounced(200, () => this.evaluate());
  private readonly student = new StudentForm(() => this.changed());
  private readonly graph = new Graph(() => this.evaluate());
  private readonly onSave: () => void;
  private work: Work | undefined;
  /** The code in the address that `work` was opened by. */
  private openedAs: string | undefined;
  /** Only the answer to the latest request of each kind is shown. */
  private latest = 0;
  private latestOpening = 0;

  constructor(courses: CourseSummary[], onSave: () => void) {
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

  /** Of a course that has several rules, the one for this term, or else the latest. Says whether it is now shown. */
  async open(term?: string): Promise<boolean> {
    const [code, turn] = [chosenCode(), ++this.latestOpening];
    const isWanted = (): boolean => turn === this.latestOpening && code === chosenCode();
    if (code !== this.openedAs) this.withdraw(code);
    this.outdate();
    try {
      const opened = await request<Opened>(
        `courses/${encodeURIComponent(code)}?${new URLSearchParams(term ? { term } : {})}`,
      );
      if (!isWanted()) return false;
      [this.work, this.openedAs] = [new Work(opened), code];
      this.graph.reset();
      showVersions(opened, this.work);
      showView("bench", [opened.course, opened.title].filter(Boolean).join(" "));
      byId("heading").focus();
      this.edit(this.work);
      return true;
    } catch (error) {
      if (!isWanted()) return false;
      this.withdraw(code);
      showTrouble(problemsOf(error)[0]);
      return false;
    }
  }

  /** For when another view is shown. The answers that are still to come about the course are dropped. */
  close(): void {
    [this.work, this.openedAs] = [undefined, undefined];
    this.latest++;
  }

  /** Another course must not stand on the page under this one's address. */
  private withdraw(code: string): void {
    this.close();
    showView(undefined, code);
  }

  private edit(work: Work): void {
    for (const radio of byId("languages").querySelectorAll("input"))
      radio.checked = radio.value === work.draft.language;
    this.editor.show(work.draft);
    this.clear();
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
    for (const id of RESULTS) byId(id).ariaBusy = "true";
    if (this.work) showState(this.work);
  }

  /** Takes away all that `show` puts on the page. */
  private clear(): void {
    fill("problems");
    this.editor.underline([]);
    showScript(undefined);
    clearVerdict();
    this.graph.clear();
  }

  /** Where it is the student that is refused, the rule is tried without one, and the refusal comes with the result. */
  private async tryOut(work: Work): Promise<{ result: DraftResult; complaint?: Problem }> {
    const rule = { course: work.course, ...work.draft, ...this.graph.view };
    try {
      return { result: await request("draft", { ...rule, ...this.student.requestFor(work.course) }) };
    } catch (error) {
      const [complaint] = problemsOf(error);
      if (!isAboutStudent(error)) throw error;
      return { result: await request("draft", { ...rule, term: work.term }), complaint };
    }
  }

  private async evaluate(): Promise<void> {
    const { work } = this;
    if (!work) return;
    const turn = ++this.latest;
    try {
      const { result, complaint } = await this.tryOut(work);
      if (turn !== this.latest) return;
      // The student's term may be one in which another of the course's rules holds.
      if (!complaint && work.term && stemOf(result.file) !== stemOf(work.saved.file ?? "")) {
        await this.open(field("term").value);
        return;
      }
      work.compiled = result.script ?? work.compiled;
      this.show(result, complaint);
    } catch (error) {
      if (turn !== this.latest) return;
      this.clear();
      this.student.complain();
      showTrouble(problemsOf(error)[0]);
      showNoVerdict("The rule could not be tried.");
    }
    for (const id of RESULTS) byId(id).ariaBusy = null;
  }

  private show(result: DraftResult, complaint: Problem | undefined): void {
    const { problems, script, decision, plan } = result;
    showTrouble();
    this.student.complain(complaint);
    showProblems(result, this.editor);
    showScript(script);
    if (complaint) showNoVerdict("Mend the student's record to see a verdict.");
    else if (decision && problems.length === 0) showVerdict(decision, plan);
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
      if (work === this.work && (await this.open(term))) fill("draft-state", `Saved as ${file}`);
    } catch (error) {
      const [problem] = problemsOf(error);
      if (error instanceof Conflict && work === this.work) {
        await this.open(term);
        return;
      }
      if (this.work) showState(this.work);
      showTrouble({ ...problem, message: `${problem.message}. Nothing was saved.` });
    } finally {
      byId("editor").inert = false;
    }
  }
}

function showScript(script: string | undefined): void {
  byId("compiled").hidden = script === undefined;
  fill("script", script?.trimEnd());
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
