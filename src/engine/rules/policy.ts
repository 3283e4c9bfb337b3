// A policy must hold as well as a course's own rule. One that went unseen would admit students, so a file that may have
// been meant as a policy counts as one, and is an error until it is mended.
import { groupBy } from "../../base/collections.ts";
import { outcomeOf, PrereqError, refuse } from "../../base/problem.ts";
import type { InputFile } from "../../records/input/file.ts";
import { sourceOf } from "../../records/input/text.ts";
import { isCourseCode } from "../../records/university/course-code.ts";
import type { University } from "../../records/university/university.ts";
import type { ScriptContext } from "../prepass/vet.ts";
import type { Folder } from "./folder.ts";
import { type HeadedScript, readHeaded } from "./headed-script.ts";
import { type FolderFile, hasRuleEnding, policyReachOf, roleOf } from "./layout.ts";
import { LARGEST_RULE } from "./rule.ts";

export interface Policy extends HeadedScript {
  /** Without these, it is for every section. */
  sections?: string[];
}

export function readPolicy(file: InputFile, context: ScriptContext): Policy {
  const { name } = file;
  if (!name.endsWith(".js"))
    refuse(
      "this file is among the policies, and is not a script",
      "give a policy a name that ends in .js, and move a course's rule out of this folder",
      { file: name },
    );
  const { own, ...script } = readHeaded("policy", file, context);
  const isMisplaced = policyReachOf(name) === undefined;
  const misplaced = (): never =>
    refuse("this policy is not in a policies folder", "move it into one", script.place([]));
  return { ...script, sections: own, rule: isMisplaced ? misplaced : script.rule };
}

const HEADING = /^\s*policy\s*\(\s*\{\s*(\/[/*]|["'\w])/m;
const COMMENTS = /\/\/.*|\/\*[\s\S]*?(\*\/|$)/g;

function hasHeading(folder: Folder, { path, role }: FolderFile): boolean {
  const source = path.endsWith(".js") && outcomeOf(() => sourceOf(folder.read(path, LARGEST_RULE)));
  if (!source || source instanceof PrereqError) return false;
  const at = source.text.search(HEADING);
  // Further down an exception or a shared file, it is a call of the author's own function.
  const mustBeFirst = role.kind === "exception" || role.kind === "shared";
  return at >= 0 && !(mustBeFirst && source.text.slice(0, at).replace(COMMENTS, "").trim());
}

/** `rule-1.js` has the shape of a code too. */
function isRuleOfCourse({ role }: FolderFile, university: University): boolean {
  if (role.kind !== "rule") return false;
  const isListed = !!university.lookUp(role.code)?.listed;
  return isListed || (isCourseCode(role.code) && (university.catalog.size === 0 || !/\p{Ll}/u.test(role.code)));
}

/** Each file with what it is for. A `policies` folder that has courses' rules and no heading is a department. */
export function filesIn(folder: Folder, university: University): FolderFile[] {
  const files = folder.paths.map((path): FolderFile => ({ path, role: roleOf(path) }));
  const isCopy = (path: string): boolean =>
    folder.paths.some((other) => other.endsWith(".js") && other !== path && path.startsWith(other));
  const mayBePolicy = ({ path, role }: FolderFile): boolean =>
    role.kind === "rule" || (role.kind === "stray" && hasRuleEnding(path) && !isCopy(path));

  for (const [reach, own] of groupBy(files, ({ path }) => policyReachOf(path))) {
    const isHeaded = (file: FolderFile): boolean => hasHeading(folder, file);
    const scripts = own.filter(reach === undefined ? ({ path }) => path.endsWith(".js") : mayBePolicy);
    const isDepartment =
      reach === undefined || (scripts.some((file) => isRuleOfCourse(file, university)) && !scripts.some(isHeaded));
    const policies = isDepartment
      ? scripts.filter((file) => !isRuleOfCourse(file, university) && isHeaded(file))
      : scripts;
    for (const file of policies) file.role = { kind: "policy" };
  }
  return files;
}
