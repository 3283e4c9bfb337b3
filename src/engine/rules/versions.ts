// A course's rules over time. `CS 2@Fall 2027.prereq` holds from that term on, and the undated file before it.
import { at, refuse } from "../../base/problem.ts";
import { listOf } from "../../base/words.ts";
import { courseKey } from "../../records/university/course-code.ts";
import type { Term, Terms } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { datedIn, datedName } from "./file-name.ts";
import { type FolderFile, folderOf, hasRuleEnding, nameOf } from "./layout.ts";

export interface Version {
  path: string;
  /** The first term for which it holds. */
  from?: Term;
}

export const startOf = ({ from }: { from?: Term }): number => from?.index ?? -Infinity;

/** The course and the term that a file seems meant for, if it is not read: `Copy of CS 1@Fall 2027.js`, `CS 1@Fall 2027/rule.js`. */
export function misdated({ path, role }: FolderFile): { code: string; from?: string } | undefined {
  if (!path.includes("@") || (role.kind !== "rule" && role.kind !== "stray")) return undefined;
  const own = role.kind === "stray" ? datedIn(role.meant) : role;
  const code = own.code.replace(/^copy of /i, "");
  if (own.from !== undefined) return role.kind === "stray" || code !== own.code ? { code, from: own.from } : undefined;
  const folder = datedIn(nameOf(folderOf(path).slice(0, -1)));
  return hasRuleEnding(nameOf(path)) && folder.from !== undefined ? folder : undefined;
}

/** Oldest first. A dated file that is not read would leave an older rule in force, so it is refused. */
export function versionsIn(files: FolderFile[], { code }: Course, terms: Terms): Version[] {
  const rules = files.flatMap((file) =>
    file.role.kind === "rule" && !misdated(file) ? { ...file.role, path: file.path } : [],
  );
  const unread = files.find((file) => misdated(file) && !rules.some(({ from }) => from === misdated(file)?.from));
  if (unread) {
    const hint = `name it ${datedName(code, misdated(unread)?.from)}.prereq or .js`;
    refuse(`this file is not read as a rule of ${code}`, hint, { file: unread.path });
  }
  const versions = rules
    .map(
      ({ path, from }): Version => ({
        path,
        from:
          from === undefined
            ? undefined
            : at(
                () => ({ file: path }),
                () => terms.read(from),
              ),
      }),
    )
    .sort((a, b) => startOf(a) - startOf(b) || 0);
  const isOneCourse = new Set(rules.map((rule) => courseKey(rule.code))).size <= 1;
  for (const version of versions) {
    const rivals = versions.filter((other) => !isOneCourse || startOf(other) === startOf(version));
    if (rivals.length > 1)
      refuse(
        `${code} has more than one rule: ${listOf(
          rivals.map(({ path }) => path),
          "and",
        )}`,
        "keep one, and delete the rest",
        { file: version.path },
      );
  }
  return versions;
}

/** The one of a course's versions that holds in a term. */
export function versionFor(versions: Version[], { code }: Course, term: Term | undefined): Version | undefined {
  const [first, second] = versions;
  if (!first || (!second && !(term && first.from))) return first;
  if (!term)
    refuse(`the rule of ${code} changes in ${second?.from?.name}, and no term is given`, "give one with --term", {
      file: second?.path,
    });
  return (
    versions.findLast((version) => startOf(version) <= term.index) ??
    refuse(
      `${code} has no rule for ${term.name}, only from ${first.from?.name} on`,
      "write the earlier rule in a file with no term in its name",
      { file: first.path },
    )
  );
}

/** A term in each of the stretches of time that begin at these terms, and in the one before them all. */
export function stretchesFrom(starts: Term[], terms: Terms): Term[] {
  const indexes = [...new Set(starts.map(({ index }) => index))].sort((a, b) => a - b);
  return [...indexes.slice(0, 1).map((first) => first - 1), ...indexes].map((index) => terms.at(index));
}
