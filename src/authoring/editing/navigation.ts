// From some words to where they are defined, and to wherever else they are used.
import { distinctBy } from "../../base/collections.ts";
import { isSamePlace, type Place } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import { inTurns } from "../../base/turns.ts";
import { roleOf } from "../../engine/rules/layout.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { titleWords } from "../../english/words/lexicon.ts";
import { couldUse, phrasesInReach } from "../lint/shared-users.ts";
import { mentionAt, mentionsIn, sourceAt } from "./mentions/file.ts";
import type { Mention } from "./mentions/mention.ts";

type Target = Pick<Extract<Mention, { kind: "course" }>, "kind" | "course"> | Extract<Mention, { kind: "declared" }>;

function definitionsOf(target: Target, rulebook: Rulebook): Place[] {
  if (target.kind === "declared") return [target.declaration.place];
  return rulebook.pathsFor(target.course).map((file) => ({ file }));
}

/** A course's rules, or the definition of a phrase or a name. */
export function definitionsAt(rulebook: Rulebook, path: string, offset: number): Place[] {
  const mention = mentionAt(rulebook, path, offset);
  return mention && mention.kind !== "prelude" ? definitionsOf(mention, rulebook) : [];
}

/** Anywhere else in a rule or its tests, it is their own course. */
function targetAt(rulebook: Rulebook, path: string, offset: number): Target | undefined {
  const mention = mentionAt(rulebook, path, offset);
  if (mention) return mention.kind === "prelude" ? undefined : mention;
  const role = roleOf(path);
  const course = "code" in role ? rulebook.find(role.code) : undefined;
  return course && { kind: "course", course };
}

function refersTo(target: Target, mention: Mention): boolean {
  if (mention.kind === "prelude") return false;
  if (target.kind === "declared")
    return mention.kind === "declared" && isSamePlace(mention.declaration.place, target.declaration.place);
  const courses = mention.kind === "course" ? [mention.course] : mention.courses;
  return courses.some(({ identity }) => identity === target.course.identity);
}

/** Reading every English rule of a large folder takes seconds, and few have a course's number or the start of its title. */
function couldMention(rulebook: Rulebook, { file, text }: Source, target: Target): boolean {
  if (target.kind === "declared") {
    const home = target.declaration.place.file ?? "";
    return file === home || (roleOf(home).kind === "shared" && couldUse(rulebook, file, home));
  }
  if (file.endsWith(".js") || roleOf(file).kind === "shared") return true;
  const words = titleWords(text).join(" ");
  const signs = rulebook.university
    .equivalents(target.course)
    .flatMap(({ code, title = "" }) => [/([1-9]\d*)\D*$/.exec(code)?.[1] ?? "", ...titleWords(title).slice(0, 1)]);
  return signs.some((sign) => words.includes(sign)) || phrasesInReach(rulebook, file).length > 0;
}

/** In rules, exceptions, policies and shared files. A course counts under any of its codes, and through a phrase or a shared name. */
export async function referencesAt(
  rulebook: Rulebook,
  path: string,
  offset: number,
  withDefinitions: boolean,
): Promise<Place[]> {
  const target = targetAt(rulebook, path, offset);
  if (!target) return [];
  const definitions = definitionsOf(target, rulebook);
  const files = (["shared", "rule", "exception", "policy"] as const).flatMap(rulebook.pathsOf);
  const usesIn = (file: string): Place[] => {
    const source = sourceAt(rulebook, file);
    if (!source || !couldMention(rulebook, source, target)) return [];
    const mentions = mentionsIn(rulebook, source).filter((each) => refersTo(target, each));
    return distinctBy(mentions, ({ start }) => start).map(({ start, end }) => source.place(start, end));
  };
  const uses = await inTurns(files, (some) => some.flatMap(usesIn));
  return [
    ...(withDefinitions ? definitions : []),
    ...uses.filter((use) => !definitions.some((definition) => isSamePlace(definition, use))),
  ];
}
