import { byId, element, fill } from "../dom.ts";

const radios = (): HTMLInputElement[] => [...byId("readings").querySelectorAll("input")];

/** The readings of which one can be confirmed. `others` are listed after them, under a heading. */
export function showChoices(readings: string[], others: string[], chosen?: string): void {
  const all = [...readings, ...others];
  const choice = (reading: string): HTMLElement => {
    const radio = element("input", { type: "radio", name: "reading", value: reading });
    radio.checked = reading === chosen;
    const key = all.length > 1 && all.indexOf(reading) < 9 && element("kbd", {}, `${all.indexOf(reading) + 1}`);
    return element("label", { class: "choice" }, radio, element("span", {}, reading), key);
  };
  fill(
    "readings",
    readings.map(choice),
    others.length > 0 && [element("p", { class: "note" }, "The catalog may mean instead:"), others.map(choice)],
  );
}

export const chosenReading = (): string | undefined => radios().find(({ checked }) => checked)?.value;

/** By its number, from 1. */
export function choose(number: number): void {
  radios()[number - 1]?.click();
}
