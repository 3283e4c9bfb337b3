// Restates the schema that validates a YAML file as a JSON Schema. prereq reads every scalar as text, and takes a lone
// value for a list, while an editor reads 101 as a number and an empty value as null. Valibot's own converter knows
// neither, and would mark good files. Here an editor may miss a mistake that `lint` finds, but never marks a good file.
import type * as v from "valibot";

type JsonSchema = Record<string, unknown>;

type AnySchema = v.GenericSchema & { help?: string; pipe?: readonly v.GenericPipeItem[] };

/** The kinds of schema that YAML files are made of. */
type Shape =
  | v.OptionalSchema<AnySchema, unknown>
  | v.StrictObjectSchema<Record<string, AnySchema>, undefined>
  | v.RecordSchema<v.GenericSchema<string>, AnySchema, undefined>
  | v.ArraySchema<AnySchema, undefined>
  | v.LazySchema<AnySchema>
  | v.UnionSchema<AnySchema[], undefined>
  | v.PicklistSchema<string[], undefined>
  | v.NullishSchema<AnySchema, unknown>
  | v.NullableSchema<AnySchema, unknown>
  | { type: "string" | "number" | "boolean" | "unknown" };

const SCALAR = { type: ["string", "number", "boolean", "null"] };

const stepsOf = (step: v.GenericPipeItem): v.GenericPipeItem[] => (step as AnySchema).pipe?.flatMap(stepsOf) ?? [step];

/** JSON Schema's patterns have no flag for case. */
const anySpellingOf = (option: string): string =>
  option.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`).replaceAll("-", "[- ]");

function fromShape(shape: Shape): JsonSchema {
  switch (shape.type) {
    case "optional": {
      const { type, ...rest } = convert(shape.wrapped);
      // A section whose entries are all commented out is null.
      return { type: type === "object" || type === "array" ? [type, "null"] : type, ...rest };
    }
    case "strict_object": {
      const entries = Object.entries(shape.entries);
      return {
        type: "object",
        properties: Object.fromEntries(entries.map(([key, entry]) => [key, convert(entry)])),
        required: entries.flatMap(([key, { type }]) => (type === "optional" || type === "nullish" ? [] : key)),
        additionalProperties: false,
      };
    }
    case "record":
      return { type: "object", additionalProperties: convert(shape.value) };
    case "array":
      return { type: "array", items: convert(shape.item) };
    case "lazy":
      return convert(shape.getter(undefined));
    case "nullish":
    case "nullable":
      return convert(shape.wrapped);
    case "union":
      return { anyOf: shape.options.map(convert) };
    case "picklist":
      return { enum: shape.options.includes("true") ? [...shape.options, true, false] : shape.options };
    case "number":
      return { type: ["number", "string"], pattern: "\\d" };
    case "string":
    case "boolean":
      return SCALAR;
    case "unknown":
      return {};
    default:
      throw new Error(`no JSON Schema is known for ${(shape satisfies never as AnySchema).type}`);
  }
}

/** A pipe ends in the shape that prereq wants. An earlier one shows that other forms are turned into it. */
function fromPipe(schema: AnySchema): JsonSchema {
  const [first, ...later] = stepsOf(schema).filter(({ kind }) => kind === "schema") as [Shape, ...Shape[]];
  const last = later.at(-1);
  if (!last) return fromShape(first);
  const full = fromShape(last);
  if (last.type === "array") return { anyOf: [full, convert(last.item)] };
  if (last.type === "picklist")
    return { anyOf: [full, { type: "string", pattern: `^(${last.options.map(anySpellingOf).join("|")})$` }] };
  return first.type === "unknown" ? { anyOf: [full, SCALAR] } : full;
}

const convert = (schema: AnySchema): JsonSchema => ({ ...fromPipe(schema), description: schema.help });

export function jsonSchemaOf(schema: v.GenericSchema, title: string): string {
  const whole = { $schema: "http://json-schema.org/draft-07/schema#", title, ...convert(schema) };
  return `${JSON.stringify(whole, undefined, 2)}\n`;
}
