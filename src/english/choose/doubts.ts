// Every reason to doubt a text that works, in the order of its words. Earlier steps leave theirs on the requirement.
// Those that show in the result, such as a name that nothing vouches for, are found here, whichever rule gave them.
import { distinctBy } from "../../base/collections.ts";
import { meanTheSame } from "../../base/logic/solve.ts";
import { listOf, nameKey, quote } from "../../base/words.ts";
import { partsOf } from "../../records/university/course-code.ts";
import { NAME_KINDS, type NameKind } from "../../records/university/names.ts";
import { type GrammarContext, placeOf, written } from "../grammar/rule.ts";
import { type Doubt, nodesOf, type Requirement, type Rival, remarksIn } from "../requirement.ts";
import type { Lexicon } from "../words/lexicon.ts";
import { choose } from "./choose.ts";
import { formulaOf } from "./formula.ts";
import { obstaclesIn } from "./obstacles.ts";
import { say } from "./paraphrase.ts";

function unlisted(kind: NameKind, names: string[], { university }: Lexicon): string[] {
  const listed = new Set(university.settings.names[kind].all().map(nameKey));
  const others = names.filter((name) => !listed.has(nameKey(name))).map((name) => quote(name));
  const which = others.length > 1 ? `are taken for ${kind}` : `is taken for the name of one ${NAME_KINDS[kind]}`;
  return others.length > 0 ? [`${listOf(others, "and")} ${which}, which the settings do not list`] : [];
}

/** Almost any words can be read as a name, so only the settings or the catalog can show that they are one. */
function unvouchedNamesIn(node: Requirement, lexicon: Lexicon): string[] {
  switch (node.kind) {
    case "program":
      return unlisted("programs", node.names, lexicon);
    case "score":
      return unlisted("exams", [node.exam], lexicon);
    case "approval":
      return /,| and /.test(node.by) ? unlisted("approvers", [node.by], lexicon) : [];
    case "course":
    case "untaken":
      return [lexicon.doubtAboutSubject(partsOf(node.course.code).subject) ?? []].flat();
    default:
      return [];
  }
}

/** A rival counts if it would work, means something else, and takes no more words for names. */
function doubtFrom(rival: Rival, taken: Requirement, context: GrammarContext): Doubt[] {
  const { lexicon } = context;
  const { university } = lexicon;
  const choice = choose(rival.requirement, university);
  const other = choice.requirement;
  const names = (each: Requirement): number => nodesOf(each).flatMap((node) => unvouchedNamesIn(node, lexicon)).length;
  if (!rival.isOverridden && names(other) > names(taken)) return [];
  if (obstaclesIn({ ...choice, ambiguities: [] }, context).length > 0) return [];
  if (meanTheSame(formulaOf(taken, university), formulaOf(other, university))) return [];
  const why = rival.isOverridden
    ? `a phrase of the institution's gives ${quote(written(context, rival))} another meaning than it has in plain English`
    : `the words can also be grouped to mean: ${say(other)}`;
  return [{ why, ...placeOf(rival) }];
}

function firstRivalOf(node: Requirement, context: GrammarContext): Doubt[] {
  for (const rival of node.rivals ?? []) {
    const doubts = doubtFrom(rival, node, context);
    if (doubts.length > 0) return doubts;
  }
  return [];
}

export function doubtsAbout(requirement: Requirement, context: GrammarContext): Doubt[] {
  const ofParts = nodesOf(requirement).flatMap((node) => [
    ...(node.doubts ?? []),
    ...firstRivalOf(node, context),
    ...unvouchedNamesIn(node, context.lexicon).map((why) => ({ why, ...placeOf(node) })),
  ]);
  const unenforced = remarksIn(requirement).map((remark) => ({
    why: `${quote(written(context, remark))} is shown to students, and not enforced`,
    ...placeOf(remark),
  }));
  return distinctBy(
    [...ofParts, ...unenforced].sort((a, b) => a.start - b.start),
    ({ why }) => why,
  );
}
