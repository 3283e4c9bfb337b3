// Traces checklists with the prelude's own code, on the host. prelude/checklists.ts is the other side.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import type { ChecklistItem, TraceChecklists } from "../../../prelude/protocol.ts";
import { lazy } from "../../base/collections.ts";
import { packageFile } from "../../base/package.ts";
import type { University } from "../../records/university/university.ts";
import { AnsweredNote, type Note } from "./notes.ts";
import { type Job, Session } from "./session.ts";

/** No limit stops the prelude here, and some of its work grows with the square of a record's entries. */
export const MOST_ENTRIES_ON_HOST = 200;

/** Each run gives a prelude of its own, since one remembers the numbers of its session. */
const tracerScript = lazy(() => new Script(readFileSync(packageFile("dist/checklists.js"), "utf8")));

export class ChecklistTracer {
  private readonly university: University;
  private live: { session: Session; trace: TraceChecklists } | undefined;

  constructor(university: University) {
    this.university = university;
  }

  /** A trace that fails gives no note. */
  trace(jobs: (Job & { checklist: ChecklistItem })[]): (Note | undefined)[] {
    if (jobs.length === 0) return [];
    if (!this.live || this.live.session.isFull) {
      const session = new Session(this.university);
      const boot = tracerScript().runInThisContext();
      this.live = { session, trace: boot((question: string) => session.answer(question)) };
    }
    const answer = this.live.trace(
      jobs.map(({ checklist }) => checklist),
      this.live.session.pack(jobs),
    );
    return jobs.map((_, place) => {
      const root = answer.numbers[place] as number;
      return root < 0 ? undefined : new AnsweredNote(answer, root);
    });
  }
}
