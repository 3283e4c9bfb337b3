// The grammar within a sentence: a list has clauses, a clause has items, and an item can hold a list.

import { readApproval } from "./approvals.ts";
import { readAudience } from "./audience.ts";
import { atClosing, readClosingPermission, skipClosingEquivalent } from "./closing.ts";
import { readCode } from "./codes.ts";
import { readCounted } from "./counts.ts";
import { readCourse } from "./courses.ts";
import { readEither } from "./either.ts";
import { conjunctionBeforeClosing, conjunctionOf, joinClauses } from "./joining.ts";
import { readLettered } from "./lettered.ts";
import { type Clause, type Item, readConjunction, skipClosingBracket, uses } from "./list.ts";
import { readMeasure } from "./measures.ts";
import { readModifierAfter, readModifierBefore } from "./modifiers.ts";
import { readPrograms } from "./programs.ts";
import { applyModifiers } from "./reach.ts";
import type { Reader } from "./reader.ts";
import { impose, isAboutCourses, joined, type Requirement } from "./requirement.ts";
import type { Grammar, Operand } from "./series.ts";
import { readNamedSet } from "./sets.ts";
import { readNumber } from "./values.ts";
import * as W from "./wordings.ts";

const DEEPEST = 20;
const MOST_ITEMS = 500;

class Clauses {
  private readonly reader: Reader;
  private depth = 0;
  private items = 0;

  constructor(reader: Reader) {
    this.reader = reader;
  }

  /** A whole sentence, or what is in parentheses. */
  list(): Requirement {
    const { reader } = this;
    const clauses = [this.clause()];
    for (;;) {
      const clause = clauses.at(-1) as Clause;
      const last = clause.items.at(-1);
      const isTotal = last?.requirement.kind === "credits" && !uses(clause, "or");
      if (reader.take(W.PLUS) ?? (isTotal && reader.take(W.INCLUDING)))
        clauses.push({ conjunction: "and", ...this.clause() });
      else if (atClosing(reader, last) || !reader.skip(",") || reader.atSentenceEnd) break;
      else clauses.push({ conjunction: readConjunction(reader), ...this.clause() });
    }
    const [start, hasComma] = [reader.index, reader.at(",")];
    skipClosingEquivalent(reader);
    const permission = readClosingPermission(reader);
    const conjunction =
      reader.index > start
        ? conjunctionBeforeClosing(reader, clauses, reader.spanSince(start), hasComma)
        : conjunctionOf(reader, clauses);
    applyModifiers(reader, clauses, conjunction === "or");
    const requirement = joinClauses(reader, clauses, conjunction);
    return permission ? joined("any", [requirement, permission]) : requirement;
  }

  private clause(endsAfter?: (items: Item[]) => boolean): Clause {
    const items = [this.item()];
    while (!atClosing(this.reader, items.at(-1)) && !endsAfter?.(items)) {
      const conjunction = readConjunction(this.reader);
      if (!conjunction) break;
      items.push({ ...this.item(), conjunction });
    }
    return { items };
  }

  private item(): Item {
    const { reader } = this;
    const start = reader.index;
    if (++this.depth > DEEPEST || ++this.items > MOST_ITEMS) {
      reader.refuse(
        reader.spanSince(start),
        `the sentence is over the limit of ${MOST_ITEMS} items and ${DEEPEST} levels of nesting`,
        "split it into several",
      );
    }
    // "A" can be a grade, an article or a subject, and "2.0" a grade or a GPA.
    const isOperand = (): boolean => reader.would(() => readMeasure(reader) ?? readCode(reader));
    const before = reader.many(() => !isOperand() && readModifierBefore(reader), 2);
    const isBareNumber = /^\d/.test(reader.peek()?.text ?? "");
    const { requirement, trailing = [] } = this.operand({
      reader,
      isModified: before.length > 0,
      clause: (ends) => this.clause(ends),
    });
    const item: Item = { requirement, before, after: [...trailing], isBareNumber, start: 0, end: 0 };
    reader.many(() => this.suffix(item), 6);
    // "Completion of A (may be taken concurrently)"
    if (item.after.some(({ provisos }) => provisos.timing))
      item.before = before.filter(({ provisos }) => provisos.timing !== "earlier");
    this.depth--;
    return { ...item, ...reader.spanSince(start) };
  }

  /** Reads one thing that can follow an item, if there is one. */
  private suffix(item: Item): boolean {
    const { reader } = this;
    const modifier = readModifierAfter(reader);
    if (modifier) item.after.push(modifier);
    if (modifier || reader.take(W.REQUIRED)) return true;
    const withinYears = reader.take(W.RECENTLY, { number: readNumber })?.number;
    if (withinYears) {
      const { requirement } = item;
      if (this.items > 1 || (requirement.kind !== "course" && requirement.kind !== "score"))
        reader.refuse(requirement, "it is not clear what must be recent", "give it a sentence of its own");
      Object.assign(requirement, { withinYears });
      return true;
    }
    if (!isAboutCourses(item.requirement)) return !!reader.take(W.ONLY);
    if (reader.take(W.OR_EQUIVALENT)) return true;
    if (reader.would(() => readClosingPermission(reader)) || !reader.skip("(")) return false;
    if (reader.take(W.OR_EQUIVALENT)) return reader.skip(")");
    // "A (or B)"
    if (!reader.take(W.OR)) return false;
    item.requirement = joined("any", [item.requirement, this.list()]);
    skipClosingBracket(reader);
    return true;
  }

  private operand(grammar: Grammar): Operand {
    const { reader } = this;
    const lettered = readLettered(reader, () => this.list());
    if (lettered) return { requirement: lettered };
    const group = this.bracketed();
    if (group) return { requirement: this.withSlashes(group) };
    const record = this.courseRecord();
    if (record) return { requirement: record };
    // A code such as CS25 may be a program's.
    const isGlued = /^\D+\d/.test(reader.peek()?.text ?? "");
    const condition =
      this.both() ?? readApproval(reader) ?? readMeasure(reader) ?? (isGlued ? readAudience(reader) : undefined);
    return condition
      ? { requirement: condition }
      : (readEither(grammar) ?? readCounted(grammar) ?? { requirement: this.courseOrAudience() });
  }

  private bracketed(): Requirement | undefined {
    const { reader } = this;
    const start = reader.index;
    if (!reader.skip("(")) return undefined;
    const inner = this.list();
    skipClosingBracket(reader);
    return reader.located(inner.kind === "all" ? { ...inner, isSequence: false, isBracketed: true } : inner, start);
  }

  /** "(A, B)/ C" */
  private withSlashes(first: Requirement): Requirement {
    const { reader } = this;
    return joined("any", [first, ...reader.many(() => reader.skip("/") && (this.bracketed() ?? readCourse(reader)))]);
  }

  /** "Undergraduate level A Minimum Grade of C", as student systems print it. Its grade and timing are its own. */
  private courseRecord(): Requirement | undefined {
    const { reader } = this;
    const course = reader.attempt(
      () => reader.take(W.RECORD_LEVEL) && reader.would(() => readCode(reader)) && readCourse(reader),
    );
    if (course) for (const { provisos } of reader.many(() => readModifierAfter(reader), 2)) impose(course, provisos);
    return course;
  }

  private courseOrAudience(): Requirement {
    const { reader } = this;
    const start = reader.index;
    // "Economics majors" starts with what may be a title.
    const course = reader.attempt(() => {
      const mention = readCourse(reader);
      return !reader.sees(W.PROGRAM_AFTER) && !reader.sees(W.STANDING) && mention;
    });
    if (course) this.checkNoProgram(start);
    const found = course ? this.withSlashes(course) : readAudience(reader);
    if (found) return found;
    if (readNamedSet(reader)?.name) {
      const name = reader.written(reader.spanSince(start));
      reader.refuseAmbiguous(reader.spanSince(start), "it does not say how many", [`one of ${name}`, `all of ${name}`]);
    }
    return reader.refuseRest(start);
  }

  /** In "Economics or Mathematics majors", the first word may be a course's title and a program's name. */
  private checkNoProgram(start: number): void {
    const { reader } = this;
    const [end, { latest }] = [reader.index, reader];
    reader.index = start;
    const programs = !latest?.number && readPrograms(reader, false);
    if (programs)
      reader.refuse(
        programs,
        "the first of these may be a course, or a program",
        'write the course by its code, or start with "Restricted to"',
      );
    reader.index = end;
  }

  private both(): Requirement | undefined {
    const { reader } = this;
    if (!reader.take(W.BOTH)) return undefined;
    const hasColon = reader.peek(-1)?.key === ":";
    const first = this.item();
    if (!reader.take(W.AND) && !(hasColon && reader.skip(","))) reader.refuseRest();
    const clauses = [{ items: [first, { ...this.item(), conjunction: "and" as const }] }];
    if (hasColon && reader.sees(W.OR)) reader.refuseRest();
    applyModifiers(reader, clauses, false);
    return joinClauses(reader, clauses, "and");
  }
}

export const readList = (reader: Reader): Requirement => new Clauses(reader).list();
