import type { ListedRule } from "../../../authoring/review/confirming/rules-to-confirm.ts";
import { numeral } from "../../../base/words.ts";
import { byId, element, field, fill } from "../dom.ts";

const stateRadios = (): HTMLInputElement[] => [...byId("states").querySelectorAll("input")];

const isInDepartment = ({ department }: ListedRule): boolean => ["", department].includes(field("department").value);

/** No state stands for all that are yet to be confirmed. */
const isInState = ({ state }: ListedRule, wanted: string): boolean =>
  wanted ? state === wanted : state !== "confirmed";

export const chosenFilters = (): { department: string; state: string } => ({
  department: field("department").value,
  state: stateRadios().find(({ checked }) => checked)?.value ?? "",
});

export const passesFilters = (rule: ListedRule): boolean =>
  isInDepartment(rule) && isInState(rule, chosenFilters().state);

export function showFilters(rules: ListedRule[], { department, state }: ReturnType<typeof chosenFilters>): void {
  const names = [...new Set(rules.map((rule) => rule.department))].sort();
  fill(
    "department",
    element("option", { value: "" }, "All"),
    names.map((name) => element("option", { value: name }, name)),
  );
  field("department").value = names.includes(department) ? department : "";
  const radios = stateRadios();
  (radios.find(({ value }) => value === state) ?? (radios[0] as HTMLInputElement)).checked = true;
}

/** How many of the department's rules are in each state. */
export function showCounts(rules: ListedRule[]): void {
  const own = rules.filter(isInDepartment);
  for (const { value, nextElementSibling } of stateRadios())
    nextElementSibling?.replaceChildren(numeral(own.filter((rule) => isInState(rule, value)).length));
}
