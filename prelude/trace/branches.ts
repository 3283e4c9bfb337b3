// `?:`, `if` and early returns, retold as the "all of" and "one of" that they amount to.
import { numbers } from "../answer.ts";
import { NoteField, Op } from "../protocol.ts";
import { aside, enterAside, leaveAside, step, unknown } from "./aside.ts";
import { keepAsEvidence, note, noteOf, plain, shown, Traced, takeEvidence } from "./notes.ts";

/** A branch's note, or the constant that it was written as. */
type Branch = number | boolean;

const holds = (branch: Branch): boolean => (typeof branch === "boolean" ? branch : !!numbers[branch + NoteField.Value]);

function join(op: Op, site: number, left: Branch, right: Branch): Branch {
  const neutral = op === Op.All;
  if (typeof left === "boolean") return left === neutral ? right : left;
  if (typeof right === "boolean") return right === neutral ? left : right;
  const value = neutral ? holds(left) && holds(right) : holds(left) || holds(right);
  return note(op, site, value, [left, right]);
}

/** `test ? yes : no`, with the constants folded away. */
function choice(site: number, test: number, yes: Branch, no: Branch): Branch {
  if (yes === true) return join(Op.Any, site, test, no);
  if (no === false) return join(Op.All, site, test, yes);
  const untrue = note(Op.Not, site, !holds(test), [test]);
  if (yes === false) return join(Op.All, site, untrue, no);
  if (no === true) return join(Op.Any, site, untrue, yes);
  return join(Op.Any, site, join(Op.All, site, test, yes), join(Op.All, site, untrue, no));
}

const branchOf = (value: unknown, site: number): Branch => (typeof value === "boolean" ? value : noteOf(value, site));

/** A branch that is written as `true` or `false` comes as that constant. */
type Lazy = boolean | (() => unknown);

const taken = (branch: Lazy): unknown => (typeof branch === "boolean" ? branch : branch());
const skipped = (branch: Lazy, site: number): Branch =>
  typeof branch === "boolean" ? branch : (aside(branch, site) ?? false);

const carrying = (value: boolean | undefined, branch: Branch): unknown =>
  typeof branch === "boolean" ? value : new Traced(value, branch);

/** The sites of the test and the two branches follow its own. */
function choose(site: number, test: unknown, yes: Lazy, no: Lazy): unknown {
  step();
  const chosen = !!plain(test);
  const result = taken(chosen ? yes : no);
  const value = plain(result);
  if (typeof value !== "boolean") {
    keepAsEvidence(test);
    return result;
  }
  const branch = (lazy: Lazy, at: number, isChosen: boolean): Branch =>
    isChosen && typeof lazy !== "boolean" ? noteOf(result, at) : skipped(lazy, at);
  return carrying(
    value,
    choice(site, noteOf(test, site + 1), branch(yes, site + 2, chosen), branch(no, site + 3, !chosen)),
  );
}

/** The test of `if (test) return because(label, false)`. The label is about a student for whom it holds, and no other. */
function refusing(site: number, test: unknown, label: () => unknown): unknown {
  if (!plain(test)) return test;
  const required = note(Op.Not, site, false, [noteOf(test, site + 1)]);
  const labelled = note(Op.Because, site, false, [required], shown(plain(label())));
  return new Traced(true, note(Op.Not, site, true, [labelled]));
}

/**
 * One call of a function that has an `if`. At `if (test) return verdict` the verdict is fixed,
 * and the rest of the function runs on as an aside.
 */
class Call {
  private readonly guards: [site: number, test: number, yes: Branch][] = [];
  private hasTests = false;
  private runningOn = false;
  private result: unknown;

  /** Any other `if`. Its condition is shown as evidence where the result has no notes of its own. */
  test(test: unknown): unknown {
    step();
    keepAsEvidence(test);
    this.hasTests = true;
    return plain(test);
  }

  /** `if (test) return yes`: whether to return now. The sites of the test and the result follow its own. */
  guard(site: number, test: unknown, yes: Lazy): boolean {
    step();
    if (!plain(test) || this.runningOn) {
      this.guards.push([site, noteOf(test, site + 1), skipped(yes, site + 2)]);
      return false;
    }
    this.result = taken(yes);
    if (typeof plain(this.result) !== "boolean") return true;
    this.guards.push([site, noteOf(test, site + 1), typeof yes === "boolean" ? yes : noteOf(this.result, site + 2)]);
    this.runningOn = enterAside();
    return !this.runningOn;
  }

  run(site: number, body: (call: Call) => unknown): unknown {
    let last: unknown = false;
    try {
      last = body(this);
    } catch (error) {
      if (!this.runningOn) throw error;
      last = new Traced(false, unknown(site, error));
    } finally {
      if (this.runningOn) leaveAside();
    }
    const result = this.result ?? last;
    const value = plain(result);
    // A function that only ever returns early gives `undefined` for no.
    if (typeof value !== "boolean" && (value !== undefined || this.guards.length === 0)) return result;
    const end = branchOf(this.withEvidence(site, last ?? false), site);
    return carrying(
      value,
      this.guards.reduceRight((rest, [at, test, yes]) => choice(at, test, yes, rest), end),
    );
  }

  private withEvidence(site: number, result: unknown): unknown {
    const tests = this.hasTests ? takeEvidence() : [];
    if (tests.length === 0) return result;
    const value = !!plain(result);
    const notes = result instanceof Traced ? [...tests, result.note] : tests;
    return new Traced(value, note(Op.Value, site, value, notes, value));
  }
}

export const branches = {
  choose,
  refusing,
  body: (site: number, body: (call: Call) => unknown): unknown => new Call().run(site, body),
};
