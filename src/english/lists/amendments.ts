// Sentences that change those before them, such as "All prerequisites must be passed with a C".
import { STANDINGS } from "../../../prelude/protocol.ts";
import {
  type CourseProvisos,
  coursesIn,
  doubted,
  hasRefusal,
  impose,
  isAboutCourses,
  isApproval,
  isAudience,
  isCourseList,
  isProhibition,
  joined,
  leavesOf,
  nodesOf,
  type OfKind,
  type Requirement,
  refusal,
  spanOf,
  withLeaves,
} from "../requirement.ts";
import type { JoinedPart } from "./joining.ts";
import { type ListItem, modifiersOf, requirementsOf } from "./list.ts";

const keysOf = (requirements: Requirement[]): string[] =>
  [...new Set(requirements.flatMap(coursesIn).map(({ key }) => key))].sort();
const hasCourses = ({ requirement }: JoinedPart): boolean => leavesOf(requirement).some(isAboutCourses);

/** What the earlier sentences become, and what stands in the place of this one. */
interface Effect {
  change?: (part: JoinedPart) => JoinedPart | undefined;
  own?: Requirement;
}

const changing = (change: (requirement: Requirement) => Requirement): Effect => ({
  change: (part) => ({ ...part, requirement: change(part.requirement) }),
});

function imposedOnNamed(named: Requirement, provisos: CourseProvisos, earlier: JoinedPart[]): Effect {
  const [keys, required] = [keysOf([named]), keysOf(requirementsOf(earlier))];
  const refused = (message: string, hint: string): Effect => ({ own: refusal(named, message, hint) });
  if (!keys.every((key) => required.includes(key)))
    return refused("only some of these courses are required before", 'list the others after "Corequisite:"');
  // "A and B. A or B may be taken concurrently" allows one of them, and does not say both.
  const isOffered = earlier
    .flatMap(({ requirement }) => nodesOf(requirement))
    .some((node) => node.kind === "any" && keys.every((key) => keysOf([node]).includes(key)));
  if (named.kind === "any" && !isOffered)
    return refused("this may be said of one of the courses, or of all", 'write "and" for all of them, or name the one');
  const why = "a course that is named again is taken to amend its first mention, and not to be required anew";
  return changing((requirement) =>
    withLeaves(requirement, (leaf) =>
      leaf.kind === "course" && keys.includes(leaf.course.key) ? doubted({ ...leaf, ...provisos }, named, why) : leaf,
    ),
  );
}

/** Imposes on the courses that a rule requires, but not on a credit total or on the courses of an "at most". */
function imposedOnAll(requirement: Requirement, provisos: CourseProvisos): Requirement {
  const spared = new Set(
    nodesOf(requirement).flatMap((node) =>
      "quantifier" in node && node.quantifier === "atMost" ? leavesOf(node) : [],
    ),
  );
  return withLeaves(requirement, (leaf) =>
    spared.has(leaf) || (leaf.kind === "credits" && !leaf.set) ? leaf : impose(leaf, provisos),
  );
}

function waived(sentence: OfKind<"amendment">, what: Requirement | string, earlier: JoinedPart[]): Effect | undefined {
  const graduate = STANDINGS.indexOf("graduate");
  const isGraduate = ({ requirement }: JoinedPart): boolean =>
    leavesOf(requirement).every(
      (leaf) => leaf.kind === "approval" || (leaf.kind === "standing" && leaf.from === graduate),
    ) && !isApproval(requirement);
  const parts = earlier.filter(
    what === "audience" ? ({ requirement }) => isAudience(requirement) : what === "graduate" ? isGraduate : hasCourses,
  );
  // "Undergraduates may enroll with permission of the instructor", as the whole rule.
  if (what === "graduate" && earlier.length === 0) {
    const standing: Requirement = { kind: "standing", from: graduate, to: graduate, ...spanOf([sentence]) };
    return { own: joined("any", [standing, ...sentence.parts]) };
  }
  const required = requirementsOf(parts);
  const isSame =
    typeof what === "string" ||
    (required.flatMap(leavesOf).every(({ kind }) => kind === "course" || kind === "approval") &&
      keysOf([what]).join() === keysOf(required).join());
  if (parts.length === 0 || !isSame || earlier.some(({ word }) => word === "or")) return undefined;
  const leavesSome =
    what === "courses" && earlier.some((part) => !parts.includes(part) && !isProhibition(part.requirement));
  const why = leavesSome ? "the permission is taken to waive the courses, and not the other conditions" : undefined;
  const requirement = doubted(joined("any", [joined("all", required), ...sentence.parts]), sentence, why);
  return { change: (part) => (part === parts[0] ? { ...part, requirement } : parts.includes(part) ? undefined : part) };
}

function effectOf(sentence: OfKind<"amendment">, earlier: JoinedPart[]): Effect | undefined {
  const { amendment } = sentence;
  // An offer is carried out when the sentences are joined.
  if (amendment.does === "offer") return undefined;
  if (amendment.does === "waive") return waived(sentence, amendment.what, earlier);
  const { on, provisos } = amendment;
  const last = earlier.at(-1);
  if (on === "all")
    return earlier.some(hasCourses) ? changing((requirement) => imposedOnAll(requirement, provisos)) : undefined;
  const why = earlier.filter(hasCourses).length > 1 ? "this is taken to be about the last sentence alone" : undefined;
  return last && isAboutCourses(last.requirement)
    ? changing((each) => (each === last.requirement ? doubted(impose(each, provisos), sentence, why) : each))
    : undefined;
}

/**
 * "CS 1 or CS 2. CS 1 with a grade of C", or "CS 2 may be taken concurrently". These amend the earlier sentence:
 * as requirements of their own they would make it pointless.
 */
function restated(entries: ListItem[], earlier: JoinedPart[]): Effect | undefined {
  const [modifier, ...others] = entries.flatMap(modifiersOf);
  const named = joined(
    entries.some(({ word }) => word === "or") ? "any" : "all",
    entries.map(({ requirement, alternative }) =>
      alternative ? joined("any", [requirement, alternative]) : requirement,
    ),
  );
  const before = earlier.flatMap((part) => nodesOf(part.requirement));
  const mentions = before.filter((node) => node.kind === "course" && keysOf([named]).includes(node.course.key));
  const hasOneClosingModifier =
    modifier?.attachment === "bare" && others.length === 0 && !!entries.at(-1)?.after.length;
  if (!hasOneClosingModifier || !isCourseList(named) || mentions.length === 0) return undefined;
  const isFree =
    entries.length === 1 && mentions.every((node) => !("min" in node)) && !before.some(({ kind }) => kind === "count");
  return modifier.provisos.timing || isFree ? imposedOnNamed(named, modifier.provisos, earlier) : undefined;
}

/** The sentences of each section, with those that amend others carried out. `isLabelled` is by section. */
export function applyAmendments(
  sections: (JoinedPart & { entries: ListItem[] })[][],
  isLabelled: boolean[],
): JoinedPart[][] {
  let done: JoinedPart[][] = [];
  for (const [at, parts] of sections.entries()) {
    done.push([]);
    for (const [index, part] of parts.entries()) {
      const { requirement, word } = part;
      const earlier = done.flat().filter((each) => each.requirement.kind !== "nothing");
      const mayAmend = !word && (index > 0 || !isLabelled[at]);
      let effect: Effect | undefined;
      if (requirement.kind === "amendment") effect = effectOf(requirement, earlier);
      else if (mayAmend) effect = restated(part.entries, earlier);
      const { change, own } = effect ?? { own: requirement };
      if (change) done = done.map((each) => each.flatMap((one) => change(one) ?? []));
      // What it is about may be among the words that are not understood.
      const isMoot = own?.kind === "amendment" && earlier.some((each) => hasRefusal(each.requirement));
      if (own && !isMoot) done.at(-1)?.push({ word, requirement: own });
    }
  }
  return done;
}
