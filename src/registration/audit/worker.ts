// What a pool's thread runs.

import { Tinypool } from "tinypool";
import { lazy } from "../../base/collections.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { folderFrom, type Snapshot } from "../../engine/rules/snapshot.ts";
import type { Term } from "../../records/university/terms.ts";
import { Auditor } from "./auditor.ts";
import type { Batch } from "./batch.ts";
import { type AuditOutput, detailWantedFor, type RenderedBatch, renderBatch } from "./rendered-batch.ts";

export interface Assignment {
  snapshot: Snapshot;
  term: Term;
  output: AuditOutput;
}

const { snapshot, term, output } = Tinypool.workerData as Assignment;

const auditor = lazy(
  async () => new Auditor(new Checker(await Rulebook.open(folderFrom(snapshot))), term, detailWantedFor(output)),
);

export async function prepare(codes: string[]): Promise<void> {
  await (await auditor()).prepare(codes);
}

export async function decide(batch: Batch): Promise<RenderedBatch> {
  return renderBatch(await auditor(), batch, output);
}
