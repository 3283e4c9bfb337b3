// How sentences combine: those between semicolons by the words that begin them, and all others by "and".

import { readings, type Suppose } from "../parse/readings.ts";
import {
  coursesIn,
  doubt,
  impose,
  isAboutCourses,
  isApproval,
  isExclusion,
  isIdle,
  isListed,
  joined,
  leavesOf,
  type Requirement,
  spanOf,
  withLeaves,
  withParts,
} from "../requirement.ts";
import { amended } from "./amendments.ts";
import { closingOf, sentenceOf } from "./commas.ts";
import { allOf, isUnread, type Joined, joinedBy, mayAlsoShutOut } from "./joining.ts";
import type { ListItem, Modifier, Sentence } from "./list.ts";
import { isOpen, provisoOf, sweepOf } from "./reach.ts";

/** A label, or the start of a rule or of what follows a full stop, and the sentences up to the next of those. */
export interface Section {
  label?: "prerequisite" | "corequisite" | "restriction" | "exclusion" | "recommended";
  sentences: Sentence[];
}

/** The sentences, with the grades that reach over their semicolons. */
function withFarModifiers(sentences: Sentence[], suppose: Suppose): Sentence[] {
  const given = new Map<ListItem, Modifier[]>();
  const spread = (modifier: Modifier, entries: ListItem[]): void => {
    for (const entry of sweepOf(entries, modifier)) given.set(entry, [...(given.get(entry) ?? []), modifier]);
  };
  for (const [at, { entries }] of sentences.entries()) {
    const [leading] = entries[0]?.before.filter((modifier) => provisoOf(modifier) === "min") ?? [];
    const next = sentences[at + 1];
    const isFree =
      leading &&
      next &&
      entries.every((entry) => isOpen(entry, leading)) &&
      isOpen(next.entries[0] as ListItem, leading);
    // "A C in each of A; B" must be about more than A.
    const isUsual = !leading?.isOfEach || entries.flatMap(({ requirement }) => leavesOf(requirement)).length > 1;
    if (isFree && suppose("leadingGrade", isUsual ? "clause" : undefined, next.word !== "or") === "rule")
      spread(
        leading,
        sentences.slice(at + 1).flatMap((each) => each.entries),
      );
    // "A; B; C, each with a B" must be about more than C.
    const [closing] = entries.at(-1)?.after.filter(({ attachment }) => attachment === "each") ?? [];
    const isAlone = entries.length === 1 && leavesOf((entries[0] as ListItem).requirement).length === 1;
    const earlier = sentences
      .slice(0, at)
      .flatMap((each) => each.entries)
      .reverse();
    if (closing && sweepOf(earlier, closing).length > 0 && (isAlone || suppose("closingGrade", "last") === "all"))
      spread(closing, earlier);
  }
  const covered = (entry: ListItem): ListItem => ({
    ...entry,
    requirement: (given.get(entry) ?? []).reduce(
      (requirement, { provisos }) => impose(requirement, provisos),
      entry.requirement,
    ),
  });
  return sentences.map((sentence) => ({ ...sentence, entries: sentence.entries.map(covered) }));
}

const isNothing = ({ requirement }: Joined): boolean => requirement.kind === "nothing";
const adviceIn = ({ requirement }: Joined): string | undefined =>
  requirement.kind === "nothing" ? requirement.remarks?.find(({ isAdvice }) => isAdvice)?.text : undefined;

/** Whether one of two neighbours is a recommendation that may take in the other. */
function mayBeAdvisedToo(before: Joined, part: Joined, isAfterRequirements: boolean): boolean {
  // "A recommended; or B"
  if (part.word === "or") return !!adviceIn(before) && leavesOf(part.requirement).some(isAboutCourses);
  // "A; and B recommended". The verb tells, if there is one; without it, what a rule starts with is required.
  const advice = part.word === "and" && isListed(before.requirement) && adviceIn(part);
  return !!advice && !/ is /.test(advice) && (isAfterRequirements || / are /.test(advice));
}

function misfitIn(parts: Joined[], isAfterRequirements: boolean): Requirement | undefined {
  for (const [at, part] of parts.entries()) {
    const before = parts[at - 1];
    if (!before) continue;
    const span = spanOf([before.requirement, part.requirement]);
    if (mayBeAdvisedToo(before, part, isAfterRequirements))
      return doubt(
        span,
        "it is not clear what is only recommended",
        'put it in a sentence of its own that starts "Recommended:"',
      );
    if (mayAlsoShutOut(before.requirement, part.requirement))
      return doubt(
        part.requirement,
        "this may be required, or may shut a student out too",
        'give it a label: "Prerequisite:" or "Exclusion:"',
      );
  }
  return undefined;
}

/** A semicolon closes a sequence: in "CHEM 6A-B; or CHEM 7", the alternative is to both of its courses. */
function closed(part: Joined): Joined {
  const { requirement } = part;
  const isSequence = requirement.kind === "all" && requirement.form === "sequence";
  return isSequence ? { ...part, requirement: { ...requirement, form: "bracketed" } } : part;
}

/** What the words after semicolons make of the sentences. */
function chainOf(parts: Joined[], suppose: Suppose, isAfterRequirements = false): Requirement {
  const said = parts.filter((part) => !isNothing(part)).map(closed);
  const asides = parts.filter(isNothing).map(({ requirement }) => requirement);
  const last = said.at(-1);
  const misfit = misfitIn(parts, isAfterRequirements);
  if (misfit || !last) return misfit ?? joined("all", asides);
  const isMixed = new Set(said.slice(1).map(({ word }) => word === "or")).size > 1;
  const closes = isMixed && last.word === "or" && isApproval(last.requirement);
  const body = closes ? said.slice(0, -1) : said;
  const order = (): string => suppose("semicolons");
  const isSeries =
    body.slice(1).some(({ word }) => word === "or") && body.slice(1).some(({ word }) => !word) && order() === "series";
  const worded = isSeries
    ? body.map((part, index) => ({ ...part, word: body.slice(index).find(({ word }) => word)?.word }))
    : body;
  const join = (each: Joined[]): Requirement => joinedBy(each, () => order().replace("series", "or-first"), suppose);
  const whole = !closes
    ? join(worded)
    : suppose("closingPermission") === "rule"
      ? joined("any", [join(worded), last.requirement])
      : join(
          worded.with(-1, {
            ...(worded.at(-1) as Joined),
            requirement: joined("any", [(worded.at(-1) as Joined).requirement, last.requirement]),
          }),
        );
  return asides.length > 0
    ? { kind: "all", parts: [whole, ...asides], ...spanOf(parts.map(({ requirement }) => requirement)) }
    : whole;
}

function partsOf({ label, sentences }: Section, suppose: Suppose): (Joined & Sentence)[] {
  return withFarModifiers(sentences, suppose).map(({ word, entries }) => {
    const requirement = sentenceOf(entries.with(0, { ...(entries[0] as ListItem), word }));
    const joint = word;
    if (label === "corequisite")
      return { entries, word: joint, requirement: impose(requirement, { timing: "either" }) };
    // In some countries a restriction is an exclusion.
    const isBare =
      label === "restriction" &&
      coursesIn(requirement).length > 0 &&
      entries.every(({ before }) => before.length === 0) &&
      isListed((entries[0] as ListItem).requirement);
    if (!isBare || suppose("restriction") === "prerequisite") return { entries, word: joint, requirement };
    const excluded = leavesOf(requirement).map(
      (leaf): Requirement => (leaf.kind === "course" ? { ...leaf, kind: "untaken" } : leaf),
    );
    return {
      entries,
      requirement: isListed(requirement)
        ? joined("all", excluded)
        : doubt(requirement, "it is not clear what shuts a student out", 'list the courses alone after "Exclusion:"'),
    };
  });
}

/** What stands in parentheses. */
export function groupOf(sentences: Sentence[]): Requirement {
  const span = spanOf(sentences.flatMap(({ entries }) => entries));
  return readings(span, (suppose) => chainOf(partsOf({ sentences }, suppose), suppose));
}

/**
 * Allowing a course in the same term adds nothing where another sentence needs it earlier, so it may be meant to
 * replace that.
 */
function idleTiming(requirements: Requirement[]): Requirement | undefined {
  const needed = (requirement: Requirement): string[] =>
    requirement.kind === "all"
      ? requirement.parts.flatMap(needed)
      : requirement.kind === "course" && (requirement.timing ?? "earlier") === "earlier"
        ? [requirement.course.key]
        : [];
  const earlier = new Set(requirements.flatMap(needed));
  const idle = requirements.find((each) =>
    leavesOf(each).every((leaf) => leaf.kind === "course" && leaf.timing === "either" && earlier.has(leaf.course.key)),
  );
  return (
    idle &&
    doubt(
      idle,
      "another sentence needs this passed before the term, and this one does not",
      'name each course once: after "Corequisite:" if the same term will do',
    )
  );
}

/** After a full stop, a label other than "Prerequisite:" may or may not go on. */
function withLabels(sections: Section[], chains: Joined[][]): Joined[][] {
  return chains.map((parts, at) => {
    const label = sections.slice(0, at + 1).findLast((section) => section.label)?.label;
    if (sections[at]?.label || !label || label === "prerequisite" || label === "restriction") return parts;
    const hint = `give it a label of its own: "Prerequisite:" or "${label[0]?.toUpperCase()}${label.slice(1)}:"`;
    return parts.map((part) => ({
      ...part,
      requirement: withLeaves(part.requirement, (leaf) =>
        isAboutCourses(leaf) ? doubt(leaf, "the label of an earlier sentence may or may not go on", hint) : leaf,
      ),
    }));
  });
}

/** The permission, or the like, with which a section ends and which may be a way round the sections before it too. */
function wayRound({ label, sentences }: Section, parts: Joined[], suppose: Suppose): Requirement[] {
  const [first, last] = [parts[0] as Joined, parts.at(-1) as Joined];
  if (last.word === "or" && !isAboutCourses(last.requirement) && !isUnread(last.requirement)) {
    // "Restriction: juniors; or permission" lifts the restriction alone.
    const isOwn = parts.length > 1 && (isExclusion(first.requirement) || label === "restriction");
    return !isOwn && suppose("closingPermission") === "rule" ? [last.requirement] : [];
  }
  const closing = closingOf(sentences.at(-1)?.entries as ListItem[])[1].filter(({ form }) => !form);
  return closing.length > 0 && suppose("closingPermission", "sentence") === "rule"
    ? closing.map(({ requirement }) => requirement)
    : [];
}

/** Takes out alternatives that are about to be offered further out. */
function without(requirement: Requirement, ways: Requirement[]): Requirement {
  if (!["all", "any", "readings"].includes(requirement.kind)) return requirement;
  const inner = withParts(requirement, (part) => without(part, ways));
  const isWay = ({ start, end }: Requirement): boolean => ways.some((way) => way.start === start && way.end === end);
  const rest = inner.kind === "any" ? inner.parts.filter((part) => !isWay(part)) : [];
  return rest.length > 0 ? joined("any", rest) : inner;
}

/** The requirements so far, with one more section's. No way round reaches an exclusion. */
function withSection(earlier: Requirement[], section: Section, parts: Joined[], suppose: Suppose): Requirement[] {
  // In "A. B recommended; or permission", the "or" has nothing in its own section to be an alternative to.
  const start = parts.findIndex((part) => !isNothing(part));
  if (start > 0 && parts[start]?.word === "or" && !misfitIn(parts, false))
    return withSection([...earlier, chainOf(parts.slice(0, start), suppose)], section, parts.slice(start), suppose);
  const own = chainOf(parts, suppose, earlier.length > 0 && !section.label);
  const open = earlier.filter((each) => !isExclusion(each) && !isIdle(each));
  const kept = earlier.filter((each) => !open.includes(each));
  if (parts[0]?.word === "or") {
    if (open.length === 0 || !(isApproval(own) || isUnread(own)))
      return [
        ...earlier,
        doubt(
          own,
          'a sentence cannot begin with "or" after a full stop or a blank line',
          "end the sentence before it with a semicolon",
        ),
      ];
    const from = open.length > 1 && suppose("closingPermission") !== "rule" ? -1 : 0;
    return [...kept, ...open.slice(0, from), joined("any", [joined("all", open.slice(from)), own])];
  }
  const isAlone = open.length === 0 && (parts.length === 1 || parts.at(-1)?.word === "or");
  const ways = isAlone ? [] : wayRound(section, parts, suppose);
  return ways.length > 0
    ? [...kept, joined("any", [joined("all", [...open, without(own, ways)]), ...ways])]
    : [...earlier, own];
}

/** A whole rule. */
export function ruleOf(sections: Section[]): Requirement {
  const span = spanOf(sections.flatMap(({ sentences }) => sentences.flatMap(({ entries }) => entries)));
  return readings(span, (suppose) => {
    const parts = sections.map((section) => partsOf(section, suppose));
    const requirements = withLabels(
      sections,
      amended(
        parts,
        sections.map(({ label }) => !!label),
      ),
    ).reduce<Requirement[]>(
      (earlier, own, at) => (own.length > 0 ? withSection(earlier, sections[at] as Section, own, suppose) : earlier),
      [],
    );
    return (
      idleTiming(requirements.flatMap((each) => (each.kind === "all" && !each.form ? each.parts : each))) ??
      allOf(requirements)
    );
  });
}
