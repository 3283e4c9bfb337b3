// The `which` of courses(), credits() and gpa(): a code, a subject, a range or a tag.
import { distinctBy } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { didYouMean, quote, tidy } from "../../base/words.ts";
import { tagKey } from "./catalog.ts";
import { partsOf, subjectKey } from "./course-code.ts";
import type { Course, University } from "./university.ts";

export type Selector =
  | { kind: "course"; course: Course }
  | { kind: "tag"; tag: string }
  /** No subject means any subject. */
  | { kind: "range"; subject?: string; from: number; to: number };

export function readSelector(which: string, university: University): Selector {
  const text = tidy(which);
  if (text.startsWith("#")) {
    const tags = university.tags();
    const tag = tags.find((known) => tagKey(known) === tagKey(text));
    if (tag !== undefined) return { kind: "tag", tag };
    const known = tags.map((each) => `#${each}`);
    const hint = didYouMean(text, known) ?? "add it to the tags column of catalog.csv";
    refuse(`no course in the catalog has the tag ${quote(text)}`, hint);
  }
  if (!/[*+]|\.\./.test(text)) return { kind: "course", course: university.course(text) };

  const [, subject, from, to] =
    /^(?:\*|(\D*?|\d+[A-Z]?(?=[ .-])))[ .-]?(?:\*|(\d+) ?(?:\+|\.\. ?(\d+)))?$/i.exec(text) ?? [];
  const range = {
    kind: "range",
    subject: subject || undefined,
    from: Number(from ?? 0),
    to: Number(to ?? Infinity),
  } as const;
  const understood = /^\*( ?\d|$)/.test(text)
    ? text === "*" || from !== undefined
    : subject !== undefined && !/[*+]|\.\./.test(subject);
  if (!understood || range.from > range.to) {
    refuse(`${quote(text)} is not a set of courses`, 'write "MATH *", "MATH 300..399", "MATH 300+" or "#tag"');
  }
  return range;
}

/** Whether a selector covers a course under any of its codes. */
export function selects(selector: Selector, course: Course, university: University): boolean {
  if (selector.kind === "course") return selector.course.identity === course.identity;
  return university.equivalents(course).some(({ code, tags, unassigned }) => {
    if (selector.kind === "tag") return tags.some((tag) => tagKey(tag) === tagKey(selector.tag));
    const { subject, number } = partsOf(code);
    if (selector.subject !== undefined && subjectKey(unassigned?.subject ?? subject) !== subjectKey(selector.subject))
      return false;
    if (unassigned) return unassigned.from >= selector.from && unassigned.to <= selector.to;
    return Number.isNaN(number)
      ? selector.from === 0 && selector.to === Infinity
      : number >= selector.from && Math.floor(number) <= selector.to;
  });
}

/** "MATH 300 to 399", "introductory courses". */
export function selectorText(selector: Selector): string {
  if (selector.kind === "course") return selector.course.code;
  if (selector.kind === "tag") return `${selector.tag} courses`;
  const { subject, from, to } = selector;
  if (to === Infinity && from === 0) return subject ? `${subject} courses` : "any course";
  return `${subject ?? "courses numbered"} ${from} ${to === Infinity ? "and above" : `to ${to}`}`;
}

/** The catalog's courses that any of these selectors covers. */
export function listedIn(which: string[], university: University): Course[] {
  const selectors = which.map((text) => readSelector(text, university));
  const listed = selectors.length > 0 ? university.codes().map(university.course) : [];
  return listed.filter((course) => selectors.some((selector) => selects(selector, course, university)));
}

/** The different courses that a `which` names, or selects from the catalog. Without one, all of the catalog's. */
export function coursesOf(which: string[] | undefined, university: University): Course[] {
  const texts = which ?? ["*"];
  const named = texts
    .map((text) => readSelector(text, university))
    .flatMap((selector) => (selector.kind === "course" ? selector.course : []));
  return distinctBy([...listedIn(texts, university), ...named], ({ identity }) => identity);
}
