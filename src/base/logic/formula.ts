// This folder answers whether two requirements mean the same, and if not, for whom they differ. It knows nothing of
// courses: a student is a number for each variable, and a formula compares those with bounds.

export type Formula =
  /** Holds where the variable is at least the bound. A variable may also be missing, and is then below every bound. */
  { variable: string; least: number } | { not: Formula } | { n: number; of: Formula[] };

export const allOf = (of: Formula[]): Formula => ({ n: of.length, of });
export const anyOf = (of: Formula[]): Formula => ({ n: 1, of });
export const not = (formula: Formula): Formula => ({ not: formula });
export const fact = (variable: string): Formula => ({ variable, least: 1 });
export const [TRUE, FALSE] = [allOf([]), anyOf([])];

export const differing = (a: Formula, b: Formula): Formula => anyOf([allOf([a, not(b)]), allOf([not(a), b])]);
