import { outcomeOf, PrereqError } from "../../../base/problem.ts";
import type { OpenFolder } from "../../../engine/rules/open-folder.ts";
import { LARGEST_RULE } from "../../../engine/rules/rule.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { checkSize } from "../../../records/input/file.ts";
import { editedPaths, knownCourse, termOf, versionOf } from "../course.ts";
import { type Draft, withDraft } from "../draft.ts";
import { HttpRefusal } from "../requests.ts";

export interface Saved {
  file: string;
  version: string;
}

export function saveRule(
  folder: OpenFolder,
  rulebook: Rulebook,
  request: Draft & { course: string; term?: string | null; version: string },
): Saved {
  const course = knownCourse(rulebook, request.course);
  const term = termOf(rulebook, request.term) ?? rulebook.termsOf(course).at(-1);
  const edited = editedPaths(rulebook, course, term);
  const [replaced, ...clashing] = edited;
  const [drafted, file] = withDraft(rulebook, course, term, request);
  checkSize(file, Buffer.byteLength(request.text), LARGEST_RULE);
  const [before, after] = [rulebook, drafted].map((each) => outcomeOf(() => each.ruleFor(course, term)));
  // A rule that is broken already may be mended a step at a time.
  if (after instanceof PrereqError && !(before instanceof PrereqError)) throw new HttpRefusal(422, after.problems);
  if (before instanceof PrereqError && clashing.length > 0) throw new HttpRefusal(422, before.problems);
  const old = replaced === undefined ? undefined : outcomeOf(() => rulebook.folder.read(replaced, LARGEST_RULE));
  if (versionOf(rulebook, edited) !== request.version)
    throw new HttpRefusal(409, {
      file: replaced ?? file,
      message: `the rule of ${course.code} changed since it was opened, so nothing was saved`,
      hint: "read it as it is now, and save again",
    });

  if (old instanceof PrereqError) throw new HttpRefusal(422, old.problems);
  folder.save([{ path: file, from: replaced, before: old?.bytes, after: request.text }]);
  return { file, version: versionOf(drafted, [file]) };
}
