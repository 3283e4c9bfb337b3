// How sentences combine: those between semicolons by the words that begin them, and all others by "and".

import { readings, type Suppose } from "../parse/readings.ts";
import {
  asksNothing,
  canTake,
  conjunctsOf,
  coursesIn,
  doubted,
  hasRefusal,
  impose,
  isAboutCourses,
  isApproval,
  isCourseList,
  isExclusion,
  isOffer,
  isProhibition,
  joined,
  leavesOf,
  noneTaken,
  type OfKind,
  type Requirement,
  refusal,
  spanOf,
  withLeaves,
  withParts,
} from "../requirement.ts";
import { applyAmendments } from "./amendments.ts";
import { sentenceOf, splitClosing } from "./commas.ts";
import { allOf, type JoinedPart, joinedBy, mayExtendProhibition } from "./joining.ts";
import { type ListItem, type Modifier, requirementsOf, type Sentence, withWord } from "./list.ts";
import { accepts, allAccepting, provisoOf } from "./reach.ts";

/** A label, or the start of a rule or of what follows a full stop, and the sentences up to the next of those. */
export interface Section {
  label?: "prerequisite" | "corequisite" | "restriction" | "exclusion" | "recommended";
  sentences: Sentence[];
}

const entriesOf = (sentences: Sentence[]): ListItem[] => sentences.flatMap(({ entries }) => entries);

/** The sentences, with the grades that reach over their semicolons. */
function withFarModifiers(sentences: Sentence[], suppose: Suppose): Sentence[] {
  const changed = new Map<ListItem, Requirement>();
  const current = (entry: ListItem): Requirement => changed.get(entry) ?? entry.requirement;
  const spread = (modifier: Modifier, entries: ListItem[]): void => {
    for (const entry of allAccepting(entries, modifier)) changed.set(entry, impose(current(entry), modifier.provisos));
  };
  for (const [at, { entries }] of sentences.entries()) {
    const isOneCondition = requirementsOf(entries).flatMap(leavesOf).length === 1;
    // "a C in CS 1; CS 2" usually stops at the semicolon, but "a C in each of CS 1; CS 2" must be about more.
    const leading = entries[0]?.before.find((modifier) => provisoOf(modifier) === "min");
    const next = sentences[at + 1];
    const mayGoOn =
      leading && next && [...entries, next.entries[0] as ListItem].every((each) => accepts(each, leading));
    const usual = leading?.isOfEach && isOneCondition ? undefined : "clause";
    if (mayGoOn && suppose("leadingGrade", usual, next.word !== "or") === "rule")
      spread(leading, entriesOf(sentences.slice(at + 1)));
    // "CS 1; CS 2; CS 3, each with a B" must be about more than CS 3.
    const closing = entries.at(-1)?.after.find(({ attachment }) => attachment === "each");
    const earlier = entriesOf(sentences.slice(0, at)).reverse();
    const mayGoBack = closing && allAccepting(earlier, closing).length > 0;
    if (mayGoBack && (isOneCondition || suppose("closingGrade", "last") === "all")) spread(closing, earlier);
  }
  const covered = (entry: ListItem): ListItem => ({ ...entry, requirement: current(entry) });
  return sentences.map((sentence) => ({ ...sentence, entries: sentence.entries.map(covered) }));
}

const isNothing = ({ requirement }: JoinedPart): boolean => requirement.kind === "nothing";
const adviceIn = ({ requirement }: JoinedPart): string | undefined =>
  requirement.kind === "nothing" ? requirement.remarks?.find(({ isAdvice }) => isAdvice)?.text : undefined;

/** Whether one of two neighbours is a recommendation that may take in the other. */
function mayBeAdvisedToo(before: JoinedPart, part: JoinedPart, isAfterRequirements: boolean): boolean {
  // "A recommended; or B"
  if (part.word === "or") return !!adviceIn(before) && leavesOf(part.requirement).some(isAboutCourses);
  // "A; and B recommended". The verb tells, if there is one; without it, what a rule starts with is required.
  const advice = part.word === "and" && isCourseList(before.requirement) && adviceIn(part);
  return !!advice && !/ is /.test(advice) && (isAfterRequirements || / are /.test(advice));
}

function problemIn(parts: JoinedPart[], isAfterRequirements: boolean): Requirement | undefined {
  for (const [at, part] of parts.entries()) {
    const before = parts[at - 1];
    if (!before) continue;
    const span = spanOf([before.requirement, part.requirement]);
    if (mayBeAdvisedToo(before, part, isAfterRequirements))
      return refusal(
        span,
        "it is not clear what is only recommended",
        'put it in a sentence of its own that starts "Recommended:"',
      );
    if (mayExtendProhibition(before.requirement, part.requirement))
      return refusal(
        part.requirement,
        "this may be required, or may shut a student out too",
        'give it a label: "Prerequisite:" or "Exclusion:"',
      );
  }
  return undefined;
}

/** A semicolon closes a sequence: in "CHEM 6A-B; or CHEM 7", the alternative is to both of its courses. */
function closeSequence(part: JoinedPart): JoinedPart {
  const { requirement } = part;
  const isSequence = requirement.kind === "all" && requirement.form === "sequence";
  return isSequence ? { ...part, requirement: { ...requirement, form: "bracketed" } } : part;
}

/** What the words after semicolons make of the sentences. */
function chainOf(parts: JoinedPart[], suppose: Suppose, isAfterRequirements = false): Requirement {
  const said = parts.filter((part) => !isNothing(part)).map(closeSequence);
  const remarks = requirementsOf(parts.filter(isNothing));
  const last = said.at(-1);
  const misfit = problemIn(parts, isAfterRequirements);
  if (misfit || !last) return misfit ?? joined("all", remarks);
  const isMixed = new Set(said.slice(1).map(({ word }) => word === "or")).size > 1;
  // "CS 1; CS 2; or permission of the instructor" may waive both courses, or the last.
  const closes = isMixed && last.word === "or" && isApproval(last.requirement);
  const body = closes ? said.slice(0, -1) : said;
  const order = (): string => suppose("semicolons");
  // "CS 1; CS 2; or CS 3" may be one series, in which a bare semicolon stands for the next word.
  const isSeries =
    body.slice(1).some(({ word }) => word === "or") && body.slice(1).some(({ word }) => !word) && order() === "series";
  const worded = isSeries
    ? body.map((part, index) => ({ ...part, word: body.slice(index).find(({ word }) => word)?.word }))
    : body;
  const join = (each: JoinedPart[]): Requirement =>
    joinedBy(each, () => order().replace("series", "or-first"), suppose);
  const withPermission = (requirement: Requirement): Requirement => joined("any", [requirement, last.requirement]);
  const final = worded.at(-1) as JoinedPart;
  let whole: Requirement;
  if (!closes) whole = join(worded);
  else if (suppose("closingPermission") === "rule") whole = withPermission(join(worded));
  else whole = join(worded.with(-1, { ...final, requirement: withPermission(final.requirement) }));
  return remarks.length > 0 ? { kind: "all", parts: [whole, ...remarks], ...spanOf(requirementsOf(parts)) } : whole;
}

/** What each sentence of a section requires, under the section's label. */
function readSection({ label, sentences }: Section, suppose: Suppose): (JoinedPart & Sentence)[] {
  return withFarModifiers(sentences, suppose).map(({ word, entries }, at) => {
    const requirement = sentenceOf(withWord(entries, word));
    if (label === "corequisite") {
      const mayBeEarlier = at > 0 && !word && leavesOf(requirement).some((leaf) => canTake(leaf, "timing"));
      const why = mayBeEarlier ? 'the label "Corequisite" is taken to go on past the semicolon' : undefined;
      return { entries, word, requirement: doubted(impose(requirement, { timing: "either" }), requirement, why) };
    }
    // "Restriction: CS 1" is an exclusion in some countries.
    const mayBeExclusion =
      label === "restriction" &&
      coursesIn(requirement).length > 0 &&
      entries.every(({ before }) => before.length === 0) &&
      isCourseList((entries[0] as ListItem).requirement);
    if (!mayBeExclusion || suppose("restriction") === "prerequisite") return { entries, word, requirement };
    if (isCourseList(requirement)) return { entries, requirement: noneTaken([requirement]) };
    const hint = 'list the courses alone after "Exclusion:"';
    return { entries, requirement: refusal(requirement, "it is not clear what shuts a student out", hint) };
  });
}

/** What stands in parentheses. */
export const groupOf = (sentences: Sentence[]): Requirement =>
  readings(spanOf(entriesOf(sentences)), (suppose) => chainOf(readSection({ sentences }, suppose), suppose));

/** "CS 1 and CS 2. Corequisite: CS 2": the second sentence adds nothing, so it may be meant to relax the first. */
function redundantCorequisite(requirements: Requirement[]): Requirement | undefined {
  const keyIfEarlier = (part: Requirement): string[] =>
    part.kind === "course" && (part.timing ?? "earlier") === "earlier" ? [part.course.key] : [];
  const earlier = new Set(requirements.flatMap(conjunctsOf).flatMap(keyIfEarlier));
  const idle = requirements.find((each) =>
    leavesOf(each).every((leaf) => leaf.kind === "course" && leaf.timing === "either" && earlier.has(leaf.course.key)),
  );
  const hint = 'name each course once: after "Corequisite:" if the same term will do';
  return idle && refusal(idle, "another sentence needs this passed before the term, and this one does not", hint);
}

/** Refuses the CS 2 of "Corequisite: CS 1. CS 2", which the label may or may not cover. */
function refuseUnlabelled(sections: Section[], chains: JoinedPart[][]): JoinedPart[][] {
  return chains.map((parts, at) => {
    const label = sections.slice(0, at + 1).findLast((section) => section.label)?.label;
    if (sections[at]?.label || !label || label === "prerequisite" || label === "restriction") return parts;
    const hint = `give it a label of its own: "Prerequisite:" or "${label[0]?.toUpperCase()}${label.slice(1)}:"`;
    return parts.map((part) => ({
      ...part,
      requirement: withLeaves(part.requirement, (leaf) =>
        isAboutCourses(leaf) ? refusal(leaf, "the label of an earlier sentence may or may not go on", hint) : leaf,
      ),
    }));
  });
}

/** The alternatives that end a section, such as "or permission", if they waive the sections before it too. */
function closingWaivers({ label, sentences }: Section, parts: JoinedPart[], suppose: Suppose): Requirement[] {
  const [first, last] = [parts[0] as JoinedPart, parts.at(-1) as JoinedPart];
  if (last.word === "or" && !isAboutCourses(last.requirement) && !hasRefusal(last.requirement)) {
    // "Restriction: juniors; or permission" lifts the restriction alone.
    const isOwn = parts.length > 1 && (isExclusion(first.requirement) || label === "restriction");
    return !isOwn && suppose("closingPermission") === "rule" ? [last.requirement] : [];
  }
  const [body, closing] = splitClosing(sentences.at(-1)?.entries as ListItem[]);
  const waivers = requirementsOf(closing.filter(({ form }) => !form));
  // "Restricted to juniors or by permission" lifts the restriction alone, whatever the convention.
  if (waivers.length === 0 || body.every(({ requirement }) => requirement.isOnly)) return [];
  return suppose("closingPermission", "sentence") === "rule" ? waivers : [];
}

/** Removes alternatives from a section, so that they can be offered for the whole rule. */
function without(requirement: Requirement, waivers: Requirement[]): Requirement {
  if (!["all", "any", "readings"].includes(requirement.kind)) return requirement;
  const inner = withParts(requirement, (part) => without(part, waivers));
  const isWaiver = ({ start, end }: Requirement): boolean =>
    waivers.some((each) => each.start === start && each.end === end);
  const rest = inner.kind === "any" ? inner.parts.filter((part) => !isWaiver(part)) : [];
  return rest.length > 0 ? joined("any", rest) : inner;
}

/** The requirements so far, with another way in that waives them all. Whom they shut out stays shut out. */
function withOffer(earlier: Requirement[], offer: OfKind<"amendment">): Requirement[] {
  const all = earlier.flatMap(conjunctsOf);
  const open = all.filter((each) => !isProhibition(each) && !asksNothing(each));
  if (open.length === 0) return [...earlier, offer];
  if (open.flatMap(leavesOf).some(isProhibition)) {
    const hint = "say in a sentence of its own who is shut out";
    return [...earlier, refusal(offer, "it is not clear whether this lets in those who are shut out", hint)];
  }
  return [...all.filter((each) => !open.includes(each)), joined("any", [joined("all", open), ...offer.parts])];
}

/** The requirements so far, with one more section's. A closing permission never waives an earlier exclusion. */
function withSection(earlier: Requirement[], section: Section, parts: JoinedPart[], suppose: Suppose): Requirement[] {
  if (parts.length === 0) return earlier;
  const at = parts.findLastIndex(({ requirement }) => isOffer(requirement));
  const offer = parts[at]?.requirement;
  if (offer && isOffer(offer)) {
    const sentences = section.sentences.filter(({ entries }) => spanOf(entries).start < offer.start);
    const before = withSection(earlier, { ...section, sentences }, parts.slice(0, at), suppose);
    return withSection(withOffer(before, offer), section, parts.slice(at + 1), suppose);
  }
  // In "A. B recommended; or permission", the "or" has nothing in its own section to be an alternative to.
  const start = parts.findIndex((part) => !isNothing(part));
  if (start > 0 && parts[start]?.word === "or" && !problemIn(parts, false))
    return withSection([...earlier, chainOf(parts.slice(0, start), suppose)], section, parts.slice(start), suppose);
  const own = chainOf(parts, suppose, earlier.length > 0 && !section.label);
  const open = earlier.filter((each) => !isExclusion(each) && !asksNothing(each));
  const kept = earlier.filter((each) => !open.includes(each));
  if (parts[0]?.word === "or") {
    // "CS 1. Or CS 2"
    if (open.length === 0 || !(isApproval(own) || hasRefusal(own))) {
      const message = 'a sentence cannot begin with "or" after a full stop or a blank line';
      return [...earlier, refusal(own, message, "end the sentence before it with a semicolon")];
    }
    // "CS 1. CS 2. Or permission of the instructor"
    const from = open.length > 1 && suppose("closingPermission") !== "rule" ? -1 : 0;
    return [...kept, ...open.slice(0, from), joined("any", [joined("all", open.slice(from)), own])];
  }
  const isAlone = open.length === 0 && (parts.length === 1 || parts.at(-1)?.word === "or");
  const waivers = isAlone ? [] : closingWaivers(section, parts, suppose);
  return waivers.length > 0
    ? [...kept, joined("any", [joined("all", [...open, without(own, waivers)]), ...waivers])]
    : [...earlier, own];
}

/** A whole rule. */
export function ruleOf(sections: Section[]): Requirement {
  const span = spanOf(sections.flatMap(({ sentences }) => entriesOf(sentences)));
  const isLabelled = sections.map(({ label }) => !!label);
  return readings(span, (suppose) => {
    const parts = sections.map((section) => readSection(section, suppose));
    let requirements: Requirement[] = [];
    for (const [at, own] of refuseUnlabelled(sections, applyAmendments(parts, isLabelled)).entries())
      requirements = withSection(requirements, sections[at] as Section, own, suppose);
    const sentences = requirements.flatMap((each) => (each.kind === "all" && !each.form ? each.parts : each));
    return redundantCorequisite(sentences) ?? allOf(requirements);
  });
}
