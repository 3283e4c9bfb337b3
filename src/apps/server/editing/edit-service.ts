// What the routes of `--edit` answer. This runs on one thread, a call at a time, and on the folder itself: an edition
// may be a moment behind it.
import { randomUUID } from "node:crypto";
import type { Evidence } from "../../../authoring/review/evidence.ts";
import { FolderReview } from "../../../authoring/review/review.ts";
import { problemsOf } from "../../../base/problem.ts";
import { scanFolder } from "../../../engine/rules/folder.ts";
import { Rulebook } from "../../../engine/rules/rulebook.ts";
import { ChangedMeanwhile, NotSaved } from "../../../engine/rules/write.ts";
import { read, replyOf, Unanswerable } from "../requests.ts";
import type { Call, EditingRoute, Reply } from "../routes.ts";
import { REQUESTS } from "../schemas.ts";
import { saveRule } from "./save-rule.ts";

export interface DeskOptions {
  root: string;
  evidence: Evidence;
}

/** A folder that cannot be opened is not the request's fault. */
const opened = <Value>(open: () => Promise<Value>): Promise<Value> =>
  Promise.resolve()
    .then(open)
    .catch((error) => {
      throw new Unanswerable(422, problemsOf(error));
    });

export class EditService {
  private readonly options: DeskOptions;
  private review: FolderReview | undefined;
  /** Names the files that the review has read, so that an answer is saved only to those that its preview was of. */
  private version = "";

  constructor(options: DeskOptions) {
    this.options = options;
  }

  private async currentReview(): Promise<FolderReview> {
    if (!this.review?.isCurrent()) {
      this.review = await opened(() => FolderReview.open(this.options.root, this.options.evidence));
      this.version = randomUUID();
    }
    return this.review;
  }

  private readonly answerers: Record<EditingRoute, (call: Call) => Promise<object>> = {
    save: async (call) => {
      const request = read(REQUESTS.save, call);
      return saveRule(await opened(() => Rulebook.open(scanFolder(this.options.root))), request);
    },
    review: async () => ({ ...(await this.currentReview()).state(), version: this.version }),
    preview: async (call) => {
      const { answers } = read(REQUESTS.preview, call);
      return { ...(await (await this.currentReview()).preview(answers)), version: this.version };
    },
    answer: async (call) => {
      const { answers, version } = read(REQUESTS.answer, call);
      if (version !== this.version || !this.review?.isCurrent())
        throw new Unanswerable(409, {
          message: "the rules folder changed meanwhile, so nothing was saved",
          hint: "look at what the answer would do now, and save it again",
        });
      await this.review.save(answers);
      this.version = randomUUID();
      return { ...this.review.state(), version: this.version };
    },
  };

  answer(call: Call<EditingRoute>): Promise<Reply> {
    return replyOf(() =>
      this.answerers[call.route](call).catch((error) => {
        if (!(error instanceof NotSaved)) throw error;
        throw new Unanswerable(error instanceof ChangedMeanwhile ? 409 : 422, error.problems);
      }),
    );
  }
}
