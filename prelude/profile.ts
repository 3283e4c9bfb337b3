// Questions about the student rather than their courses.
import {
  approversOf,
  checkKeys,
  codeOf,
  describe,
  examsOf,
  isOptions,
  nameOf,
  programsOf,
  tooMany,
  yearsOf,
} from "./arguments.ts";
import { ask, RuleError } from "./host.ts";
import { freezeDeeply } from "./lockdown.ts";
import { type Profile, STANDINGS, TotalField } from "./protocol.ts";
import { checkedCode, checkedCourse, creditTotal, isRecent, oncePerRecord, profileId, record, run } from "./record.ts";
import { credits, exact, knownCredits } from "./totals.ts";

let profiles: Profile[] = [];

/** Profiles are numbered anew in each batch. */
export function forgetProfiles(): void {
  profiles = [];
}

export function profile(): Profile {
  profiles[profileId] ??= ask("profile", profileId);
  return profiles[profileId];
}

/** Attributes that refuse to be missing where the student's table has them, and nobody declared them. */
const watched = (attributes: object): object => {
  const check = (key: string | symbol): unknown =>
    typeof key === "string" && !(key in attributes) && ask("attribute", record, key.slice(0, 200));
  return new Proxy(attributes, {
    get: (target, key) => check(key) || target[key as keyof object],
    has: (target, key) => !!check(key) || key in target,
  });
};

export const student = oncePerRecord(() => {
  const { hasUnread, ...data } = ask("student", record);
  freezeDeeply(Object.values(data));
  return Object.freeze(hasUnread ? { ...data, attributes: watched(data.attributes) } : data);
});

export function registration(): object {
  const { section, part } = profile();
  return Object.freeze({ course: codeOf(checkedCode) || undefined, section, part });
}

function score(exam: unknown, extra?: unknown): number | undefined {
  if (typeof extra === "string") tooMany("score");
  if (isOptions(extra)) checkKeys(extra, "withinYears");
  const [names, years] = [examsOf(exam), isOptions(extra) ? yearsOf(extra) : undefined];
  return profile().scores.find(
    ([taken, , yearsAgo]) => names.includes(taken) && (years === undefined || isRecent(yearsAgo, years)),
  )?.[1];
}

/** The names that `inProgram` was given, and the `as` that may follow them. */
export function programArguments(given: unknown[]): [names: unknown[], as?: unknown] {
  const last = given.at(-1);
  if (!isOptions(last)) return [Array.from(given.flat())];
  checkKeys(last, "as");
  if (last.as === "major" || last.as === "minor") return [given.slice(0, -1).flat(), last.as];
  throw new RuleError(`expected "major" or "minor", but got ${describe(last.as)}`, 'write { as: "major" }');
}

function inProgram(...given: unknown[]): boolean {
  const [names, as] = programArguments(given);
  const { programs, minors } = profile();
  let isIn = false;
  // Every name is looked at, so that a wrong one is an error for every student.
  for (const name of names)
    for (const key of programsOf(name))
      isIn ||= (as !== "minor" && programs.includes(key)) || (as !== "major" && minors.includes(key));
  return isIn;
}

function standing(level: unknown, extra?: unknown): boolean {
  if (typeof extra === "string") tooMany("standing");
  const rank = (STANDINGS as readonly string[]).indexOf(nameOf(level));
  if (rank < 0) throw new RuleError(`${describe(level)} is not a standing`, `use one of ${STANDINGS.join(", ")}`);
  const { standing: stated, standingCredits } = profile();
  if (stated !== undefined) return stated >= rank;
  if (rank >= standingCredits.length) return false;
  const needed = standingCredits[rank];
  const earned = creditTotal(TotalField.Earned);
  // Missing credits matter only where the known ones fall short.
  if (Number.isNaN(earned + creditTotal(TotalField.InProgress)) && knownCredits() >= needed) return true;
  return exact(earned) >= needed || credits() >= needed;
}

function approved(by: unknown, extra?: unknown): boolean {
  if (typeof extra === "string") tooMany("approved");
  const names = approversOf(by);
  if (profile().approvals.some(([course, giver]) => course === checkedCourse && names.includes(giver))) return true;
  run.metApproval = true;
  return run.assumeApproved;
}

export const profileFunctions = { score, inProgram, standing, approved };
