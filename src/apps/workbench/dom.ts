// Building and finding elements. Strings become text nodes, and are never parsed as markup.
import { describePlace, type Problem, summarize } from "../../base/problem.ts";

export type Child = Node | string | false | undefined | Child[];

const nodesOf = (children: Child[]): (Node | string)[] =>
  children.flatMap((child) => (Array.isArray(child) ? nodesOf(child) : child || []));

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...nodesOf(children));
  return made;
}

export const byId = <Found extends HTMLElement = HTMLElement>(id: string): Found =>
  document.getElementById(id) as Found;

export const field = (id: string): HTMLInputElement => byId(id);

export function fill(id: string, ...children: Child[]): void {
  byId(id).replaceChildren(...nodesOf(children));
}

export function problemElement(problem: Problem, place: string = describePlace(problem)): HTMLElement {
  return element(
    "p",
    { class: "problem" },
    element("b", {}, [place, problem.message].filter(Boolean).join(": ")),
    problem.hint,
  );
}

export function button(
  attributes: Record<string, string>,
  onClick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, children);
  made.addEventListener("click", onClick);
  return made;
}

export function showError(problem?: Problem): void {
  byId("trouble").hidden = !problem;
  fill("trouble", problem && [summarize(problem), problem.hint].filter(Boolean).join("\n"));
}

const VIEWS = ["welcome", "bench", "review", "confirm"] as const;

/** Without a view, the page has only its heading and any trouble. */
export function showView(view: (typeof VIEWS)[number] | undefined, heading: string): void {
  for (const id of VIEWS) byId(id).hidden = id !== view;
  for (const id of ["review", "confirm"]) byId(`${id}-link`).ariaCurrent = view === id ? "page" : null;
  document.title = `${heading} · prereq`;
  fill("heading", heading);
}

/** Runs `work` once the calls have paused. */
export function debounced(milliseconds: number, work: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, milliseconds);
  };
}
