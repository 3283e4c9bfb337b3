// The comparison operators, and the words for each.
export type Operator = "===" | "!==" | "<" | "<=" | ">" | ">=";

/** A `level` goes after its subject, as in "GPA of 3.0 or higher", and an `amount` before it. */
type Form = "level" | "amount" | "relation";

const OPERATORS: Record<Operator, { opposite: Operator; mirror: Operator } & Record<Form, string>> = {
  ">=": { opposite: "<", mirror: "<=", level: "of % or higher", amount: "at least %", relation: "at least %" },
  ">": { opposite: "<=", mirror: "<", level: "above %", amount: "more than %", relation: "more than %" },
  "<=": { opposite: ">", mirror: ">=", level: "of % or lower", amount: "at most %", relation: "at most %" },
  "<": { opposite: ">=", mirror: ">", level: "below %", amount: "fewer than %", relation: "less than %" },
  "===": { opposite: "!==", mirror: "===", level: "of %", amount: "exactly %", relation: "%" },
  "!==": { opposite: "===", mirror: "!==", level: "other than %", amount: "other than %", relation: "not %" },
};

export const isOperator = (text: string): text is Operator => Object.hasOwn(OPERATORS, text);

/** The operator that says the same with its operands swapped. */
export const mirror = (operator: Operator): Operator => OPERATORS[operator].mirror;

export const opposite = (operator: Operator): Operator => OPERATORS[operator].opposite;

export const operatorText = (form: Form, operator: Operator, bound: string | number): string =>
  OPERATORS[operator][form].replace("%", () => `${bound}`);
