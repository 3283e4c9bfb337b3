// The readings of one sentence: a slash binds first, then a bare "and" or "or", and a comma last.

import { readings, type Suppose } from "../parse/readings.ts";
import {
  coursesIn,
  doubted,
  hasRefusal,
  isAboutCourses,
  isApproval,
  isCourseList,
  isOffer,
  joined,
  nodesOf,
  type Requirement,
  refusal,
  spanOf,
} from "../requirement.ts";
import { joinedBy, mayExtendProhibition, withOrOnLast } from "./joining.ts";
import {
  type Clause,
  type Conjunction,
  clausesOf,
  type ListItem,
  modifiersOf,
  requirementsOf,
  split,
  uses,
  withWord,
  wordAfterComma,
} from "./list.ts";
import { applyModifiers } from "./reach.ts";

export function slashed(parts: Requirement[]): Requirement {
  const keys = parts.flatMap(coursesIn).map(({ key }) => key);
  const areCourses = parts.every(({ kind }) => kind === "course");
  const hasLab = keys.some((key) => keys.includes(`${key}L`));
  return readings(spanOf(parts), (suppose) => ({
    kind: areCourses && suppose("slash", hasLab ? undefined : "or") === "and" ? "all" : "any",
    parts,
    form: "slashed",
    ...spanOf(parts),
  }));
}

/** The doubt about a "(or B)", which is taken to replace only the entry before it. */
function doubtAboutAlternative({ word, mark }: ListItem, alternative: Requirement, at: number): string | undefined {
  if (nodesOf(alternative).some(({ kind }) => kind === "all"))
    return "all that the parentheses hold is taken to replace just the one requirement before them";
  const endsPair = at > 0 && (word === "and" || (mark === "," && !word));
  return endsPair ? "the alternative in parentheses is taken to replace just the one requirement before it" : undefined;
}

/** The entries, with each run of slashes as one, and each "(or B)" taken in. */
export function mergeAlternatives(entries: ListItem[], suppose: Suppose): ListItem[] {
  const whole = entries.map(({ alternative, ...entry }, at) => {
    if (!alternative) return entry;
    const other = doubted(alternative, entry, doubtAboutAlternative(entry, alternative, at));
    return { ...entry, requirement: joined("any", [entry.requirement, other]) };
  });
  return split(whole, ({ mark }) => mark !== "/").map((run) => {
    const [first, last] = [run[0] as ListItem, run.at(-1) as ListItem];
    if (run.length === 1) return first;
    // What leads the run, or closes it other than in brackets, is about all of it.
    const after = last.after.filter(({ attachment }) => attachment !== "brackets");
    const inner = run.map((entry) => ({
      ...entry,
      before: entry === first ? [] : entry.before,
      after: entry.after.filter((each) => !after.includes(each)),
    }));
    const parts = requirementsOf(inner.flatMap((entry) => applyModifiers([[entry]], true, suppose).flat()));
    return { ...first, requirement: slashed(parts), after, end: last.end };
  });
}

/** Several clauses as one, with a word in place of each comma. */
const asWords = (clauses: Clause[], word: Conjunction): Clause =>
  clauses.flatMap((clause, at) =>
    at > 0 ? clause.with(0, { ...(clause[0] as ListItem), mark: undefined, word }) : clause,
  );

/** "A, B or C" may be one series whose last comma is left out, as well as A and a choice. */
function withoutLastComma(clauses: Clause[], suppose: Suppose): Clause[] {
  const at = clauses.findIndex(({ length }) => length > 1);
  const [series, clause] = [clauses.slice(0, at + 1), clauses[at]];
  const outer = clauses.some((each) => wordAfterComma(each) === "or") ? "or" : "and";
  const inner = outer === "or" ? "and" : "or";
  if (at < 1 || !clause || series.some(wordAfterComma) || !uses(clause, inner) || uses(clause, outer)) return clauses;
  const isAlike = series.flat().every(({ requirement }) => isAboutCourses(requirement) || hasRefusal(requirement));
  const sharesSubject = series.slice(1).every(([first]) => first?.form === "number");
  const mayBeSeries = isAlike && (outer === "or" || at === clauses.length - 1 || sharesSubject);
  return mayBeSeries && suppose("commaSeries") === "series"
    ? [asWords(series, inner), ...clauses.slice(at + 1)]
    : clauses;
}

/** "Junior standing, A, or B" is more often a condition and a choice than three alternatives. */
function startsWithCondition([first, second]: Clause[]): boolean {
  const isGeneral = ["standing", "program", "gpa", "credits"].includes(first?.at(-1)?.requirement.kind ?? "");
  return isGeneral && !wordAfterComma(second) && second?.[0]?.requirement.kind === "course";
}

/** In "A, B, or C and D", the "and D" may belong to C or to the whole choice, unless an earlier option is a pair. */
function hasLonePairAtEnd(clauses: Clause[]): boolean {
  const firstPair = clauses.findIndex((clause) => uses(clause, "and"));
  return firstPair > 1 && wordAfterComma(clauses[firstPair]) === "or" && !wordAfterComma(clauses[firstPair - 1]);
}

/** The clauses, each with the word that its comma stands for. `comma` is that of the commas that no word follows. */
function resolveCommas(given: Clause[], comma: Conjunction, suppose: Suppose): Clause[] {
  let clauses = comma === "or" ? given : withoutLastComma(given, suppose);
  const closerOf = (index: number): Conjunction | undefined => clauses.slice(index).map(wordAfterComma).find(Boolean);
  if (comma === "and" && closerOf(1) === "or" && startsWithCondition(clauses) && suppose("commaSeries") === "apart")
    return [clauses[0] as Clause, withWord(asWords(clauses.slice(1), "or"), "and")];
  const isOneRun = hasLonePairAtEnd(clauses);
  clauses = clauses.map((clause, index) => (index > 0 ? withWord(clause, closerOf(index) ?? comma) : clause));
  return isOneRun
    ? split(clauses, (clause) => wordAfterComma(clause) === "and").map((run) => asWords(run, "or"))
    : clauses;
}

export const clauseOf = (clause: Clause, suppose: Suppose): Requirement =>
  joinedBy(clause, () => suppose("mixedAndOr"), suppose);

/** In "one of A, B, or permission, and C", the permission is the last option of the list before it. */
const endsSeries = (before: Clause | undefined, clause: Clause): boolean =>
  before?.length === 1 && before[0]?.form === "series" && clause.every(({ requirement }) => isApproval(requirement));

/** The doubt about commas with no word after them, where the words around them do not all point one way. */
function doubtAboutBareCommas(clauses: Clause[], comma: Conjunction): string | undefined {
  const first = clauses.findIndex((clause, at) => at > 0 && !wordAfterComma(clause));
  if (first < 0) return undefined;
  const closer = clauses.findIndex((clause, at) => at > first && wordAfterComma(clause));
  const word = wordAfterComma(clauses[closer]) ?? comma;
  // "CS 1 or CS 2, CS 3", and "CS 1, CS 2 or CS 3, and CS 4"
  const hasOtherWord = (closer < 0 ? clauses : clauses.slice(first - 1, closer)).some((clause) =>
    word === "or" ? uses(clause, "and") : uses(clause, "or") || clause.some(({ form }) => form === "series"),
  );
  // "CS 1, CS 2, or graduate standing"
  const areUnlike = new Set(requirementsOf(clauses.flat()).map(isCourseList)).size > 1;
  const isArguable = hasOtherWord || (comma === "and" && word === "or" && areUnlike);
  return isArguable ? `a comma with no word after it is taken to mean "${word}"` : undefined;
}

/** In "CS 1, or CS 2 and CS 3", the last may be asked of everyone, unless an earlier alternative is a pair too. */
function doubtAboutLastPair(clauses: Clause[]): string | undefined {
  const last = clauses.at(-1) as Clause;
  const isLone = wordAfterComma(last) === "or" && clauses.find((clause) => uses(clause, "and")) === last;
  return isLone ? 'what follows the last "and" is taken to belong to the last alternative alone' : undefined;
}

/** Clauses that are joined as their commas say, with their modifiers imposed. */
export function joinedClauses(
  clauses: Clause[],
  comma: Conjunction,
  suppose: Suppose,
  isChoice = comma === "or" || clauses.some((clause) => wordAfterComma(clause) === "or"),
): Requirement {
  const parts = resolveCommas(applyModifiers(clauses, isChoice, suppose), comma, suppose).map((clause) => ({
    word: wordAfterComma(clause),
    requirement: clauseOf(clause, suppose),
  }));
  const usual = clauses.every((clause, at) => wordAfterComma(clause) !== "or" || endsSeries(clauses[at - 1], clause));
  const whole = joinedBy(parts, () => suppose("mixedCommas", usual ? "or-first" : undefined), suppose);
  return doubted(whole, whole, doubtAboutBareCommas(clauses, comma) ?? doubtAboutLastPair(clauses));
}

/** Whether an entry is "or permission" or "or equivalent". */
export const isOrPermission = ({ word, form, requirement }: ListItem): boolean =>
  word === "or" && (form === "equivalent" || isApproval(requirement));

/** A sentence's own entries, and the "or permission" or "or equivalent" that closes it. */
export function splitClosing(entries: ListItem[]): [body: ListItem[], closing: ListItem[]] {
  const last = entries.at(-1) as ListItem;
  if (last.alternative && isApproval(last.alternative))
    return [
      entries.with(-1, { ...last, alternative: undefined }),
      [{ ...last, mark: undefined, word: "or", requirement: last.alternative }],
    ];
  const closes = (entry: ListItem): boolean => isOrPermission(entry) && modifiersOf(entry).length === 0;
  const start = Math.max(1, entries.findLastIndex((entry) => !closes(entry)) + 1);
  // Right after another approval, "or permission" may be an alternative to that one alone.
  const at = isApproval((entries[start - 1] as ListItem).requirement)
    ? entries.findIndex(({ mark }, index) => index >= start && mark === ",")
    : start;
  return at < 0 ? [entries, []] : [entries.slice(0, at), entries.slice(at)];
}

/** After bare commas, a closing "or" may end a series of alternatives, or be an alternative to all of them. */
function bareCommaWord(clauses: Clause[], [closing]: ListItem[], suppose: Suppose): Conjunction {
  const last = clauses.at(-1) as Clause;
  if (!closing || clauses.length === 1 || wordAfterComma(last) || uses(last, "and")) return "and";
  const isOption = ({ requirement }: ListItem): boolean => isAboutCourses(requirement) && requirement.kind !== "all";
  const isSeries = clauses.every((clause) => clause.length === 1 && !wordAfterComma(clause) && clause.every(isOption));
  return closing.mark || isSeries ? suppose("commasBeforePermission") : "and";
}

/** Whether a phrase has made a remark of only the end of "CS 1 or CS 2 recommended". */
function endsAdvice({ word, requirement }: ListItem, before: ListItem | undefined): boolean {
  const text = requirement.kind === "nothing" ? (requirement.remarks?.[0]?.text ?? "") : "";
  const advisesCourse = /\d.* (recommended|suggested|advised|preferred|helpful)\b/i.test(text);
  return word === "or" && advisesCourse && !!before && isCourseList(before.requirement);
}

function problemIn(entries: ListItem[]): Requirement | undefined {
  const aside = entries.length > 1 && entries.find(({ requirement }) => requirement.kind === "amendment");
  if (aside)
    return refusal(aside, "this is about other sentences, and is part of one", "give it a sentence of its own");
  const advice = entries.find((entry, index) => endsAdvice(entry, entries[index - 1]));
  if (advice) return refusal(advice, "it is not clear what is only recommended", 'write "Recommended:" before it');
  const vague = entries.find(({ form, word }) => form === "equivalent" && word !== "or");
  if (vague)
    return refusal(vague, "it is not clear what is equivalent to what", 'write "or the equivalent" after the course');
  // "one of CS 1 or CS 2, CS 3, CS 4"
  const end = entries.findLastIndex(
    ({ mark, word, requirement }) => mark !== "," || word || requirement.kind !== "course",
  );
  if (entries[end]?.isOpenCount && entries.length - end > 2)
    return refusal(
      spanOf(entries.slice(end)),
      "it is not clear where the list ends",
      "put the whole list in parentheses",
    );
  const next = entries.find(
    ({ requirement }, index) =>
      index > 0 && mayExtendProhibition((entries[index - 1] as ListItem).requirement, requirement),
  );
  const hint = "give it a sentence of its own, with a label";
  return next && refusal(next, "this may be required, or may shut a student out too", hint);
}

function readingOf(entries: ListItem[], suppose: Suppose): Requirement {
  const [body, closing] = splitClosing(entries);
  const isNamed = ({ form }: ListItem): boolean => form !== "equivalent";
  const own = mergeAlternatives(body.filter(isNamed), suppose);
  if (own.length === 0) return joined("any", requirementsOf(entries));
  const clauses = clausesOf(
    own.map((entry) => (entry.mark === "line" ? { ...entry, word: suppose("lineBreak") } : entry)),
  );
  const requirement = joinedClauses(clauses, bareCommaWord(clauses, closing, suppose), suppose);
  const permissions = requirementsOf(closing.filter(isNamed));
  if (permissions.length === 0) return requirement;
  // "permission of the department, CS 1 or permission of the instructor" has no usual reading.
  const isUnusual =
    !closing[0]?.mark && clauses.length > 1 && !wordAfterComma(clauses.at(-1)) && requirementsOf(own).some(isApproval);
  // "CS 1 and CS 2 or permission of the instructor" may waive only CS 2.
  const hasLastPart = requirement.kind === "all" && !requirement.form;
  if (hasLastPart && suppose("closingPermission", isUnusual ? undefined : "sentence") === "last")
    return withOrOnLast(requirement.parts, permissions);
  return joined("any", [requirement, ...permissions]);
}

/** After an "or" of the text's own, an offer is an alternative like any other. */
const withOfferTaken = (entry: ListItem, index: number): ListItem =>
  index > 0 && entry.word === "or" && isOffer(entry.requirement)
    ? { ...entry, requirement: joined("any", entry.requirement.parts) }
    : entry;

export function sentenceOf(written: ListItem[]): Requirement {
  const entries = written.map(withOfferTaken);
  const [first] = entries as [ListItem];
  const isSimple = entries.length === 1 && modifiersOf(first).length === 0 && !first.alternative && !first.form;
  if (isSimple) return first.requirement;
  return problemIn(entries) ?? readings(spanOf(entries), (suppose) => readingOf(entries, suppose));
}
