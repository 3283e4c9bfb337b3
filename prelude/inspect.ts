// Runs a script once for its author, and keeps what it logs and names. It decides nothing.
// src/engine/prepass/inspection.ts writes the calls to it.
import { isCollection } from "./arguments.ts";
import { comparing } from "./comparing.ts";
import { RuleError, thrown } from "./host.ts";
import type { Inspection } from "./protocol.ts";
import type { CompiledScript } from "./script.ts";

const MOST_LINES = 200;
const LONGEST_LINE = 500;
const LONGEST_VALUE = 1_000_000;

/** A value as a programmer would write it, in about `room` characters. */
function preview(value: unknown, room: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, room));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const isList = Array.isArray(value) || isCollection(value);
  let text = "";
  for (const item of isList ? value : Object.entries(value)) {
    if (text.length >= room - 2) return `${isList ? "[" : "{ "}${text}…`;
    const key = isList ? "" : `${item[0]}: `;
    text += `${text && ", "}${key}${preview(isList ? item : item[1], room - text.length - 4)}`;
  }
  if (!isList) return text ? `{ ${text} }` : "{}";
  return `${value instanceof Set ? "Set " : ""}${value instanceof Map ? "Map " : ""}[${text}]`;
}

/** What JSON lacks is null, and a Set or Map is the list that it spreads to. */
function jsonOf(value: unknown): string {
  const json = JSON.stringify(value, (_, each) => (isCollection(each) ? [...each] : (each ?? null))) ?? "null";
  if (json.length <= LONGEST_VALUE) return json;
  throw new RuleError("the value is over the limit of 1 MB", "ask for a part of it");
}

export function inspect(script: CompiledScript): Inspection {
  const inspection: Inspection = { lines: [], omitted: 0 };
  function keep(site: number, text: () => string): void {
    if (inspection.lines.length >= MOST_LINES) inspection.omitted++;
    else inspection.lines.push([site, text().slice(0, LONGEST_LINE)]);
  }
  const logged = (value: unknown): string =>
    typeof value === "string" ? value.slice(0, LONGEST_LINE) : preview(value, LONGEST_LINE);
  // A loop that logs without end should run into the step limit, as any other loop does, and not into the clock.
  const counting = { log: (): void => void inspection.omitted++ };
  const tools = {
    ...comparing,
    console: (site: number) =>
      inspection.lines.length >= MOST_LINES
        ? counting
        : { log: (...values: unknown[]) => keep(site, () => values.slice(0, LONGEST_LINE).map(logged).join(" ")) },
    /** Gives `result`, so that it can stand around an assignment. */
    named(site: number, result: unknown, value: unknown): unknown {
      if (typeof value !== "function") keep(site, () => preview(value, LONGEST_LINE));
      return result;
    },
  };
  try {
    inspection.json = jsonOf(script(tools));
  } catch (error) {
    inspection.thrown = thrown(error);
  }
  return inspection;
}
