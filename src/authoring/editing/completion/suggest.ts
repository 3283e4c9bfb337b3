import { roleOf } from "../../../engine/rules/layout.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { suggestionsInProse } from "./prose.ts";
import { suggestionsInScript } from "./script.ts";
import type { Suggestion } from "./suggestion.ts";

/** A catalog may have tens of thousands of courses. An editor asks again at each keystroke. */
const MOST_SUGGESTIONS = 200;

/** What may follow the text `before` the cursor. `isAsked` is for a person who has asked, and is not only typing. */
export function suggestionsAfter(rulebook: Rulebook, path: string, before: string, isAsked: boolean): Suggestion[] {
  const isProse = path.endsWith(".prereq") || ["test", "settings"].includes(roleOf(path).kind);
  if (!isProse && !path.endsWith(".js")) return [];
  const suggest = isProse ? suggestionsInProse : suggestionsInScript;
  return suggest(rulebook, path, before, isAsked).slice(0, MOST_SUGGESTIONS);
}
