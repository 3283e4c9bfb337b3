// What a script's verdicts depend on.
import { type AnyNode, tokenizer } from "acorn";
import { ASKED_BY, namingsIn } from "../analysis/names.ts";
import { constantText, isCallee, isGlobal } from "../prepass/tree.ts";
import { nodesUsedBy, sharedStatementsOf } from "../prepass/usage.ts";
import { CATALOG_FILE, SETTINGS_FILE } from "../rules/layout.ts";
import type { Rule } from "../rules/rule.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { tagKey } from "../university/catalog.ts";
import { listedIn } from "../university/selector.ts";
import type { Course, University } from "../university/university.ts";

/** A script without its comments and spacing. */
export const tokensOf = (text: string): string =>
  JSON.stringify(
    [...tokenizer(text, { ecmaVersion: 2023 })].map((token) => [
      token.type.label,
      (token as { value?: unknown }).value,
    ]),
  );

/** Maps and functions are left out by JSON, and settings have maps. */
export const plain = (value: unknown): string =>
  JSON.stringify(value, (_, each) => (each instanceof Map ? [...each] : each)) ?? "";

const calls = (rule: Rule, ...names: string[]): boolean =>
  nodesUsedBy(rule.vetted).some((node) => names.some((name) => isGlobal(node, name)));

/** A tag that is put together as the script runs may be any. */
function tagsNamedBy({ vetted }: Rule, university: University): string[] {
  const tags = university.tags().map((tag) => `#${tag}`);
  const pieces = nodesUsedBy(vetted).map((node) =>
    node.type === "TemplateLiteral" ? node.quasis[0]?.value.raw : constantText(node),
  );
  return pieces.flatMap((text = "") =>
    text.trim().startsWith("#") ? (tags.find((tag) => tagKey(tag) === tagKey(text)) ?? tags) : [],
  );
}

/** All that a rule's verdicts depend on outside its own file, by the name to give a change in it. */
export function surroundingsOf(rule: Rule, { university }: Rulebook, courses: Course[]): Map<string, string> {
  const { settings } = university;
  const reads = rule.reads();
  const isNamed = (code: string): boolean => !reads || reads.has(university.course(code).identity);
  const isRead = (code: string): boolean =>
    isNamed(code) ||
    settings.substitutes.some(
      ({ parts, satisfies }) =>
        satisfies.some(isNamed) &&
        parts.some((part) => university.course(part).identity === university.course(code).identity),
    );
  const parts = new Map<string, unknown>();
  const setting = (name: string, value: unknown): unknown => parts.set(`${name} in ${SETTINGS_FILE}`, value);

  for (const [{ start, end }, source] of sharedStatementsOf(rule.vetted))
    parts.set(source.file, [parts.get(source.file), tokensOf(source.text.slice(start, end))]);
  if (reads?.size !== 0) {
    setting("passingGrade", settings.grades.passing);
    setting("grades", { ...settings.grades, passing: undefined });
    setting("repeats", settings.repeats);
    const repeatable = university.repeatables().filter(({ code }) => isRead(code));
    parts.set(`repeatable in ${CATALOG_FILE}`, repeatable.map(({ code, times }) => `${code} ${times}`).sort());
    setting("terms", settings.terms);
    setting(
      "equivalents",
      settings.equivalents.filter((group) => group.some(isRead)),
    );
    setting(
      "substitutes",
      settings.substitutes.filter(({ satisfies }) => satisfies.some(isNamed)),
    );
    setting(
      "examCredit",
      settings.examCredit
        .filter(({ course }) => isRead(course))
        .map((award) => ({ ...award, grade: award.grade.name })),
    );
  }
  for (const { kind, name } of namingsIn(rule.vetted)) {
    const label = `${kind} in ${SETTINGS_FILE}`;
    parts.set(label, [parts.get(label), settings.names[kind].keysOf(name).toSorted()]);
  }
  // A name that is not spelled out may be any.
  for (const [asker, kind] of Object.entries(ASKED_BY)) {
    const isSpelledOut = (node: AnyNode): boolean =>
      node.parent?.type === "CallExpression" &&
      node.parent.arguments.every((each) => each.type === "Literal" || each.type === "ObjectExpression");
    if (nodesUsedBy(rule.vetted).some((node) => isGlobal(node, asker) && !(isCallee(node) && isSpelledOut(node))))
      setting(kind, settings.names[kind].declared);
  }
  setting("overrides", settings.overrides.flatMap(settings.names.approvers.keysOf).sort());
  if (calls(rule, "student")) setting("attributes", settings.attributes);
  if (calls(rule, "standing")) setting("standing", settings.standingCredits);
  if (calls(rule, "credits", "gpa", "standing", "attempts"))
    parts.set(
      `credits in ${CATALOG_FILE}`,
      courses.map(({ code }) => university.course(code).credits),
    );
  const tagged = tagsNamedBy(rule, university).map((tag) => listedIn([tag], university).map(({ key }) => key));
  if (tagged.length > 0) parts.set(`tags in ${CATALOG_FILE}`, tagged);
  return new Map([...parts].map(([name, value]) => [name, plain(value)]));
}
