// The notes that tracing a checklist would give, read off the record. Like a trace, they only explain a verdict.

import { BINARY, EntryKind, Op } from "../../../prelude/protocol.ts";
import { FUNCTIONS } from "../functions/table.ts";
import type { ChecklistGroup, ChecklistTest } from "../prepass/checklist.ts";
import { reachOf, seatReachOf } from "../record/entry.ts";
import type { Note } from "../sandbox/notes.ts";
import { COUNTS } from "./explain.ts";
import type { SeatRequest } from "./ruling.ts";

function testNote(
  { test, site, a, b, identity, least }: ChecklistTest,
  { record: { entries }, course }: SeatRequest,
): Note {
  let [value, settled] = [0, 0];
  for (const entry of entries) {
    if (entry.course.identity !== identity) continue;
    const { kind, parts, source } = entry;
    const earns = kind !== EntryKind.Spare && reachOf(entry) >= least;
    const isSeated =
      kind === EntryKind.Seat &&
      (parts ?? [source]).every((at) => (entries[at ?? -1] ?? entry).course.identity !== course.identity);
    const isEnrolled = isSeated || kind === EntryKind.WaivedSeat;
    const holds = {
      passed: earns,
      enrolled: isEnrolled,
      concurrent: earns || (isEnrolled && seatReachOf(entry, entries) >= least),
      taken: isSeated || (earns && kind !== EntryKind.Waived),
    }[test];
    if (holds) value = 1;
    if (holds && kind !== EntryKind.InProgress) settled = 1;
  }
  return { op: Op.Call, called: FUNCTIONS.get(test), site, value, settled, a, b, children: [] };
}

function holds(op: Op, found: number, n: number, count: number): boolean {
  const operator = COUNTS[op];
  if (operator) return !!BINARY[operator]?.(found, n);
  if (op === Op.Any) return found > 0;
  return found === (op === Op.Not ? 0 : count);
}

export function checklistNotes(item: ChecklistTest | ChecklistGroup, question: SeatRequest): Note {
  if (!("items" in item)) return testNote(item, question);
  const { op, site, a } = item;
  const children = item.items.map((each) => checklistNotes(each, question));
  const found = children.reduce((sum, child) => sum + child.value, 0);
  const value = Number(holds(op, found, a as number, children.length));
  return { op, site, value, settled: value, a, b: typeof a === "number" ? found : undefined, children };
}
