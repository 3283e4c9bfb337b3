import type { Place } from "../../../base/problem.ts";
import type { Span } from "../../../english/words/words.ts";
import type { Course } from "../../../records/university/university.ts";

/** A phrase, a named list or a script's name, as its file declares it. */
export interface Declaration {
  place: Place;
  text: string;
}

/** Some words of a file that stand for something. */
export type Mention = Span &
  (
    | { kind: "course"; course: Course }
    /** `courses` are those that it names in turn. */
    | { kind: "declared"; declaration: Declaration; courses: Course[] }
    | { kind: "prelude"; name: string }
  );
