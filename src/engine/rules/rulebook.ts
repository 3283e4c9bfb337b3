import { distinctBy, groupBy, lazy, memo } from "../../base/collections.ts";
import { outcomeOf, PrereqError, type Problem, refuse, remembering } from "../../base/problem.ts";
import { didYouMean } from "../../base/words.ts";
import { courseKey, isCourseCode, shownCode } from "../../records/university/course-code.ts";
import { selects } from "../../records/university/selector.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import { addCourse, joinedReads, type RuleReads } from "../prepass/reads.ts";
import { Compiler } from "./compiler.ts";
import { Departments } from "./departments.ts";
import type { Exception } from "./exception.ts";
import { nameFor } from "./file-name.ts";
import { type Folder, recalled, reused } from "./folder.ts";
import type { HeadedScript } from "./headed-script.ts";
import type { FolderFile } from "./layout.ts";
import { policyReachOf, type Role, reachOf } from "./layout.ts";
import { Namesakes } from "./misnamed-files.ts";
import { filesIn, type Policy } from "./policy.ts";
import { policyHint } from "./policy-names.ts";
import type { Rule } from "./rule.ts";
import { readUniversity } from "./university.ts";
import { misdated, stretchesFrom, type Version, versionFor, versionsIn } from "./versions.ts";

/** Of the scripts that decide a course. Its own are its rule and its exceptions. */
export type ScriptGroup = "own" | "policies" | "all";

const isRule = (file: FolderFile): boolean => file.role.kind === "rule" && !misdated(file);

const ruledCode = (file: FolderFile): string | undefined =>
  (misdated(file) ?? (file.role.kind === "rule" ? file.role : undefined))?.code;

/** A rules folder. Nothing but the settings and the catalog is read until a course needs it. */
export class Rulebook {
  readonly folder: Folder;
  readonly university: University;
  readonly files: FolderFile[];
  readonly compiler: Compiler;
  readonly departments: Departments;
  /** By course key: its rules, and the stray files that seem meant as dated ones. */
  private readonly ruleFiles: Map<string | undefined, FolderFile[]>;

  constructor(folder: Folder, university: University) {
    this.folder = folder;
    this.university = university;
    this.files = filesIn(folder, university);
    this.compiler = new Compiler(folder, university, this);
    this.departments = new Departments(this.files);
    this.ruleFiles = groupBy(this.files, (file) => {
      const code = ruledCode(file);
      return code && courseKey(code);
    });
  }

  static async open(folder: Folder): Promise<Rulebook> {
    return new Rulebook(folder, await readUniversity(folder));
  }

  /** The courses that the catalog lists or that have a rule. */
  courses(): Course[] {
    return [...this.allCourses()];
  }

  private readonly allCourses = lazy((): Course[] => {
    const { folder, university } = this;
    const work = (): Course[] => {
      const ruled = this.files.flatMap(({ role }) =>
        role.kind === "rule" && isCourseCode(role.code) ? [role.code] : [],
      );
      return distinctBy([...university.codes(), ...ruled].map(university.course), ({ key }) => key);
    };
    return reused(folder, "courses", "", () => ({ values: [university, this.pathsOf("rule").join("\0")] }), work);
  });

  /** The courses that have a rule, and for which one of these files is that rule or seems meant as a dated one. */
  coursesRuledBy(isAmong: (path: string) => boolean): Course[] {
    const codes = this.files.flatMap((file) => (isAmong(file.path) && ruledCode(file)) || []);
    if (codes.length === 0) return [];
    const identities = new Set(codes.map((code) => this.find(code)?.identity));
    return this.allCourses().filter(
      (course) =>
        identities.has(course.identity) &&
        this.hasRuleFile(course) &&
        this.filesFor(course).some(({ path }) => isAmong(path)),
    );
  }

  /** The course that a user asks about, spelled as the catalog or else its rule file spells it. */
  readonly course = remembering((code: string): Course => {
    const role = this.ruleFiles.get(courseKey(code))?.find(isRule)?.role;
    return this.university.course(role?.kind === "rule" ? shownCode(role.code) : code);
  });

  /** The same, or `undefined` for text that is no code. */
  readonly find = memo((code: string): Course | undefined => this.university.lookUp(code) && this.course(code));

  /** The same, refusing a course whose rule is missing or broken. */
  decidable(code: string, term: Term | undefined): Course {
    const course = this.course(code);
    this.ruleFor(course, term);
    return course;
  }

  /** The course's own files, or else those of its equivalents. */
  private filesFor(course: Course): FolderFile[] {
    const own = this.ruleFiles.get(course.key) ?? [];
    return own.some(isRule)
      ? own
      : this.university.equivalents(course).flatMap(({ key }) => this.ruleFiles.get(key) ?? []);
  }

  /** Its rule files, whatever their terms. */
  pathsFor(course: Course): string[] {
    return this.filesFor(course)
      .filter(isRule)
      .map(({ path }) => path);
  }

  hasRuleFile(course: Course): boolean {
    return this.pathsFor(course).length > 0;
  }

  /** Whether the catalog lists the course, or it has a rule file. */
  offers(course: Course): boolean {
    return course.listed || this.hasRuleFile(course);
  }

  private readonly namedAfter = lazy(() =>
    recalled(this.folder, "/namesakes", this.pathsOf("policy").join("\0"), () => {
      const namesakes = new Namesakes(this.university);
      const pairs = this.files.flatMap((file) => [...new Set(namesakes.of(file))].map((key) => ({ key, file })));
      return groupBy(pairs, ({ key }) => key);
    }),
  );

  /** The files that may have been meant as the rule of a course that has none. */
  misnamedRules(course: Course): Problem[] {
    if (this.hasRuleFile(course)) return [];
    const isException = ({ path, role }: FolderFile): boolean =>
      role.kind === "exception" && !(outcomeOf(() => this.compiler.exceptionAt(path)) instanceof PrereqError);
    const name = nameFor(course.code);
    const renameHint = (role: Role): string =>
      role.kind === "rule"
        ? `${policyHint(role.code) ?? `name it ${name}.prereq or ${name}.js`}; if it is another course's, list that one in catalog.csv`
        : `name it ${name}.prereq or ${name}.js`;
    return this.university
      .equivalents(course)
      .flatMap(({ key }) => this.namedAfter().get(key) ?? [])
      .filter(({ file }) => !isException(file))
      .map(({ file: { path, role } }) => ({
        message: `this file is not read as the rule of ${course.code}`,
        file: path,
        hint:
          reachOf(path) === undefined
            ? renameHint(role)
            : "move a rule out of the exceptions folder; an exception is a .js file that begins with exception({ … })",
      }));
  }

  /** The course's rules over time. A listed course that is open to all has none. */
  readonly versionsOf = remembering((course: Course): Version[] => {
    if (this.hasRuleFile(course)) return versionsIn(this.filesFor(course), course, this.university.settings.terms);

    // A course must not be open to all because its rule went unnoticed.
    const [misnamed] = this.misnamedRules(course);
    if (misnamed) throw new PrereqError(misnamed);
    const [unseen] = this.folder.unseen;
    if (unseen)
      throw new PrereqError({
        ...unseen,
        message: `${unseen.message}, so the rule of ${course.code} may have been missed`,
      });
    if (this.university.equivalents(course).some(({ listed }) => listed)) return [];
    const known = this.courses().map(({ code }) => code);
    return refuse(
      `${course.code} has no rule, and is not in the catalog`,
      didYouMean(course.code, known) ?? "write its rule, or list it in catalog.csv",
    );
  });

  pathIn(course: Course, term: Term | undefined): string | undefined {
    return versionFor(this.versionsOf(course), course, term)?.path;
  }

  /** The course's rule in a term, or `undefined` for a listed course that is open to all. */
  ruleFor(course: Course, term: Term | undefined): Rule | undefined {
    const path = this.pathIn(course, term);
    return path === undefined ? undefined : this.compiler.ruleAt(path);
  }

  /** Whether the course has rules only for later terms. */
  isTooEarly(course: Course, term: Term | undefined): boolean {
    const versions = outcomeOf(() => this.versionsOf(course));
    return !!term && Array.isArray(versions) && term.index < (versions[0]?.from?.index ?? -Infinity);
  }

  /** The terms, in order, in which a rule of the course starts, and with `ofHeaded` an exception or a policy starts or has ended. */
  changesOf(course: Course, ofHeaded: boolean): Term[] {
    const versions = outcomeOf(() => this.versionsOf(course));
    const starts = [
      ...(Array.isArray(versions) ? versions.map(({ from }) => from?.index) : []),
      ...(ofHeaded ? this.headedFor(course) : []).flatMap((each) =>
        each instanceof PrereqError ? [] : [each.from?.index, each.until && each.until.index + 1],
      ),
    ];
    const indexes = new Set(starts.filter((index) => index !== undefined));
    return [...indexes].sort((a, b) => a - b).map((index) => this.university.settings.terms.at(index));
  }

  /** A term for each of the course's rules, oldest first. A course that has only one needs none. */
  termsOf(course: Course): (Term | undefined)[] {
    const versions = outcomeOf(() => this.versionsOf(course));
    if (versions instanceof PrereqError || versions.length < 2) return [undefined];
    return stretchesFrom(this.changesOf(course, false), this.university.settings.terms).slice(-versions.length);
  }

  /** The course's rules in all terms, and the conditions of its exceptions and policies, of those that work. */
  scriptsFor(course: Course, group: ScriptGroup = "all"): Rule[] {
    const terms = group === "policies" ? [] : this.termsOf(course);
    const rules = terms.map((term) => outcomeOf(() => this.ruleFor(course, term)));
    const headed = [
      ...(group === "policies" ? [] : this.exceptionsFor(course)),
      ...(group === "own" ? [] : this.policiesFor(course)),
    ].flatMap((each) => (each instanceof PrereqError ? [] : outcomeOf(each.rule)));
    return [...rules, ...headed].flatMap((script) => (!script || script instanceof PrereqError ? [] : script));
  }

  /** All that those scripts can look at, with the courses that can stand in for the ones that they name. */
  readsFor(course: Course, group: ScriptGroup = "all"): RuleReads {
    const { university } = this;
    const reads = joinedReads(this.scriptsFor(course, group).map((script) => script.reads()));
    if (reads.others.delete("own course")) addCourse(reads, course.identity, Infinity);
    const standIns = [...reads.courses.keys()].flatMap((identity) => university.standInsFor({ identity }).flat());
    for (const { identity } of standIns) addCourse(reads, identity, Infinity);
    if (group !== "policies" && university.settings.overrides.length > 0) reads.others.add("approvals");
    const bySection = this.policiesFor(course).some((policy) => "sections" in policy && policy.sections);
    if (group !== "own" && bySection) reads.others.add("section");
    return reads;
  }

  readonly pathsOf = memo((kind: Role["kind"]): string[] =>
    this.files.filter(({ role }) => role.kind === kind).map(({ path }) => path),
  );

  /** Whether a course's rule lies under the folder that holds a file's `exceptions` or `policies` folder. */
  isWithinReach(file: string, course: Course): boolean {
    const reach = reachOf(file) ?? policyReachOf(file) ?? "";
    return reach === "" || this.pathsFor(course).some((path) => path.startsWith(reach));
  }

  /** One whose heading cannot be read may be for any course in its reach. */
  private reaching<Script extends HeadedScript>(
    course: Course,
    paths: string[],
    read: (path: string) => Script,
  ): (Script | PrereqError)[] {
    return paths
      .filter((path) => this.isWithinReach(path, course))
      .map((path) => outcomeOf(() => read(path)))
      .filter(
        (script) =>
          script instanceof PrereqError ||
          script.courses.some((selector) => selects(selector, course, this.university)),
      );
  }

  /** The exceptions for a course, whatever their dates. */
  readonly exceptionsFor = memo((course: Course): (Exception | PrereqError)[] =>
    this.reaching(course, this.pathsOf("exception"), this.compiler.exceptionAt),
  );

  /** The policies for a course, whatever their dates and sections. A folder of them that cannot be read is a broken one. */
  readonly policiesFor = memo((course: Course): (Policy | PrereqError)[] => [
    ...this.reaching(course, this.pathsOf("policy"), this.compiler.policyAt),
    ...this.folder.unseen
      .filter(({ file }) => policyReachOf(`${file}/`) !== undefined && this.isWithinReach(`${file}/`, course))
      .map(
        (problem) => new PrereqError({ ...problem, message: `${problem.message}, so a policy may have been missed` }),
      ),
  ]);

  private headedFor(course: Course): (HeadedScript | PrereqError)[] {
    return [...this.exceptionsFor(course), ...this.policiesFor(course)];
  }
}
