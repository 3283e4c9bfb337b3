import { distinctBy, groupBy, lazy, memo } from "../base/collections.ts";
import { outcomeOf, PrereqError, type Problem, refuse, remembering } from "../base/problem.ts";
import { didYouMean, listOf } from "../base/words.ts";
import { courseKey, isCourseCode, tidyCode } from "../university/course-code.ts";
import { selects } from "../university/selector.ts";
import type { Course, University } from "../university/university.ts";
import { Compiler } from "./compiler.ts";
import { Departments } from "./departments.ts";
import type { Exception } from "./exception.ts";
import { nameFor } from "./file-name.ts";
import type { Folder } from "./folder.ts";
import type { FolderFile } from "./layout.ts";
import { reachOf, roleOf } from "./layout.ts";
import { Namesakes } from "./namesakes.ts";
import type { Rule } from "./rule.ts";
import { readUniversity } from "./university.ts";

/** A rules folder. Nothing but the settings and the catalog is read until a course needs it. */
export class Rulebook {
  readonly folder: Folder;
  readonly university: University;
  readonly files: FolderFile[];
  readonly compiler: Compiler;
  readonly departments: Departments;
  /** By course key. */
  private readonly ruleFiles: Map<string | undefined, FolderFile[]>;

  constructor(folder: Folder, university: University) {
    this.folder = folder;
    this.university = university;
    this.files = folder.paths.map((path) => ({ path, role: roleOf(path) }));
    this.compiler = new Compiler(folder, university, this);
    this.departments = new Departments(this.files);
    this.ruleFiles = groupBy(this.files, ({ role }) => (role.kind === "rule" ? courseKey(role.code) : undefined));
  }

  static async open(folder: Folder): Promise<Rulebook> {
    return new Rulebook(folder, await readUniversity(folder));
  }

  /** The courses that the catalog lists or that have a rule. */
  courses(): Course[] {
    const ruled = this.files.flatMap(({ role }) =>
      role.kind === "rule" && isCourseCode(role.code) ? [role.code] : [],
    );
    const courses = [...this.university.codes(), ...ruled].map(this.university.course);
    return distinctBy(courses, ({ key }) => key);
  }

  /** The course that a user asks about, spelled as the catalog or else its rule file spells it. */
  readonly course = remembering((code: string): Course => {
    const [own] = this.rulePaths(courseKey(code));
    const role = own === undefined ? undefined : roleOf(own);
    return this.university.course(role?.kind === "rule" ? tidyCode(role.code) : code);
  });

  /** The same, or `undefined` for text that is no code. */
  readonly find = memo((code: string): Course | undefined =>
    this.university.catalog.has(courseKey(code)) || isCourseCode(code) ? this.course(code) : undefined,
  );

  /** The same, refusing a course whose rule is missing or broken. */
  decidable(code: string): Course {
    const course = this.course(code);
    this.ruleFor(course);
    return course;
  }

  private rulePaths(key: string): string[] {
    return (this.ruleFiles.get(key) ?? []).map(({ path }) => path);
  }

  /** The course's own rule files, or else those of its equivalents. */
  pathsFor(course: Course): string[] {
    const own = this.rulePaths(course.key);
    return own.length > 0 ? own : this.university.equivalents(course).flatMap(({ key }) => this.rulePaths(key));
  }

  hasRuleFile(course: Course): boolean {
    return this.pathsFor(course).length > 0;
  }

  /** Whether the catalog lists the course, or it has a rule file. */
  offers(course: Course): boolean {
    return course.listed || this.hasRuleFile(course);
  }

  private readonly namedAfter = lazy(() => {
    const namesakes = new Namesakes(this.university);
    const pairs = this.files.flatMap((file) => [...new Set(namesakes.of(file))].map((key) => ({ key, file })));
    return groupBy(pairs, ({ key }) => key);
  });

  /** The files that may have been meant as the rule of a course that has none. */
  misnamedRules(course: Course): Problem[] {
    if (this.hasRuleFile(course)) return [];
    const isException = ({ path, role }: FolderFile): boolean =>
      role.kind === "exception" && !(outcomeOf(() => this.compiler.exceptionAt(path)) instanceof PrereqError);
    const name = nameFor(course.code);
    return this.university
      .equivalents(course)
      .flatMap(({ key }) => this.namedAfter().get(key) ?? [])
      .filter(({ file }) => !isException(file))
      .map(({ file: { path, role } }) => ({
        message: `this file is not read as the rule of ${course.code}`,
        file: path,
        hint:
          reachOf(path) === undefined
            ? `name it ${name}.prereq or ${name}.js${role.kind === "rule" ? "; if it is another course's, list that one in catalog.csv" : ""}`
            : "move a rule out of the exceptions folder; an exception is a .js file that begins with exception({ … })",
      }));
  }

  /** The course's rule, or `undefined` for a listed course that is open to all. */
  readonly ruleFor = remembering((course: Course): Rule | undefined => {
    const [path, ...others] = this.pathsFor(course);
    if (path !== undefined && others.length > 0) {
      refuse(
        `${course.code} has more than one rule: ${listOf([path, ...others], "and")}`,
        "keep one, and delete the rest",
        { file: path },
      );
    }
    if (path !== undefined) return this.compiler.ruleAt(path);

    // A course must not be open to all because its rule went unnoticed.
    const [misnamed] = this.misnamedRules(course);
    if (misnamed) throw new PrereqError(misnamed);
    const [unseen] = this.folder.unseen;
    if (unseen)
      throw new PrereqError({
        ...unseen,
        message: `${unseen.message}, so the rule of ${course.code} may have been missed`,
      });
    if (this.university.equivalents(course).some(({ listed }) => listed)) return undefined;
    const known = this.courses().map(({ code }) => code);
    return refuse(
      `${course.code} has no rule, and is not in the catalog`,
      didYouMean(course.code, known) ?? "write its rule, or list it in catalog.csv",
    );
  });

  /** The course's rule and the conditions of its exceptions, of those that work. */
  scriptsFor(course: Course): Rule[] {
    const exceptions = this.exceptionsFor(course).flatMap((each) =>
      each instanceof PrereqError ? [] : outcomeOf(each.rule),
    );
    return [outcomeOf(() => this.ruleFor(course)), ...exceptions].flatMap((script) =>
      !script || script instanceof PrereqError ? [] : script,
    );
  }

  /** The identities of the only courses that a decision on this one can look at, where those are known. */
  readonly readsFor = memo((course: Course): string[] | undefined => {
    const reads = this.scriptsFor(course).map((script) => script.reads());
    return reads.includes(undefined) ? undefined : reads.flatMap((identities) => [...(identities ?? [])]);
  });

  private readonly exceptionPaths = lazy(() =>
    this.files.filter(({ role }) => role.kind === "exception").map(({ path }) => path),
  );

  /** Whether a course's rule lies under the folder that holds an exception's `exceptions` folder. */
  isWithinReach(exceptionPath: string, course: Course): boolean {
    const reach = reachOf(exceptionPath) ?? "";
    return reach === "" || this.pathsFor(course).some((path) => path.startsWith(reach));
  }

  /**
   * The exceptions for a course, whatever their dates. One whose heading cannot be read may be for any course in its
   * reach.
   */
  readonly exceptionsFor = memo((course: Course): (Exception | PrereqError)[] =>
    this.exceptionPaths()
      .filter((path) => this.isWithinReach(path, course))
      .map((path) => outcomeOf(() => this.compiler.exceptionAt(path)))
      .filter(
        (exception) =>
          exception instanceof PrereqError ||
          exception.courses.some((selector) => selects(selector, course, this.university)),
      ),
  );
}
