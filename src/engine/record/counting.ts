// How a finished attempt counts: whether it is a pass, earns credits and is in the GPA. This is decided nowhere else.
// What a row says of itself comes first. The setting `repeats` decides the rest.
import { EntryKind } from "../../../prelude/protocol.ts";
import { RepeatMark } from "../../records/transcript/repeat-code.ts";
import type { Attempt } from "../../records/transcript/student.ts";
import type { Settings } from "../../records/university/settings.ts";
import { isFinal, type RecordEntry } from "./entry.ts";
import { byTime, isOvertaken } from "./timing.ts";

export type Attempted = RecordEntry & { attempt: Attempt };

/** What a row says of itself. What it does not say is `undefined`. */
interface Claim {
  inGpa?: boolean;
  earnsCredits?: boolean;
  /** It is a pass if its grade is one, whatever other attempts there are. */
  standsAlone?: boolean;
}

const NO_CLAIM: Claim = {};

/** Where two columns disagree, no wins. */
const agreed = (...answers: (boolean | undefined)[]): boolean | undefined =>
  answers.includes(false) ? false : answers.find(Boolean);

function claimOf(attempt: Attempt): Claim {
  if (!attempt.details) return NO_CLAIM;
  const { repeat, inGpa: flag, earnsCredit, gpaCredits } = attempt.details;
  const isMarked = repeat === RepeatMark.Included || repeat === RepeatMark.OnlyInGpa;
  const inGpa = agreed(flag, isMarked || undefined, gpaCredits === undefined ? undefined : gpaCredits > 0);
  const earnsCredits = agreed(earnsCredit, isMarked ? repeat === RepeatMark.Included : undefined);
  return { inGpa, earnsCredits, standsAlone: earnsCredits !== undefined || inGpa === false };
}

/** Whether the registrar has struck an attempt out. Until it has a grade, its flags may only be waiting for one. */
export function isExcluded(attempt: Attempt): boolean {
  const repeat = attempt.details?.repeat;
  if (!repeat || repeat === RepeatMark.Excluded) return !!repeat;
  const { inGpa, earnsCredits } = claimOf(attempt);
  return isFinal(attempt.grade) && inGpa === false && earnsCredits === false;
}

export const isMarkedOutOfGpa = (attempt: Attempt): boolean => claimOf(attempt).inGpa === false;

export const merit = ({ grade }: Attempt): number => (grade.earnsCredit ? 1e6 : 0) + (grade.points ?? -1);

const detailsText = ({ title, details }: Attempt): string => JSON.stringify([title, details]);

/** Worst first. Beyond the grade and the term, it is there so that no tie is left to the order of rows. */
export const byMerit = (a: Attempt, b: Attempt): number =>
  merit(a) - merit(b) ||
  byTime(a, b) ||
  Number(a.grade.kind === "scored") - Number(b.grade.kind === "scored") ||
  (a.credits ?? a.course.credits ?? -1) - (b.credits ?? b.course.credits ?? -1) ||
  a.grade.name.localeCompare(b.grade.name) ||
  detailsText(a).localeCompare(detailsText(b));

const counts = ({ attempt }: Attempted): boolean => isFinal(attempt.grade) && !isExcluded(attempt);

/** The entry of a course's only try, if it counts at all. Most courses have one, so this is `sifted` without its lists. */
export function counted(only: Attempted): RecordEntry | undefined {
  if (only.kind === EntryKind.InProgress) return isExcluded(only.attempt) ? undefined : only;
  if (!counts(only)) return undefined;
  const { inGpa = true, earnsCredits = true } = claimOf(only.attempt);
  only.inGpa = inGpa && only.attempt.grade.kind === "scored";
  if (!earnsCredits) only.isCreditless = true;
  return only;
}

/** What becomes of several tries at one course. */
export function sifted(tries: Attempted[], { repeats }: Settings): RecordEntry[] {
  const { times } = (tries[0] as Attempted).course;
  const history = tries.map(({ attempt }) => attempt);
  const open = tries.filter(
    ({ kind, attempt }) => kind === EntryKind.InProgress && !isExcluded(attempt) && !isOvertaken(attempt, history),
  );
  const order = repeats === "latest" ? byTime : byMerit;
  const ranked = tries
    .filter(counts)
    .sort((a, b) => order(a.attempt, b.attempt))
    .reverse()
    .map((entry) => ({ entry, grade: entry.attempt.grade, ...claimOf(entry.attempt) }));

  // A row that says that it is not the one that counts takes no other row's place.
  const standing = ranked.filter(({ earnsCredits }) => earnsCredits !== false).slice(0, times);
  const averaged = ranked
    .filter(
      ({ grade, inGpa, earnsCredits }) =>
        grade.kind !== "transfer" && (inGpa === undefined || (inGpa && earnsCredits !== false)),
    )
    .slice(0, repeats === "all" ? Infinity : times);
  const claiming = ranked.filter(({ grade, earnsCredits }) => earnsCredits && grade.earnsCredit);
  const credited = [
    ...claiming,
    ...standing.filter(({ earnsCredits }) => earnsCredits === undefined).slice(0, Math.max(0, times - claiming.length)),
  ];
  // Under `latest`, a retake will replace the grade even if it is failed.
  const replaced = repeats === "latest" ? standing.slice(Math.max(0, times - open.length)) : [];

  const finished = ranked.flatMap((row): RecordEntry[] => {
    const { entry, grade } = row;
    const inGpa = grade.kind === "scored" && (row.inGpa ?? averaged.includes(row));
    if (row.standsAlone || standing.includes(row)) {
      const yieldsTo = replaced.includes(row) ? "retake" : undefined;
      const isCreditless = !credited.includes(row);
      return [{ ...entry, inGpa, isCreditless, yieldsTo, times: Math.max(times, claiming.length) }];
    }
    const spare = repeats !== "latest" && grade.earnsCredit ? [{ ...entry, kind: EntryKind.Spare }] : [];
    return inGpa || averaged.includes(row) ? [{ ...entry, inGpa, yieldsTo: "another attempt" }, ...spare] : spare;
  });
  return [...finished, ...open];
}
