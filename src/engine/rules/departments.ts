import { lazy, memo } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { didYouMean, quote } from "../../base/words.ts";
import { courseKey, partsOf, subjectKey, tidyCode } from "../../records/university/course-code.ts";
import type { Course } from "../../records/university/university.ts";
import type { FolderFile } from "./layout.ts";

/** Which department each course is in. */
export class Departments {
  /** The path of a rule file, by its course's key and by its subject's. */
  private readonly rules: () => Record<"byKey" | "bySubject", Map<string, string>>;

  constructor(files: FolderFile[]) {
    this.rules = lazy(() => {
      const ruled = files.flatMap(({ path, role }) => (role.kind === "rule" ? { path, code: role.code } : []));
      const inFolders = ruled.filter(({ path }) => path.includes("/"));
      return {
        byKey: new Map(ruled.toReversed().map(({ path, code }) => [courseKey(code), path])),
        bySubject: new Map(inFolders.map(({ path, code }) => [subjectKey(partsOf(tidyCode(code)).subject), path])),
      };
    });
  }

  /** The top folder that has the course's rule, or its subject's rules; or else the subject itself. */
  readonly of = memo((course: Course): string => {
    const { subject } = partsOf(course.code);
    const path = this.rules().byKey.get(course.key) ?? this.rules().bySubject.get(subjectKey(subject));
    return path?.includes("/") ? path.slice(0, path.indexOf("/")) : subject;
  });

  /** A test of whether a course is in one of these departments, each named by its folder or by a subject. */
  matcher(names: string[], among: Course[]): (course: Course) => boolean {
    const namesOf = (course: Course): string[] => [this.of(course), partsOf(course.code).subject];
    const known = new Set(among.flatMap(namesOf));
    const unknown = names.find((name) => ![...known].some((each) => subjectKey(each) === subjectKey(name)));
    if (unknown !== undefined)
      refuse(
        `there is no department ${quote(unknown)}`,
        didYouMean(unknown, known) ?? "name a folder of rules, or a subject",
      );
    const wanted = new Set(names.map(subjectKey));
    return memo((course) => namesOf(course).some((name) => wanted.has(subjectKey(name))));
  }
}
