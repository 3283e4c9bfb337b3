import { unlessRefused } from "../../../base/problem.ts";
import type { Source } from "../../../base/source.ts";
import { roleOf } from "../../../engine/rules/layout.ts";
import { LARGEST_RULE } from "../../../engine/rules/rule.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { sourceOf } from "../../../records/input/text.ts";
import { mentionsInDefinitions, mentionsInRule } from "./english.ts";
import type { Mention } from "./mention.ts";
import { mentionsInScript } from "./script.ts";

/** A key or a value. A colon is part of it unless a space follows. */
const YAML_SCALAR = /[\p{L}\d](?:[^,:[\]{}#"'\n]|:(?=\S))*(?<!\s)/gu;

function mentionsInYaml(rulebook: Rulebook, { text }: Source): Mention[] {
  return [...text.matchAll(YAML_SCALAR)].flatMap(({ 0: scalar, index: start }): Mention | [] => {
    const course = rulebook.find(scalar);
    return course && rulebook.offers(course) ? { kind: "course", course, start, end: start + scalar.length } : [];
  });
}

export const sourceAt = ({ folder }: Rulebook, path: string): Source | undefined =>
  unlessRefused(() => sourceOf(folder.read(path, LARGEST_RULE)));

export function mentionsIn(rulebook: Rulebook, source: Source): Mention[] {
  const path = source.file;
  const mentions = unlessRefused(() => {
    if (path.endsWith(".js")) return mentionsInScript(rulebook, source);
    if (/\.ya?ml$/.test(path)) return mentionsInYaml(rulebook, source);
    if (roleOf(path).kind === "shared") return mentionsInDefinitions(rulebook, source);
    return path.endsWith(".prereq") ? mentionsInRule(rulebook.compiler.readingAt(path)) : [];
  });
  return mentions ?? [];
}

/** The shortest one that the cursor is in, or at an end of. */
export function mentionAt(rulebook: Rulebook, path: string, offset: number): Mention | undefined {
  const source = sourceAt(rulebook, path);
  const around = (source ? mentionsIn(rulebook, source) : []).filter(
    ({ start, end }) => start <= offset && offset <= end,
  );
  return around.sort((a, b) => a.end - a.start - (b.end - b.start))[0];
}
