// The files of a rules folder that decide nothing. Whoever wrote one may believe that it is enforced.
import { lazy } from "../../base/collections.ts";
import type { Problem } from "../../base/problem.ts";
import { isCourseCode } from "../../records/university/course-code.ts";
import { type FolderFile, hasRuleEnding, nameOf, policyReachOf, reachOf } from "./layout.ts";
import { Namesakes } from "./misnamed-files.ts";
import { policyHint, policyMeantBy } from "./policy-names.ts";
import type { Rulebook } from "./rulebook.ts";

export interface UnusedFile {
  problem: Problem & { file: string };
  /**
   * `misnamed` is surely meant to be read, and `rule-like` may be. An `unlisted` one would be read for a course of its
   * own name, but that name seems to be another course's section or copy, or a range.
   */
  kind: "misnamed" | "rule-like" | "unlisted" | "other";
}

function strayFile(file: string, meant: string): UnusedFile {
  if (reachOf(file) !== undefined) {
    const hint = "if it is meant to admit students, give it a name that ends in .js; if not, move it out";
    return { kind: "misnamed", problem: { message: "this file is not read: an exception is a script", file, hint } };
  }
  const message = "this file is no rule, and is not read";
  if (isCourseCode(meant) || /^_?shared$/i.test(meant)) {
    const hint = policyHint(meant) ?? `name it ${meant}.prereq or ${meant}.js`;
    return { kind: "misnamed", problem: { message, file, hint } };
  }
  const ifPolicy = policyReachOf(file) === undefined ? "" : "if it is a policy, end its name in .js; if not, ";
  const hint = policyHint(meant) ?? `${ifPolicy}move it out of the rules folder, or make it a .md file`;
  return { kind: hasRuleEnding(nameOf(file)) ? "rule-like" : "other", problem: { message, file, hint } };
}

export function unusedFiles(rulebook: Rulebook): UnusedFile[] {
  const { university } = rulebook;
  const namesakes = lazy(() => new Namesakes(university));

  function seemsPolicy(code: string): boolean {
    const meant = policyMeantBy(code);
    const { codeSuffix } = university.settings;
    if (!meant?.section) return !!meant;
    const course = rulebook.find(meant.courses);
    return codeSuffix === "section" || (codeSuffix !== "course" && !!course && rulebook.offers(course));
  }

  function unusedRule(file: FolderFile, code: string): UnusedFile | [] {
    const unused = (kind: UnusedFile["kind"], message: string, hint: string): UnusedFile => ({
      kind,
      problem: { message, file: file.path, hint },
    });
    const course = rulebook.find(code);
    if (!course) {
      const usual = "name a rule after its course; shared declarations go in _shared.js or _shared.prereq";
      return unused("misnamed", "this file's name is no course code, so it is not read", policyHint(code) ?? usual);
    }
    if (university.equivalents(course).some(({ listed }) => listed) || university.standsIn(course)) return [];
    const message = `this file is read only for a course called ${course.code}`;
    const orList = "if that is a course, list it in catalog.csv";
    if (seemsPolicy(code)) return unused("unlisted", message, `${policyHint(code)}; ${orList}`);
    const isCopy = university.catalog.size > 0 && namesakes().of(file).length > 0;
    return isCopy ? unused("unlisted", message, `name a rule after its course alone; ${orList}`) : [];
  }

  return rulebook.files.flatMap((file) => {
    const { path, role } = file;
    if (role.kind === "stray") return strayFile(path, role.meant);
    return role.kind === "rule" ? unusedRule(file, role.code) : [];
  });
}
