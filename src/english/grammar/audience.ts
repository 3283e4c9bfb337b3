// Who a course is for, and who it is not for.
import { isAudience, joined, leavesOf, type Requirement, refusal, withLeaves } from "../requirement.ts";
import {
  ENROLL,
  type Found,
  type GrammarContext,
  greedy,
  hasWord,
  OTHERS,
  placeOf,
  rule,
  THIS_COURSE,
} from "./rule.ts";
import { GRADUATE, highestAdmitted } from "./standings.ts";

const isStanding = (group: Requirement): boolean => leavesOf(group).every(({ kind }) => kind === "standing");

/** Groups of students, of which one is enough. "Art majors and juniors" is rejected: it may be two conditions. */
function admitted(found: Found): Requirement | undefined {
  const later = found.all.nextGroup ?? [];
  const isAlike = later.every(
    ({ group, word }) => word === "or" || (isStanding(group) === isStanding(found.group) && !("isStated" in group)),
  );
  return isAlike
    ? { ...joined("any", [found.group, ...later.map(({ group }) => group)].map(widened)), ...placeOf(found) }
    : undefined;
}

/** "juniors, seniors and graduate students", or "Art majors or Music majors". */
const isOfOneKind = ({ group, all: { nextGroup = [] } }: Found): boolean =>
  new Set([group, ...nextGroup.map((each) => each.group)].flatMap(leavesOf).map(({ kind }) => kind)).size === 1;

/** "Junior standing" lets in seniors too. */
const widened = (group: Requirement): Requirement =>
  withLeaves(group, (leaf) =>
    leaf.kind === "standing" && leaf.isStated ? { ...leaf, to: highestAdmitted(leaf) } : leaf,
  );

const restrictedTo = (group: Requirement, found: Found): Requirement => ({
  ...group,
  isOnly: true,
  ...placeOf(found),
});

/** In "Economics or Art majors" the first may be a course's title, and in "audition or Art major" no program at all. */
function programsWithoutLeadIn({ programs, words: all }: Found, { lexicon }: GrammarContext): Requirement | undefined {
  const { names = [] } = leavesOf(programs).findLast((leaf) => leaf.kind === "program") ?? {};
  const words = all.filter(({ key }) => key !== "only");
  const isLower = (name = ""): boolean => /^\p{Ll}/u.test(name);
  if (names.length < 2 || !/^(majors?|minors?|codes?)$/.test(words.at(-1)?.key ?? "")) return programs;
  // "portfolio review, Art major": a list of programs would have an "or" or an "and", or else a plural.
  const isRunOn = words.at(-1)?.key === "major" && !hasWord({ words }, "or", "and", "/");
  if (isRunOn && !names.every((name) => lexicon.isField(name) || lexicon.isSubject(name))) return undefined;
  if (isLower(names[0]) && !isLower(names.at(-1))) return undefined;
  if (isLower(names[0]) || !lexicon.isTitle(names[0] as string)) return programs;
  const hint = 'write the course by its code, or start with "Restricted to"';
  return refusal(programs, "the first of these may be a course, or a program", hint);
}

const namesOnly = (programs: Requirement, test: (name: string) => boolean): boolean =>
  leavesOf(programs).every((leaf) => leaf.kind === "program" && leaf.names.every(test));

const DEGREE = /^(E?MBA|MFA|MPH|MPA|MPP|MHA|MSW|MEd|MArch|MEng|BFA|BSN|DNP|DVM|PharmD|JD|LLM)$/;
const FIELD = /^(\p{L}+ )?(\p{L}+(ology|onomy|ography|ics|istry)|studies|sciences?|engineering)$/iu;
const QUALIFIER =
  /^(advanced|beginning|continuing|current|entering|incoming|international|new|transfer|honou?rs|(under)?grad)\b/i;

/** Any words might stand beside "graduate students", so they must name fields of study. */
const areFields = (names: Requirement, { lexicon }: GrammarContext): boolean =>
  namesOnly(
    names,
    (name) => !QUALIFIER.test(name) && (lexicon.isField(name) || lexicon.isSubject(name) || FIELD.test(name)),
  );

/** "philosophy graduate students", "seniors in Art". */
function studentsOfField(found: Found, context: GrammarContext): Requirement | false {
  const standing: Requirement = found.students ?? { kind: "standing", ...found.years, ...placeOf(found) };
  const isTwoGroups = standing.kind === "standing" && standing.from < GRADUATE && standing.to === GRADUATE;
  // In "seniors in Art, statistics", the last may be a topic to have studied.
  const mayGoOn = hasWord(found, ",") && !hasWord(found, "or");
  return areFields(found.names, context) && !isTwoGroups && !mayGoOn && joined("all", [standing, found.names]);
}

/** In "Art seniors or graduate students", the graduates may be of any field. */
function refuseSharedField(found: Found, context: GrammarContext): Requirement | false {
  const { names, years, students } = found;
  const isMixed = students.kind === "standing" && (years.to === GRADUATE) !== (students.to === GRADUATE);
  const hint = 'name the program for each, as in "Art seniors or Art graduate students", or use parentheses';
  return (
    isMixed &&
    areFields(names, context) &&
    refusal(found, "the program may be asked of both standings, or of one", hint)
  );
}

const WHO_ARE =
  "(student|students|those) [who are|who have been|currently] (with|of|in|within|enrolled in|(admitted|accepted) (to|into)) [the]";

export const AUDIENCE = [
  rule("group", "[a|an] {students}", ({ students }) => students),
  rule("group", `[${WHO_ARE}] {standing}`, ({ standing }) => ({ ...standing, isStated: true })),
  rule("group", `[[a] ${WHO_ARE}] {namedProgram}`, ({ namedProgram }) => namedProgram),
  // "Transfer students" are no program, so this takes a code, a subject or a name that the settings have.
  rule(
    "group",
    "{names} students",
    ({ names }, { lexicon }) => namesOnly(names, (name) => /\d/.test(name) || lexicon.isField(name)) && names,
  ),
  rule("group", "one of the following (levels|classes|classifications) [:] {years}", ({ years }) => ({
    kind: "standing",
    ...years,
  })),
  greedy("group", "one of the following (majors|programs) : {names}", ({ names }) => names),
  rule(
    "group",
    [
      "[a|an] {years} {programs}",
      "[a|an] {students} (in|within|enrolled in|with) {namedProgram}",
      "{students} {programs}",
    ],
    (found) =>
      joined("all", [
        found.students ?? { kind: "standing", ...found.years, ...placeOf(found) },
        found.programs ?? found.namedProgram,
      ]),
    { cost: -1 },
  ),
  rule(
    "studentsOfField",
    ["[a|an] {names} {students}", "[a|an] {years} {names} (student|students)", "[a|an] {students} in {names}"],
    studentsOfField,
    { cost: 1 },
  ),
  rule(
    "studentsOfField",
    "[a|an] {names} (student|students)",
    ({ names }) => namesOnly(names, (name) => DEGREE.test(name)) && names,
    { cost: 1 },
  ),
  rule(
    "studentsOfField",
    [
      "[a|an] {names} {years} [student|students] (or|and) {students}",
      "[a|an] {years} [student|students] (or|and) {students} in {names}",
    ],
    refuseSharedField,
  ),
  rule("group", "{studentsOfField}", ({ studentsOfField }) => studentsOfField),
  rule("operand", "{studentsOfField}", ({ studentsOfField }) => studentsOfField, { cost: 2 }),
  rule("nextGroup", "{joint} [to] {group}", ({ joint, group }) => ({ ...joint, group }), { cost: 2 }),
  greedy("groups", "{group} {nextGroup}*", admitted, { isWhole: isOfOneKind }),

  rule("operand", "[[[students] must] have|must be of] {admitted}", ({ admitted }) => admitted),
  greedy("operand", "{admitted} or {admitted} in [the] ({fullName}|{name}|{names})", (found) =>
    refusal(
      found,
      "the program may be asked of both standings, or of the last",
      'put the standings in parentheses, and go on with "and Art majors"',
    ),
  ),
  greedy("operand", "{admitted} in [the] ({fullName}|{name}) [program|major] [only]", (found, { lexicon }) => {
    const name = found.fullName ?? found.name;
    const isVague = lexicon.isTitle(/.*(?:,| and) (.*)$/.exec(name)?.[1] ?? "") || name.includes(",");
    const field: Requirement = isVague
      ? refusal(found, "it is not clear where the program's name ends", "put it in quotes")
      : { kind: "program", names: [name], ...placeOf(found) };
    return joined("all", [found.admitted, field]);
  }),
  greedy(
    "operand",
    "{admitted} in {names}",
    ({ admitted, names }) =>
      leavesOf(names).every((leaf) => leaf.kind === "program" && /\d/.test(leaf.names.join())) &&
      joined("all", [admitted, names]),
    { cost: -0.5 },
  ),
  rule("operand", "{programs} [only]", (found, context) => {
    const group = programsWithoutLeadIn(found, context);
    return group && (hasWord(found, "only") ? restrictedTo(group, found) : group);
  }),
  // "Jr or Sr Art major"
  rule(
    "operand",
    "[a|an] {years} {programs}",
    (found) =>
      joined("all", [widened({ kind: "standing", ...found.years, isStated: true, ...placeOf(found) }), found.programs]),
    { cost: 1 },
  ),
  // Without "only", "junior or senior" is a least standing, as "junior standing" is.
  rule(
    "operand",
    "{students}",
    (found) =>
      found.students.kind === "standing" && found.words.some(({ key }) => /s$|men$/.test(key))
        ? found.students
        : widened({ ...found.students, isStated: true } as Requirement),
    { cost: 1 },
  ),
  greedy(
    "operand",
    [
      `[${THIS_COURSE}] ((restricted|limited|open only|only open|available only|only available) to|reserved for) {groups} [only]`,
      `[${THIS_COURSE}] only [open|available] for {groups}`,
      // "Open to juniors" may only be an invitation, so it takes an "only".
      `[[${THIS_COURSE}] open to|for] {groups} only`,
      `only {groups} (may|can|are (eligible|permitted|allowed) to) (${ENROLL}) [in {own}]`,
    ],
    (found) => restrictedTo(found.groups, found),
    { cost: 0.5 },
  ),
  rule(
    "operand",
    `[${THIS_COURSE}] open to [${WHO_ARE}] {admitted}`,
    ({ admitted, words }) => words.at(-1)?.key === "only" && admitted,
  ),
  rule("operand", "{group} only", (found) => hasWord(found, "students") && restrictedTo(found.group, found), {
    cost: 1,
  }),
  rule(
    "statement",
    `[${THIS_COURSE}] (restricted|limited|open only) to {groups} [only] [,] except (by|with) {approvals}`,
    (found) => joined("any", [restrictedTo(found.groups, found), found.approvals]),
  ),
  rule("statement", `[${THIS_COURSE}] open to {groups} (,|;|.) [and|or] ${OTHERS} {approvals}`, (found) =>
    joined("any", [found.groups, found.approvals]),
  ),
  greedy("operand", "[students] must be [enrolled|registered] [in|as] {groups}", (found) =>
    withLeaves(restrictedTo(found.groups, found), (leaf) => ({ ...leaf, isGroup: false })),
  ),
  greedy(
    "operand",
    `([${THIS_COURSE}] (not (open|available)|closed) to|[students] ((must|may) not|cannot) be [enrolled] [in]) {group} {nextGroup}*`,
    (found) => {
      const later = found.all.nextGroup ?? [];
      // "Not open to Art majors, junior standing" asks for the standing.
      const isClear = later.every(({ word, group }) => word === "or" || !("isStated" in group));
      const groups = [found.group, ...later.map(({ group }) => group)];
      if (!isClear || !groups.every(isAudience) || hasWord(found, "only")) return undefined;
      const parts = groups.map((group): Requirement => ({ kind: "not", parts: [group], ...placeOf(found) }));
      return joined("all", parts);
    },
  ),
];
