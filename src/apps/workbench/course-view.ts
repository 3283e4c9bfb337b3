import { type Problem, problemsOf } from "../../base/problem.ts";
import { datedIn, nameFor } from "../../engine/rules/file-name.ts";
import type { Draft, DraftResult } from "../server/draft.ts";
import { Conflict, request } from "./api.ts";
import { byId, debounced, element, field, fill, showError, showView } from "./dom.ts";
import { Editor } from "./editor.ts";
import { Graph } from "./graph.ts";
import { type CourseRule, OpenRule, stemOf } from "./open-rule.ts";
import { showProblems } from "./problems.ts";
import { isAboutStudent, StudentForm } from "./student.ts";
import { chosenCode } from "./url-hash.ts";
import { clearVerdict, showNoVerdict, showVerdict } from "./verdict.ts";

/** The parts of the page that show what trying a draft gave. */
const RESULTS = ["verdict-section", "draft-reading", "compiled", "graph-section"];

/** One course: its rule or a draft of it, a student, and the verdict. */
export class CourseView {
  private readonly editor: Editor;
  private readonly evaluateSoon = debounced(200, () => this.evaluate());
  private readonly student = new StudentForm(() => this.changed());
  private readonly graph = new Graph(() => this.evaluate());
  private readonly onSave: () => void;
  private openRule: OpenRule | undefined;
  /** The code in the address that `openRule` was opened by. */
  private openedAs: string | undefined;
  /** Only the answer to the latest request of each kind is shown. */
  private latestRequest = 0;
  private latestOpening = 0;

  constructor(onSave: () => void) {
    this.onSave = onSave;
    this.editor = new Editor((text) => {
      this.openRule?.write(text);
      this.changed();
    });
    const onRuleEvent = (id: string, type: string, act: (openRule: OpenRule, target: HTMLInputElement) => void): void =>
      byId(id).addEventListener(type, ({ target }) => this.openRule && act(this.openRule, target as HTMLInputElement));
    onRuleEvent("languages", "change", (openRule, { value }) => {
      openRule.switchTo(value as Draft["language"]);
      this.edit(openRule);
    });
    onRuleEvent("reset", "click", (openRule) => {
      openRule.forget();
      this.open(openRule.term);
    });
    onRuleEvent("versions", "change", (_, { value }) => {
      field("term").value = value;
      this.open(value);
    });
    onRuleEvent("overrule", "click", (openRule) => {
      openRule.acceptOverwrite();
      showState(openRule);
    });
    onRuleEvent("download", "click", download);
    onRuleEvent("save", "click", (openRule) => this.save(openRule));
  }

  /** Opens the course in the URL: its rule for this term, or else its latest. Returns whether it is now shown. */
  async open(term?: string): Promise<boolean> {
    const [code, requestNumber] = [chosenCode(), ++this.latestOpening];
    const isWanted = (): boolean => requestNumber === this.latestOpening && code === chosenCode();
    if (code !== this.openedAs) this.hideCourse(code);
    this.markStale();
    try {
      const opened = await request<CourseRule>(
        `courses/${encodeURIComponent(code)}?${new URLSearchParams(term ? { term } : {})}`,
      );
      if (!isWanted()) return false;
      [this.openRule, this.openedAs] = [new OpenRule(opened), code];
      this.graph.reset();
      showVersions(opened, this.openRule);
      showView("bench", [opened.course, opened.title].filter(Boolean).join(" "));
      byId("heading").focus();
      this.edit(this.openRule);
      return true;
    } catch (error) {
      if (!isWanted()) return false;
      this.hideCourse(code);
      showError(problemsOf(error)[0]);
      return false;
    }
  }

  /** For when another view is shown. The answers that are still to come about the course are dropped. */
  close(): void {
    [this.openRule, this.openedAs] = [undefined, undefined];
    this.latestRequest++;
  }

  /** Hides the course that is shown, so that it never appears under another course's URL. */
  private hideCourse(code: string): void {
    this.close();
    showView(undefined, code);
  }

  private edit(openRule: OpenRule): void {
    for (const radio of byId("languages").querySelectorAll("input"))
      radio.checked = radio.value === openRule.draft.language;
    this.editor.show(openRule);
    this.clear();
    this.markStale();
    this.evaluate();
  }

  private changed(): void {
    this.markStale();
    this.evaluateSoon();
  }

  /** Marks the results as out of date, and disables the readings' buttons, which would replace the wrong words. */
  private markStale(): void {
    this.latestRequest++;
    for (const reading of byId("problems").querySelectorAll("button")) reading.disabled = true;
    for (const id of RESULTS) byId(id).ariaBusy = "true";
    if (this.openRule) showState(this.openRule);
  }

  /** Takes away all that `show` puts on the page. */
  private clear(): void {
    fill("problems");
    this.editor.underline([]);
    showMeaning({});
    clearVerdict();
    this.graph.clear();
  }

  /** If the student's record is refused, tries the rule without a student, and returns that problem too. */
  private async tryOut(openRule: OpenRule): Promise<{ result: DraftResult; studentProblem?: Problem }> {
    const rule = { course: openRule.course, ...openRule.draft, ...this.graph.view };
    try {
      return { result: await request("draft", { ...rule, ...this.student.requestFor(openRule.course) }) };
    } catch (error) {
      const [studentProblem] = problemsOf(error);
      if (!isAboutStudent(error)) throw error;
      return { result: await request("draft", { ...rule, term: openRule.term }), studentProblem };
    }
  }

  private async evaluate(): Promise<void> {
    const { openRule } = this;
    if (!openRule) return;
    const requestNumber = ++this.latestRequest;
    try {
      const { result, studentProblem } = await this.tryOut(openRule);
      if (requestNumber !== this.latestRequest) return;
      // The student's term may be one in which another of the course's rules holds.
      if (!studentProblem && openRule.term && stemOf(result.file) !== stemOf(openRule.saved.file ?? "")) {
        await this.open(field("term").value);
        return;
      }
      openRule.compiled = result.script ?? openRule.compiled;
      this.show(result, studentProblem);
    } catch (error) {
      if (requestNumber !== this.latestRequest) return;
      this.clear();
      this.student.showProblem();
      showError(problemsOf(error)[0]);
      showNoVerdict("The rule could not be tried.");
    }
    for (const id of RESULTS) byId(id).ariaBusy = null;
  }

  private show(result: DraftResult, studentProblem: Problem | undefined): void {
    const { problems, decision, plan } = result;
    showError();
    this.student.showProblem(studentProblem);
    showProblems(result, this.editor);
    showMeaning(result);
    if (studentProblem) showNoVerdict("Mend the student's record to see a verdict.");
    else if (decision && problems.length === 0) showVerdict(decision, plan);
    else if (decision?.policies?.some(({ status }) => status === "error"))
      showNoVerdict("A policy gives an error, so nobody is admitted, whatever the rule says.");
    else showNoVerdict("The rule gives an error, so it would admit nobody.");
    this.graph.show(result);
  }

  private async save(openRule: OpenRule): Promise<void> {
    const { course, term, draft, base } = openRule;
    field("save").disabled = true;
    // What was typed meanwhile would be lost when the saved rule is opened.
    byId("editor").inert = true;
    try {
      const { file } = await request<{ file: string }>("save", { course, term, ...draft, version: base });
      openRule.forget();
      this.onSave();
      if (openRule === this.openRule && (await this.open(term))) fill("draft-state", `Saved as ${file}`);
    } catch (error) {
      const [problem] = problemsOf(error);
      if (error instanceof Conflict && openRule === this.openRule) {
        await this.open(term);
        return;
      }
      if (this.openRule) showState(this.openRule);
      showError({ ...problem, message: `${problem.message}. Nothing was saved.` });
    } finally {
      byId("editor").inert = false;
    }
  }
}

function showMeaning({ reading, script }: Pick<DraftResult, "reading" | "script">): void {
  fill("draft-reading", reading && [element("span", { class: "note" }, "It is read as"), element("p", {}, reading)]);
  byId("compiled").hidden = script === undefined;
  fill("script", script?.trimEnd());
}

function showVersions({ terms }: CourseRule, openRule: OpenRule): void {
  const labelOf = (file: string): string => {
    const { from } = datedIn(stemOf(file));
    return from ? `From ${from}` : `Before ${terms[1]?.term}`;
  };
  fill(
    "versions",
    terms.map(({ term, file }) => element("option", { value: term }, labelOf(file))),
  );
  byId("versions").hidden = !openRule.term;
  field("versions").value = openRule.term ?? "";
  field("term").value ||= openRule.term ?? "";
}

function showState({ isDraft, hasConflict, saved }: OpenRule): void {
  fill("draft-state", isDraft ? "A draft. It affects nobody." : (saved.file ?? "This course has no rule file"));
  field("reset").disabled = !isDraft;
  field("save").disabled = !isDraft || hasConflict;
  byId("conflict").hidden = !hasConflict;
  fill("newer", saved.text.trimEnd());
}

function download({ course, saved, draft }: OpenRule): void {
  const name = saved.file === undefined ? nameFor(course) : stemOf(saved.file);
  const link = element("a", {
    href: URL.createObjectURL(new Blob([draft.text])),
    download: `${name}.${draft.language}`,
  });
  link.click();
  URL.revokeObjectURL(link.href);
}
