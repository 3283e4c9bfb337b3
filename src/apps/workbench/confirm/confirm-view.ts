// Confirming in the workbench: the rules of a department or a state, one at a time.
import type { ListedRule } from "../../../authoring/review/confirming/rules-to-confirm.ts";
import { problemsOf } from "../../../base/problem.ts";
import { numeral } from "../../../base/words.ts";
import type { RuleListing, RuleSaved, ShownRule } from "../../server/editing/confirming.ts";
import { type CourseSummary, request } from "../api.ts";
import { byId, element, field, fill, showError, showView } from "../dom.ts";
import { showEntries, undoEntry } from "../entries.ts";
import { chosenRule, linkTo } from "../url-hash.ts";
import { chosenFilters, passesFilters, showCounts, showFilters } from "./filters.ts";
import { codeOf, RuleCard, routeFor } from "./rule-card.ts";

export class ConfirmView {
  private readonly card = new RuleCard((saved) => this.confirmed(saved));
  private readonly titles: Map<string, string | undefined>;
  private readonly onBroken: (courses: string[]) => void;
  /** The rules keep their order as their states change, so that "next" and "previous" stay where they were. */
  private listing: RuleListing = { rules: [], undoable: [] };
  private current: ListedRule | undefined;
  /** Only the latest rule that was asked for is shown. */
  private latestRequest = 0;

  constructor(courses: CourseSummary[], onBroken: (courses: string[]) => void) {
    this.titles = new Map(courses.map(({ course, title }) => [course, title]));
    this.onBroken = onBroken;
    for (const id of ["department", "states"])
      byId(id).addEventListener("change", () => this.go(this.listing.rules.find(passesFilters), { keepsFocus: true }));
    byId("next-rule").addEventListener("click", () => this.go(this.beside(1) ?? this.current));
    byId("previous-rule").addEventListener("click", () => this.go(this.beside(-1) ?? this.current));
    byId("undo-rule").addEventListener("click", () => this.undo(this.listing.undoable[0]?.course));
  }

  /** On coming from another view it asks again, since an answer or a rule may have been saved there. */
  async open(): Promise<void> {
    const [isArriving, requestNumber] = [byId("confirm").hidden, ++this.latestRequest];
    showView("confirm", "Confirm rules");
    try {
      if (isArriving) {
        this.card.release();
        byId("confirming").hidden = true;
        this.listing = await request<RuleListing>("rules");
        this.tellBroken();
      }
      if (requestNumber !== this.latestRequest || byId("confirm").hidden) return;
      const { confirm, ...filters } = chosenRule();
      const { rules } = this.listing;
      showFilters(rules, filters);
      await this.go(rules.find(({ course }) => course === confirm) ?? rules.find(passesFilters));
    } catch (error) {
      if (!byId("confirm").hidden) showError(problemsOf(error)[0]);
      byId("confirm").hidden = true;
    }
  }

  /** The nearest rule that passes the filters, going round from the last to the first. */
  private beside(step: 1 | -1): ListedRule | undefined {
    const rules = step > 0 ? this.listing.rules : this.listing.rules.toReversed();
    const at = this.current ? rules.indexOf(this.current) : -1;
    return [...rules.slice(at + 1), ...rules.slice(0, Math.max(0, at))].find(passesFilters);
  }

  private async go(listed: ListedRule | undefined, { keepsFocus = false } = {}): Promise<void> {
    const requestNumber = ++this.latestRequest;
    if (byId("confirm").hidden) return;
    this.current = listed;
    this.card.release();
    history.replaceState(null, "", linkTo({ confirm: listed?.course ?? "", ...chosenFilters() }));
    showError();
    byId("card").ariaBusy = "true";
    const rule =
      listed &&
      (await request<ShownRule>(routeFor(listed.course)).catch((error) => {
        if (requestNumber === this.latestRequest) showError(problemsOf(error)[0]);
      }));
    if (requestNumber !== this.latestRequest) return;
    if (rule) {
      this.take(rule);
      this.card.show(rule, this.titles.get(codeOf(rule.course)));
    }
    byId("confirming").hidden = false;
    byId("card").hidden = !rule;
    byId("card").ariaBusy = null;
    byId("no-rule").hidden = !!listed;
    this.showLists();
    if (keepsFocus) return;
    if (rule) this.card.focus();
    else byId("no-rule-heading").focus();
  }

  private take({ course, state }: ShownRule): void {
    const listed = this.listing.rules.find((each) => each.course === course);
    if (!listed || listed.state === state) return;
    listed.state = state;
    this.tellBroken();
  }

  private tellBroken(): void {
    this.onBroken(this.listing.rules.flatMap(({ course, state }) => (state === "broken" ? codeOf(course) : [])));
  }

  private showLists(): void {
    const { rules, undoable } = this.listing;
    const shown = rules.filter(passesFilters);
    const at = this.current ? shown.indexOf(this.current) : -1;
    showCounts(rules);
    fill("position", at >= 0 && `${numeral(at + 1)} of ${numeral(shown.length)}`);
    field("undo-rule").disabled = undoable.length === 0;
    showEntries("waiting", shown, (rule) =>
      element(
        "a",
        {
          href: linkTo({ confirm: rule.course, ...chosenFilters() }),
          ...(rule === this.current && { "aria-current": "true" }),
        },
        rule.course,
        element("small", {}, rule.state),
      ),
    );
    showEntries("undoable", undoable, ({ course, reading }) => undoEntry(course, reading, () => this.undo(course)));
  }

  private confirmed({ rule, undoable }: RuleSaved): void {
    const { course } = rule;
    this.listing.undoable = undoable;
    this.take(rule);
    fill("confirm-news", `${course} is confirmed.`);
    // The reader may have gone on meanwhile.
    if (this.current?.course === course) this.go(this.beside(1));
    else this.showLists();
  }

  private async undo(course: string | undefined): Promise<void> {
    if (course === undefined) return;
    try {
      const { rule, undoable } = await request<RuleSaved>(`${routeFor(course)}/undo`, {});
      this.listing.undoable = undoable;
      this.take(rule);
      fill("confirm-news", `${course} is as it was before.`);
      await this.go(this.listing.rules.find((each) => each.course === course));
    } catch (error) {
      showError(problemsOf(error)[0]);
    }
  }
}
