// Schemas for the library's options. A JavaScript caller has no type checks, and a misspelt filter must not be ignored.
import * as v from "valibot";
import { documentOf, oneOrMore, strict, validate } from "../../records/input/document.ts";

const text = v.optional(v.string());
const texts = v.optional(v.array(v.string()));
const flag = v.optional(v.boolean());
const when = { term: text, with: texts };

export const OPTIONS = {
  // Releases have let `check` be given other keys.
  check: v.looseObject({ section: v.nullish(v.string()), crn: v.nullish(v.string()), part: v.nullish(v.string()) }),
  eligible: strict({ ...when, departments: texts, levels: texts, offered: flag, near: flag }),
  path: strict({ ...when, maxCredits: v.optional(v.pipe(v.number(), v.gtValue(0))) }),
  courses: v.pipe(oneOrMore(v.string()), v.minLength(1, "no course is named\ngive one, or a list")),
  audit: strict({
    roster: v.string(),
    transcript: v.string(),
    term: v.string(),
    scores: text,
    approvals: text,
    departments: texts,
    since: text,
    cascade: v.optional(v.boolean()),
  }),
};

export const valid = <Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  field = "options",
): v.InferOutput<Schema> => validate(schema, documentOf(value, field));
