/** A value as a script spells it. Whatever it holds stays a value. */
export function literal(value: string | number | string[]): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return JSON.stringify(value).replace(/[\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, " ");
}
