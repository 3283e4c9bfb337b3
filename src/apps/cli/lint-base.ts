// `lint --base REVISION`
import type { Finding } from "../../authoring/lint/finding.ts";
import { byPlace } from "../../authoring/lint/lint.ts";
import { lostRules, newFindings } from "../../authoring/lint/since.ts";
import { folderAt } from "../../authoring/revision/folder-at.ts";
import { problemsOf, summarize } from "../../base/problem.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { warn } from "./output.ts";
import type { Target } from "./target.ts";

/** What `findingsIn` finds in a folder and did not find at a revision, and the courses that have lost their rules. */
export async function findingsSince(
  revision: string,
  rulebook: Rulebook,
  { root, includes }: Target,
  findingsIn: (rulebook: Rulebook) => Promise<Finding[]>,
): Promise<Finding[]> {
  const folder = folderAt(root, revision);
  const findings = await findingsIn(rulebook);
  try {
    const earlier = await Rulebook.open(folder);
    const lost = lostRules(rulebook, earlier).filter(({ file = "" }) => includes(file));
    const fresh = findings.length > 0 ? newFindings(findings, await findingsIn(earlier)) : [];
    return [...fresh, ...lost].sort(byPlace);
  } catch (error) {
    const cause = summarize(problemsOf(error)[0]);
    warn([`the folder could not be read at ${revision}, so all that is wrong with it is shown: ${cause}`]);
    return findings;
  }
}
