// An exception admits a student whom a course's rule does not.
import { at } from "../../base/problem.ts";
import type { InputFile } from "../../records/input/file.ts";
import type { Course } from "../../records/university/university.ts";
import type { ScriptContext } from "../prepass/vet.ts";
import { type HeadedScript, readHeaded } from "./headed-script.ts";

export interface Exception extends HeadedScript {
  /** Without these, the whole rule is waived. */
  waives?: Course[];
}

export function readException(file: InputFile, context: ScriptContext): Exception {
  const { own, ...script } = readHeaded("exception", file, context);
  const waives = own?.map((code, index) =>
    at(
      () => script.place(["waives", index]),
      () => context.university.course(code),
    ),
  );
  return { ...script, waives };
}
