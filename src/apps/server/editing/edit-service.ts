// The handlers of the `--edit` routes. They run on one thread, one call at a time, and read the folder from disk, since
// the server's cached version may be a moment behind.
import { randomUUID } from "node:crypto";
import type { Evidence } from "../../../authoring/review/evidence.ts";
import { FolderReview } from "../../../authoring/review/review.ts";
import { problemsOf } from "../../../base/problem.ts";
import { scanFolder } from "../../../engine/rules/folder.ts";
import { Rulebook } from "../../../engine/rules/rulebook.ts";
import { ChangedMeanwhile, NotSaved } from "../../../engine/rules/write.ts";
import { HttpRefusal, read, replyOf } from "../requests.ts";
import type { EditingRoute, Reply, RouteCall } from "../routes.ts";
import { REQUESTS } from "../schemas.ts";
import { saveRule } from "./save-rule.ts";

export interface EditOptions {
  root: string;
  evidence: Evidence;
}

/** A folder that cannot be opened is not the request's fault. */
async function opened<Value>(open: () => Promise<Value>): Promise<Value> {
  try {
    return await open();
  } catch (error) {
    throw new HttpRefusal(422, problemsOf(error));
  }
}

export class EditService {
  private readonly options: EditOptions;
  private review: FolderReview | undefined;
  /** Changes whenever the review's files do, so that an answer is saved only to the files that it was previewed on. */
  private version = "";

  constructor(options: EditOptions) {
    this.options = options;
  }

  private async currentReview(): Promise<FolderReview> {
    if (!this.review?.isCurrent()) {
      this.review = await opened(() => FolderReview.open(this.options.root, async () => this.options.evidence));
      this.version = randomUUID();
    }
    return this.review;
  }

  private readonly handlers: Record<EditingRoute, (call: RouteCall) => Promise<object>> = {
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
        throw new HttpRefusal(409, {
          message: "the rules folder changed meanwhile, so nothing was saved",
          hint: "look at what the answer would do now, and save it again",
        });
      await this.review.save(answers);
      this.version = randomUUID();
      return { ...this.review.state(), version: this.version };
    },
  };

  answer(call: RouteCall<EditingRoute>): Promise<Reply> {
    return replyOf(() =>
      this.handlers[call.route](call).catch((error) => {
        if (!(error instanceof NotSaved)) throw error;
        throw new HttpRefusal(error instanceof ChangedMeanwhile ? 409 : 422, error.problems);
      }),
    );
  }
}
