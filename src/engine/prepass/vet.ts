import type { AnyNode } from "acorn";
import { PrereqError, type Problem, problemsOf } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import type { University } from "../../records/university/university.ts";
import { checkArguments } from "./arguments.ts";
import { checkMistakes } from "./mistakes.ts";
import { parse } from "./parse.ts";
import { type Outside, resolveNames, type Scope } from "./scope.ts";
import { checkSyntax } from "./syntax.ts";
import { closest, finalStatements, isFunction, type ReportProblem, type Tree } from "./tree.ts";

/** A script that the pre-pass accepts. */
export interface Vetted extends Tree {
  declared: Scope;
  /** The shared files that it takes names from, directly or not, outermost first. */
  shared: Vetted[];
}

export interface ScriptContext {
  /** An expression is what `prereq eval` is given. */
  role: "rule" | "shared" | "expression";
  university: University;
  /** The shared files in sight, outermost first. Each is read only if a name is looked for in it. */
  layers: (() => Vetted)[];
}

const MOST_PROBLEMS = 100;

function checkRole({ program, nodes }: Tree, role: ScriptContext["role"], report: ReportProblem): void {
  if (role === "shared") {
    const declares = ({ type }: AnyNode): boolean => /Declaration|EmptyStatement/.test(type);
    for (const statement of program.body.filter((node) => !declares(node) && !("directive" in node))) {
      report(statement, "a shared file holds only declarations", "write const name = …, and use the name in a rule");
    }
    return;
  }
  const returns = nodes.filter((node) => node.type === "ReturnStatement" && !closest(node, isFunction));
  if (returns.length === 0 && finalStatements(program).length === 0) {
    const last = program.body.at(-1) ?? { start: 0, end: 1 };
    report(
      last,
      "the script gives no verdict",
      'end it with a condition such as passed("MATH 101"), or with true to admit everyone',
    );
  }
}

/** Accepts a script, or refuses it with every problem that it has. */
export function vet(source: Source, { role, university, layers }: ScriptContext): Vetted {
  const found = new Map<number, Problem>();
  const report: ReportProblem = ({ start, end }, message, hint) => {
    if (!found.has(start) && found.size < MOST_PROBLEMS)
      found.set(start, { message, ...source.place(start, end), hint });
  };
  const inOrder = (): Problem[] => [...found].sort(([a], [b]) => a - b).map(([, problem]) => problem);

  const used = new Set<Vetted>();
  const opened = new Map<number, Vetted>();
  const outside: Outside = {
    find(name) {
      for (let index = layers.length - 1; index >= 0; index--) {
        const layer = (layers[index] as () => Vetted)();
        opened.set(index, layer);
        if (!layer.declared.has(name)) continue;
        for (const needed of [...layer.shared, layer]) used.add(needed);
        return layer.declared.get(name);
      }
      return undefined;
    },
    names: () => [...opened.values()].flatMap(({ declared }) => [...declared.keys()]),
  };

  let vetted: Vetted;
  try {
    const tree = parse(source, report);
    const declared = resolveNames(tree, outside, report);
    // A folder's shared file has a longer path than those of the folders around it.
    vetted = { ...tree, declared, shared: [...used].sort((a, b) => a.source.file.length - b.source.file.length) };
  } catch (error) {
    throw new PrereqError([...problemsOf(error), ...inOrder()]);
  }
  checkSyntax(vetted, vetted.shared, report);
  checkRole(vetted, role, report);
  checkArguments(vetted, vetted.shared, university, report);
  checkMistakes(vetted, role !== "expression", university, report);
  if (found.size > 0) throw new PrereqError(inOrder());
  return vetted;
}
