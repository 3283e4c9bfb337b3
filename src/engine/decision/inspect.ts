// What a script did, for its author: `check --trace`, a failing test and `eval`. Nothing here bears on a verdict.
import type { Inspection } from "../../../prelude/protocol.ts";
import type { Problem } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import { plural } from "../../base/words.ts";
import type { Course } from "../../records/university/university.ts";
import { type InspectedSite, inspecting } from "../prepass/inspection.ts";
import type { StudentRecord } from "../record/record.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { Failure, type Sandbox } from "../sandbox/sandbox.ts";
import { problemOf, type Ruling } from "./ruling.ts";

/** The value that a name was given, or without a name, what was logged. */
export interface TraceLine extends InspectedSite {
  text: string;
}

export type Evaluation = { logs: TraceLine[] } & ({ json: string } | { problem: Problem });

function linesOf(inspection: Inspection | Failure, sites: InspectedSite[]): TraceLine[] {
  if (inspection instanceof Failure) return [];
  const lines = inspection.lines.map(([site, text]) => ({ ...(sites[site] as InspectedSite), text }));
  const last = lines.at(-1);
  if (last && inspection.omitted > 0)
    lines.push({ file: last.file, line: last.line, text: `… and ${plural(inspection.omitted, "more line")}` });
  return lines;
}

/** Of the rule, then the exceptions that were tried, then the policies. */
export async function traceLinesOf(ruling: Ruling, sandbox: Sandbox): Promise<TraceLine[]> {
  const others = [...(ruling.tried ?? []), ...(ruling.policies ?? []).map((each) => each.ruling)];
  const jobs = [ruling, ...others].flatMap(({ rule, record, course }) =>
    rule ? { script: rule.inspected(), record, course } : [],
  );
  const inspections = await sandbox.inspect(jobs);
  return jobs.flatMap(({ script }, index) => linesOf(inspections[index] as Inspection | Failure, script.sites));
}

/** What messages call the text that `eval` is given. */
export const EXPRESSION = "expression";

/** Stands for the course where none is given. */
const NO_COURSE: Course = {
  code: "",
  standardCode: "",
  key: "",
  identity: "",
  tags: [],
  listed: false,
  satisfies: [],
  times: 1,
};

export async function evaluate(
  text: string,
  record: StudentRecord,
  course: Course | undefined,
  rulebook: Rulebook,
  sandbox: Sandbox,
): Promise<Evaluation> {
  const [anyPath = EXPRESSION] = course ? rulebook.pathsFor(course) : [];
  const path =
    course && record.term && !rulebook.isTooEarly(course, record.term) && rulebook.pathIn(course, record.term);
  // JavaScript would take the braces of an object for those of a block.
  const isObject = /^\s*\{\s*(\.\.\.|("[^"]*"|\w+)\s*[:,]).*\}\s*$/s.test(text);
  const vetted = rulebook.compiler.expression(new Source(EXPRESSION, isObject ? `(${text})` : text), path || anyPath);
  const script = inspecting(vetted);
  const [result] = (await sandbox.inspect([{ script, record, course: course ?? NO_COURSE }])) as [Inspection | Failure];
  const logs = linesOf(result, script.sites).filter(({ name }) => !name);
  if (result instanceof Failure) return { logs, problem: problemOf(result, vetted, script) };
  if (result.thrown) return { logs, problem: problemOf(new Failure(result.thrown), vetted, script) };
  return { logs, json: result.json as string };
}
