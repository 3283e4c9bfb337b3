import { problemsOf } from "../../base/problem.ts";
import { numeral } from "../../base/words.ts";
import { type CourseSummary, requestQuietly } from "./api.ts";
import { byId, element, field, fill, showError } from "./dom.ts";
import { chosenCode, linkTo } from "./url-hash.ts";

const MOST_SHOWN = 200;

/** Text without case, spaces and hyphens, so that a search matches any spelling of a code. */
const searchKey = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");

/** The list of courses, and the boxes that narrow it. Choosing one puts it in the address. */
export class CourseList {
  private readonly courses: CourseSummary[];
  private broken = new Set<string>();
  /** Whether the broken rules are known, or have been asked for. */
  knowsBroken = false;
  private latestRequest = 0;

  constructor(courses: CourseSummary[]) {
    this.courses = courses;
    for (const id of ["search", "only-broken"]) byId(id).addEventListener("input", () => this.list());
    addEventListener("hashchange", () => this.list());
    byId("search").closest("nav")?.addEventListener("keydown", moveThroughList);
    fill(
      "codes",
      courses.map(({ course, title }) => element("option", { value: course }, title)),
    );
    this.list();
  }

  /** Asks which rules are broken. That takes seconds on a large catalog, and the page does not wait for it. */
  async loadBroken(): Promise<void> {
    const requestNumber = ++this.latestRequest;
    this.knowsBroken = true;
    fill("broken-count", "(…)");
    try {
      const { broken } = await requestQuietly<{ broken: { course: string }[] }>("broken");
      if (requestNumber === this.latestRequest) this.mark(broken.map(({ course }) => course));
    } catch (error) {
      if (requestNumber !== this.latestRequest) return;
      this.knowsBroken = false;
      this.broken.clear();
      Object.assign(field("only-broken"), { disabled: true, checked: false });
      fill("broken-count", "(unknown)");
      this.relist();
      showError(problemsOf(error)[0]);
    }
  }

  mark(broken: string[]): void {
    this.latestRequest++;
    this.knowsBroken = true;
    this.broken = new Set(broken);
    field("only-broken").disabled = false;
    fill("broken-count", `(${numeral(this.broken.size)})`);
    this.relist();
  }

  private item({ course, title }: CourseSummary): HTMLElement {
    // The arrow keys move through the list, so that Tab can pass it by.
    const link = element(
      "a",
      { href: linkTo({ course }), tabindex: "-1", ...(course === chosenCode() && { "aria-current": "page" }) },
      this.broken.has(course) && element("span", { class: "flag" }, "broken"),
      course,
      title && element("small", {}, title),
    );
    return element("li", {}, link);
  }

  private relist(): void {
    const focused = byId("courses").querySelector<HTMLAnchorElement>("a:focus");
    const words = field("search").value.split(/\s+/).map(searchKey);
    const isFiltered = field("only-broken").checked;
    const found = this.courses.filter(
      ({ course, title = "" }) =>
        (!isFiltered || this.broken.has(course)) && words.every((word) => searchKey(course + title).includes(word)),
    );
    const rest =
      found.length === 0
        ? `No ${isFiltered ? "broken rule" : "course"} matches.`
        : found.length > MOST_SHOWN && `Type to find ${numeral(found.length - MOST_SHOWN)} more.`;
    fill(
      "courses",
      found.slice(0, MOST_SHOWN).map((listing) => this.item(listing)),
      rest && element("li", { class: "note" }, rest),
    );
    links()
      .find(({ href }) => href === focused?.href)
      ?.focus();
  }

  private list(): void {
    this.relist();
    byId("courses").querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }
}

const links = (): HTMLAnchorElement[] => [...byId("courses").querySelectorAll("a")];

function moveThroughList(event: KeyboardEvent): void {
  const stops = [byId("search"), ...links()];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Enter" && event.target === stops[0]) stops[1]?.click();
  if (step === undefined) return;
  event.preventDefault();
  stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
}
