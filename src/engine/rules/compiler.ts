import { lazy, memo } from "../../base/collections.ts";
import { outcomeOf, PrereqError, remembering } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import { compile, type Reading, read } from "../../english/compile.ts";
import { withEveryUseNoted } from "../../english/lookups.ts";
import { Phrasebook } from "../../english/phrases/phrasebook.ts";
import { type Compiled, Translation } from "../../english/script/translation.ts";
import { Lexicon } from "../../english/words/lexicon.ts";
import type { InputFile } from "../../records/input/file.ts";
import { sourceOf } from "../../records/input/text.ts";
import type { Course, University } from "../../records/university/university.ts";
import { checklistOf } from "../prepass/checklist.ts";
import { Form, keyOf, piecesOf } from "../prepass/forms.ts";
import { type ScriptContext, type Vetted, vet } from "../prepass/vet.ts";
import type { WorkInputs } from "./earlier-work.ts";
import { type Exception, readException } from "./exception.ts";
import { type Folder, recalled, reused } from "./folder.ts";
import { foldersAround, IMPORT_RECORD, roleOf } from "./layout.ts";
import { type Policy, readPolicy } from "./policy.ts";
import { Provenances } from "./provenance.ts";
import { LARGEST_RULE, Rule } from "./rule.ts";
import { contentOf } from "./snapshot.ts";
import { settingsForScripts } from "./university.ts";

const MOST_FORMS = 1000;

/** The courses of a folder, which plain language must know to tell a code from other words. */
interface CourseList {
  courses(): Course[];
  find(code: string): Course | undefined;
}

/** Does the work at once, so that a rule which outlives its compiler holds the outcome and not the compiler. */
function settled(work: () => Vetted): () => Vetted {
  const outcome = outcomeOf(work);
  const result = outcome instanceof PrereqError ? outcome.problems : outcome;
  return () => {
    if (Array.isArray(result)) throw new PrereqError(result);
    return result;
  };
}

/** Turns a folder's files into scripts, each once, with the shared files that it can see. */
export class Compiler {
  readonly provenances: Provenances;
  private readonly folder: Folder;
  private readonly university: University;
  private readonly list: CourseList;

  constructor(folder: Folder, university: University, list: CourseList) {
    this.folder = folder;
    this.university = university;
    this.list = list;
    const inputs = (): WorkInputs => ({
      values: [folder.paths.includes(IMPORT_RECORD) && contentOf(folder, IMPORT_RECORD), this.scriptSettings()],
    });
    this.provenances = reused(
      folder,
      "provenances",
      "",
      inputs,
      () => new Provenances(folder, university.settings.terms),
    );
  }

  readonly exceptionAt = remembering(
    (path: string): Exception => readException(this.folder.read(path, LARGEST_RULE), this.contextFor(path, "rule")),
  );

  readonly policyAt = remembering(
    (path: string): Policy => readPolicy(this.folder.read(path, LARGEST_RULE), this.contextFor(path, "rule")),
  );

  /** What `prereq eval` is given, seeing the shared files that a rule at this path would. */
  expression(source: Source, path: string): Vetted {
    return vet(source, this.contextFor(path, "expression"));
  }

  readonly ruleAt = remembering((path: string): Rule => {
    const file = this.folder.read(path, LARGEST_RULE);
    const inputs = (): WorkInputs => {
      const { values, book } = path.endsWith(".prereq")
        ? this.englishInputs(path, file.bytes)
        : { values: [file.bytes], book: undefined };
      return { values: [...values, this.provenances, ...this.surroundingsOf(path)], book };
    };
    return reused(this.folder, "rule", path, inputs, () => this.ruleFrom(file));
  });

  /** The rule that a file would be at the path that is its name, whether or not it is there. */
  ruleFrom(file: InputFile): Rule {
    const source = file.name.endsWith(".prereq") ? this.translate(file) : sourceOf(file);
    const { university, provenances } = this;
    const context = this.contextFor(file.name, "rule");
    const vetted = lazy(() => vet(source, context));
    const pieces = piecesOf(source.text);
    const form = this.formOf(`${this.sharedAround(file.name, "_shared.js").at(-1)}\0${keyOf(pieces)}`);
    const sites = lazy(() => checklistOf(vetted(), university)?.sites ?? []);
    const rule = new Rule(
      source,
      file.bytes,
      university,
      vetted,
      form.known?.filled(source, pieces, university, sites),
      lazy(() => provenances.of(file)),
    );
    if (rule.checklist) form.known ??= Form.of(rule.checklist, pieces, rule.script.text);
    return rule;
  }

  /** By the shared file in sight and a script's fixed text. */
  private readonly formOf = memo((_: string): { known?: Form } => ({}), MOST_FORMS);

  /** The folder's vocabulary, with no phrases. */
  private readonly bareBook = lazy((): Phrasebook => {
    const { folder, university } = this;
    const courses = this.list.courses();
    const unlisted = (): string[] => courses.filter(({ listed }) => !listed).map(({ code }) => code);
    const inputs = (): WorkInputs => ({ values: [university, unlisted().join("\n")] });
    return reused(folder, "vocabulary", "", inputs, () => {
      const lexicon = new Lexicon(university, courses);
      return new Phrasebook(folder.earlier ? withEveryUseNoted(lexicon) : lexicon);
    });
  });

  /** All that reading English rests on. `text` is the file's, as bytes or as it is read. */
  private englishInputs(path: string, text: string | Buffer): Required<WorkInputs> {
    const course = this.courseAt(path);
    return { values: [text, course?.code, course?.identity], book: this.bookAround(path) };
  }

  private courseAt(path: string): Course | undefined {
    const role = roleOf(path);
    return role.kind === "rule" ? this.list.find(role.code) : undefined;
  }

  private translate(file: InputFile): Translation {
    const source = this.provenances.englishIn(file);
    const compiled = (): Compiled => compile(source, this.bookAround(file.name), this.courseAt(file.name));
    const work = (): Compiled =>
      reused(this.folder, "script", file.name, () => this.englishInputs(file.name, source.text), compiled);
    return new Translation(source, recalled(this.folder, file.name, source.text, work));
  }

  /** All that the reader makes of a plain-language rule, whether or not it compiles. */
  readingAt(path: string): Reading {
    return this.readingOf(this.folder.read(path, LARGEST_RULE));
  }

  /** The same for a file that need not be there. */
  readingOf(file: InputFile): Reading {
    const source = this.provenances.englishIn(file);
    const [book, course] = [this.bookAround(file.name), this.courseAt(file.name)];
    // A reading that is kept must not hold its book, whose other phrases may since have changed.
    const work = (): Omit<Reading, "book"> => {
      const { book: _, ...reading } = read(source, book, course);
      return reading;
    };
    const reading = reused(this.folder, "reading", file.name, () => this.englishInputs(file.name, source.text), work);
    return { ...reading, book, course };
  }

  /** The phrases that a file can see. */
  bookAround(path: string): Phrasebook {
    const innermost = this.sharedAround(path, "_shared.prereq").at(-1);
    return innermost === undefined ? this.bareBook() : this.bookAt(innermost);
  }

  /** A file that cannot be read at all stops every rule that sees it, since it may give any words another meaning. */
  readonly bookAt = remembering((path: string): Phrasebook => {
    const [file, outer] = [this.folder.read(path, LARGEST_RULE), this.bookAround(path)];
    const inputs = (): WorkInputs => ({ values: [file.bytes, outer] });
    return reused(this.folder, "phrases", path, inputs, () => Phrasebook.of(sourceOf(file), outer));
  });

  readonly sharedAt = remembering((path: string): Vetted => {
    const file = this.folder.read(path, LARGEST_RULE);
    const inputs = (): WorkInputs => ({ values: [file.bytes, ...this.surroundingsOf(path)] });
    return reused(this.folder, "shared", path, inputs, () => vet(sourceOf(file), this.contextFor(path, "shared")));
  });

  private readonly scriptSettings = lazy(() => settingsForScripts(this.folder));

  /** All that vetting a script rests on, apart from its own text. */
  surroundingsOf(path: string): unknown[] {
    const shared = this.sharedAround(path, "_shared.js").flatMap((each) => {
      const file = outcomeOf(() => this.folder.read(each, LARGEST_RULE));
      return [each, file instanceof PrereqError ? file.message : file.bytes];
    });
    return [this.scriptSettings(), this.university.catalog, ...shared];
  }

  private readonly sharedIn = memo((name: string) => new Set(this.folder.paths.filter((path) => path.endsWith(name))));

  /** The shared files of this name that a file can see, outermost first. */
  sharedAround(path: string, name: string): string[] {
    return foldersAround(path)
      .map((folder) => folder + name)
      .filter((shared) => shared !== path && this.sharedIn(name).has(shared));
  }

  private contextFor(path: string, role: ScriptContext["role"]): ScriptContext {
    return {
      role,
      university: this.university,
      layers: this.sharedAround(path, "_shared.js").map((shared) => settled(() => this.sharedAt(shared))),
    };
  }
}
