// "junior standing", "seniors", "3rd year or above".
import { STANDINGS } from "../../../prelude/protocol.ts";
import { type Meaning, refusal } from "../requirement.ts";
import { AT_LEAST, type Found, hasWord, isOpenEnded, OR_BETTER, rule, type StandingRange, WHOLE } from "./rule.ts";

const SENIOR = STANDINGS.indexOf("senior");
export const GRADUATE = STANDINGS.indexOf("graduate");

/** "Junior standing" is a minimum, but "freshman or sophomore standing" is a range. */
export const highestAdmitted = ({ from, to }: StandingRange): number =>
  from > 0 && (from === to || to >= SENIOR) ? GRADUATE : to;

const MASTERS = "master's|masters|masters '|master";
const DOCTORAL = "doctoral|phd|ph.d.";

const year = (pattern: string, from: number, to = from): ReturnType<typeof rule> =>
  rule("year", pattern, () => ({ from, to }));

/** Just the years that are named, unless it says "or above". */
function standingOf(found: Found): Meaning & { kind: "standing" } {
  return { kind: "standing", from: found.years.from, to: isOpenEnded(found) ? GRADUATE : found.years.to };
}

/** "junior or senior", which must leave none out between. */
function adjoining({ year: first, all: { nextYear = [] } }: Found): StandingRange | undefined {
  return nextYear.reduce<StandingRange | undefined>(
    (years, next) =>
      years && (next.from === years.to + 1 || next.to === years.from - 1)
        ? { from: Math.min(years.from, next.from), to: Math.max(years.to, next.to) }
        : undefined,
    first,
  );
}

export const YEARS = [
  year("freshman|freshmen|(first|1st) [-] year|year 1", 0),
  year("sophomore|sophomores|soph|(second|2nd) [-] year|year 2", 1),
  year("junior|juniors|jr|(third|3rd) [-] year|year 3", 2),
  year("senior|seniors|sr|(fourth|4th) [-] year|year 4", 3),
  year("graduate|graduates|grad|grads|postgraduate", 4),
  // Either degree alone is less than graduate standing.
  year(`(${MASTERS}) (or|/|and|and / or) (${DOCTORAL})|(${DOCTORAL}) (or|/|and|and / or) (${MASTERS})`, 4),
  year("lower [-] (division|div|level)", 0, 1),
  year("upper [-] (division|div|level|class)|upperclass", 2, 3),
  year("undergraduate|undergraduates|undergrad|undergrads", 0, 3),
  rule("nextYear", "{joint} {year}", ({ year }) => year),
  rule("years", "{year} {nextYear}*", adjoining, WHOLE),
  // "third- or fourth-year"
  rule("years", "(first|second|third|1st|2nd|3rd) [-] (or|and|/) {year}", ({ year, words }) => {
    const from = ["first 1st", "second 2nd", "third 3rd"].findIndex((each) => each.includes(words[0]?.key ?? ""));
    return year.from === from + 1 && { from, to: year.to };
  }),

  // "Junior standing" is juniors alone here, as an exclusion needs it. Rules that admit students widen it.
  rule(
    "standing",
    `[${AT_LEAST}] {years} [${OR_BETTER}] [-] [student|level|class|academic] (standing|status|classification) [[,] (${OR_BETTER})]`,
    standingOf,
  ),
  rule(
    "admitted",
    `year {number} (${OR_BETTER})`,
    ({ number }) => [2, 3, 4].includes(number) && { kind: "standing", from: number - 1, to: GRADUATE },
  ),
  rule("admitted", "{years} (standing|status) or (lower|below)", ({ years }) => ({
    kind: "standing",
    from: 0,
    to: years.to,
  })),
  rule("admitted", "[admission to] {standing} [only]", (found) => {
    const { from, to } = found.standing;
    const isLimited = to < SENIOR && hasWord(found, "only");
    if (to === 0 && !isLimited)
      return refusal(
        found,
        "this has two readings: every student is at least a freshman",
        "write the one that you mean:\n  Restricted to freshmen\n  none",
      );
    return { kind: "standing", from, to: isLimited ? to : highestAdmitted(found.standing) };
  }),
  // "seniors", "graduate students"
  rule("students", [`{years} [[-] level] [student|students] [${OR_BETTER}]`], (found) => {
    const isNoun = found.words.some(({ key }) =>
      /^(students?|freshm[ae]n|sophomores?|juniors?|seniors?|soph|jr|sr|(under)?(graduates|grads?))$/.test(key),
    );
    return isNoun && standingOf(found);
  }),
];
