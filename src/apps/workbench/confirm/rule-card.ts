import type { Rewording } from "../../../authoring/review/confirming/rewording.ts";
import { type Problem, problemsOf } from "../../../base/problem.ts";
import type { RuleSaved, ShownRule } from "../../server/editing/confirming.ts";
import { request } from "../api.ts";
import { byId, element, field, fill, problemElement } from "../dom.ts";
import { recall, remember } from "../tab-storage.ts";
import { linkTo } from "../url-hash.ts";
import { choose, chosenReading, showChoices } from "./choices.ts";
import { RewordingBox } from "./rewording-box.ts";

/** The buttons that have a key, while the focus is on the card and not in a text. */
const KEYS: Record<string, string> = {
  Enter: "confirm-rule",
  e: "reword",
  n: "next-rule",
  p: "previous-rule",
  u: "undo-rule",
};

export const routeFor = (course: string): string => `rules/${encodeURIComponent(course)}`;

/** Without the term of a dated rule. */
export const codeOf = (course: string): string => course.replace(/@.*/, "");

/** One rule. All that can be confirmed is a reading that is on the page. */
export class RuleCard {
  private readonly box = new RewordingBox({ onEdit: () => this.withdraw(), onRead: () => this.readWords() });
  private readonly onConfirm: (saved: RuleSaved) => void;
  private rule: ShownRule | undefined;
  /** Only the readings of the latest words are shown. */
  private latestRequest = 0;

  constructor(onConfirm: (saved: RuleSaved) => void) {
    this.onConfirm = onConfirm;
    field("by").value = recall<string>("by") ?? "";
    byId("by").addEventListener("input", () => remember("by", field("by").value));
    byId("card").addEventListener("keydown", (event) => this.pressed(event));
    byId("readings").addEventListener("change", enableConfirming);
    byId("confirm-rule").addEventListener("click", () => this.confirm());
    byId("reword").addEventListener("click", () => this.reword());
    byId("stop-rewording").addEventListener("click", () => {
      this.showOwnReadings();
      this.focus();
    });
  }

  show(rule: ShownRule, title: string | undefined): void {
    const { course, state, catalog, file } = rule;
    this.rule = rule;
    fill("card-heading", element("a", { href: linkTo({ course: codeOf(course) }) }, course), title && ` ${title}`);
    fill("card-state", element("span", { class: `badge ${state}` }, state));
    fill("catalog-words", catalog || element("span", { class: "note" }, "Nothing."));
    field("reword").disabled = !file.endsWith(".prereq");
    this.showOwnReadings();
  }

  /** Until the next rule is shown, no key can confirm this one. */
  release(): void {
    this.rule = undefined;
    this.latestRequest++;
  }

  focus(): void {
    byId("card-heading").focus();
  }

  private showOwnReadings(): void {
    if (!this.rule) return;
    const { readings, others, state, why } = this.rule;
    this.latestRequest++;
    this.box.close();
    fill("readings-heading", readings.length > 1 ? "It may mean" : "It is read as");
    // The reading of a changed rule was written for other words, so keeping it takes a choice.
    showChoices(readings, others, readings.length === 1 && state !== "changed" ? readings[0] : undefined);
    if (readings.length === 0) fill("readings", element("p", { class: "note" }, "It cannot be read as it stands."));
    showReasons(why);
  }

  private reword(): void {
    if (!this.rule) return;
    const reading = chosenReading();
    if (this.box.isOpen) this.box.open(this.box.text);
    else this.box.open(reading ?? this.rule.catalog);
    if (reading === undefined) this.readWords({ staysInBox: true });
  }

  /** Takes away the readings of words that have been edited since. */
  private withdraw(): void {
    this.latestRequest++;
    fill("readings-heading", "Your words are read as");
    fill("readings", element("p", { class: "note" }, "Press Enter to see."));
    showReasons("");
  }

  private async readWords({ staysInBox = false } = {}): Promise<void> {
    if (!this.rule) return;
    this.withdraw();
    const requestNumber = this.latestRequest;
    const { readings, why, problem, unread } = await request<Rewording>(`${routeFor(this.rule.course)}/preview`, {
      text: this.box.text,
    }).catch((error): Rewording => ({ readings: [], why: "", problem: problemsOf(error)[0] }));
    if (requestNumber !== this.latestRequest) return;
    showChoices(readings, [], readings.length === 1 ? readings[0] : undefined);
    showReasons(why, problem);
    if (unread) this.box.select(unread);
    else if (readings.length > 0 && !staysInBox) byId("readings-heading").focus();
  }

  private async confirm(): Promise<void> {
    const [{ rule }, answer] = [this, chosenReading()];
    if (!rule || answer === undefined) return;
    const { course, catalog, readings } = rule;
    this.release();
    const requestNumber = this.latestRequest;
    try {
      this.onConfirm(
        await request(`${routeFor(course)}/confirm`, { catalog, readings, answer, by: field("by").value }),
      );
    } catch (error) {
      if (requestNumber !== this.latestRequest) return;
      this.rule = rule;
      const { message } = problemsOf(error)[0];
      showReasons("", {
        message: `${message}. Nothing was saved.`,
        hint: "Reload the page to see the rule as it is now.",
      });
    }
  }

  private pressed(event: KeyboardEvent): void {
    const { key, target } = event;
    if (key === "Escape" && this.box.isOpen) byId("stop-rewording").click();
    const ownKeys = key === "Enter" ? "a, button, textarea, #approver" : "textarea, #approver";
    if ((target as Element).matches(ownKeys) || event.ctrlKey || event.metaKey || event.altKey) return;
    const id = KEYS[key.length === 1 ? key.toLowerCase() : key];
    if (!id && !/^[1-9]$/.test(key)) return;
    event.preventDefault();
    // A key that is held down would confirm rules that nobody has read.
    if (event.repeat) return;
    if (id) byId(id).click();
    else choose(Number(key));
  }
}

function enableConfirming(): void {
  field("confirm-rule").disabled = chosenReading() === undefined;
}

function showReasons(why: string, problem?: Problem): void {
  const reasons = why.split("\n").filter(Boolean);
  const items = reasons.map((reason) => element("li", {}, reason));
  fill("why", items.length > 0 && element("ul", {}, items), problem && problemElement(problem, ""));
  enableConfirming();
}
