import { groupBy, lazy, memo } from "../../base/collections.ts";
import { nameKey, quote } from "../../base/words.ts";
import { courseKey, partsOf, subjectKey, subjectNameKey } from "../../records/university/course-code.ts";
import { type Course, University } from "../../records/university/university.ts";
import { SUBJECT_NAMES } from "./vocabulary.ts";

/** A title's words, without case and punctuation. */
export const titleWords = memo(
  (text: string): readonly string[] =>
    text
      .normalize()
      .toLowerCase()
      .replace(/['’]/g, "")
      .replaceAll("&", " and ")
      .match(/[\p{L}\p{M}\d]+/gu) ?? [],
);

/** The institution's own vocabulary: its subjects, codes and titles. */
export class Lexicon {
  readonly university: University;
  private readonly subjects: Set<string>;
  private readonly courses: Map<string, Course>;
  private readonly byFirstWord: Map<string | undefined, Course[]>;

  /** `courses` are those that the catalog lists or that have a rule. */
  constructor(university: University, courses: Course[]) {
    this.university = university;
    this.subjects = new Set(courses.map(({ code }) => subjectKey(partsOf(code).subject)));
    this.courses = new Map(courses.map((course) => [course.key, course]));
    this.byFirstWord = groupBy(courses, ({ title = "" }) => titleWords(title)[0]);
  }

  /** The same words, at an institution that has set no convention. */
  readonly withoutConventions = lazy((): Lexicon => {
    const { settings, catalog } = this.university;
    if (Object.values(settings.conventions).every((choice) => choice === undefined)) return this;
    return new Lexicon(new University({ ...settings, conventions: {} }, catalog), [...this.courses.values()]);
  });

  get hasCatalog(): boolean {
    return this.university.catalog.size > 0;
  }

  readonly isSubject = memo((text: string): boolean => this.subjects.has(subjectKey(text)));

  /** The code that the settings give for a subject's name or former code. */
  declaredSubject(name: string): string | undefined {
    const { subjects } = this.university.settings;
    return subjects.size > 0 ? subjects.get(subjectNameKey(name)) : undefined;
  }

  /** Whether a name that the settings give for a subject starts with this word's letters. */
  readonly couldStartSubjectName = memo((word: string): boolean => {
    const [letters] = /^\p{L}+/u.exec(subjectNameKey(word)) ?? [];
    return !!letters && [...this.university.settings.subjects.keys()].some((name) => name.startsWith(letters));
  });

  /** The code of a subject that is spelled out: the declared one, or else the only customary one that is in use. */
  subjectCalled(name: string): string | undefined {
    const declared = this.declaredSubject(name);
    if (declared) return declared;
    const [code, other] = [...(SUBJECT_NAMES.get(name.toLowerCase()) ?? [])].filter((each) => this.isSubject(each));
    return other === undefined ? code : undefined;
  }

  /** Whether it is a customary code, such as "Math", of a subject that the catalog does not cover at all. */
  isForeignSubject(text: string): boolean {
    const codes = [...SUBJECT_NAMES.values()].find((each) => each.has(text.toUpperCase()));
    return !!codes && /^\p{Lu}\p{L}{3}/u.test(text) && ![...codes].some((each) => this.isSubject(each));
  }

  /** The doubt about words that are read as a subject's code. With no catalog, any code is as good as another. */
  doubtAboutSubject(text: string): string | undefined {
    if (!this.hasCatalog || this.isSubject(text)) return undefined;
    return `${quote(text)} is taken for a subject, and the catalog has no course in it`;
  }

  /** Whether it can only be a field of study. */
  isField(name: string): boolean {
    return SUBJECT_NAMES.has(name.toLowerCase()) || this.listsProgram(name);
  }

  private readonly programs = lazy(() => new Set(this.university.settings.names.programs.all().map(nameKey)));

  listsProgram(name: string): boolean {
    return this.programs().has(nameKey(name));
  }

  /** Whether these words are the whole of a title that the catalog has. */
  isTitle(text: string): boolean {
    return this.titlesStartingWith(text).some(({ title = "" }) => titleWords(title).join() === titleWords(text).join());
  }

  known(code: string): Course | undefined {
    return this.courses.get(courseKey(code));
  }

  titlesStartingWith(word: string): Course[] {
    const [first] = titleWords(word);
    return first === undefined ? [] : (this.byFirstWord.get(first) ?? []);
  }
}
