// The lists beside a question or a rule.
import { numeral } from "../../base/words.ts";
import { button, byId, element, fill } from "./dom.ts";

const PAGE = 50;

export function showEntries<Item>(
  id: string,
  items: Item[],
  entryOf: (item: Item) => HTMLElement,
  most: number = PAGE,
): void {
  const showMore = (): void => {
    showEntries(id, items, entryOf, most + PAGE);
    byId(id).querySelectorAll<HTMLElement>("a, button")[most]?.focus();
  };
  byId(`${id}-section`).hidden = items.length === 0;
  fill(`${id}-count`, numeral(items.length));
  fill(
    id,
    items.slice(0, most).map((item) => element("li", {}, entryOf(item))),
    items.length > most && element("li", {}, button({}, showMore, "Show more")),
  );
}

export const undoEntry = (name: string, meaning: string, onUndo: () => void): HTMLElement =>
  element(
    "div",
    { class: "undoable" },
    element("span", {}, name, element("small", {}, meaning)),
    button({ "aria-label": `Undo ${name}` }, onUndo, "Undo"),
  );
