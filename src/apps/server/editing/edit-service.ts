// The handlers of the `--edit` routes. They run on one thread, one call at a time, and each first takes what has changed
// on disk, since the server's version may be a moment behind.
import { randomUUID } from "node:crypto";
import type { Evidence } from "../../../authoring/review/evidence.ts";
import type { Effect } from "../../../authoring/review/question.ts";
import { FolderReview } from "../../../authoring/review/review.ts";
import { problemsOf } from "../../../base/problem.ts";
import { OpenFolder } from "../../../engine/rules/open-folder.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { ChangedMeanwhile, NotSaved } from "../../../engine/rules/write.ts";
import { HttpRefusal, read, replyOf } from "../requests.ts";
import type { EditingRoute, Reply, RouteCall } from "../routes.ts";
import { REQUESTS } from "../schemas.ts";
import { Confirming } from "./confirming.ts";
import { saveRule } from "./save-rule.ts";

export interface EditOptions {
  root: string;
  evidence: Evidence;
}

export class EditService {
  private readonly folder: OpenFolder;
  private readonly evidence: Evidence;
  private readonly confirming: Confirming;
  /** `version` changes whenever the files do, so that an answer is saved only to the files that it was previewed on. */
  private latest: { review: FolderReview; version: string } | undefined;

  constructor({ root, evidence }: EditOptions) {
    this.folder = new OpenFolder(root);
    this.evidence = evidence;
    this.confirming = new Confirming(this.folder);
  }

  /** A folder that cannot be opened is not the request's fault. */
  private rulebook(): Promise<Rulebook> {
    return this.folder.refresh().catch((error) => {
      throw new HttpRefusal(422, problemsOf(error));
    });
  }

  private async current(): Promise<{ review: FolderReview; version: string }> {
    const rulebook = await this.rulebook();
    if (this.latest?.review.rulebook !== rulebook)
      this.latest = { review: new FolderReview(this.folder, rulebook, this.evidence), version: randomUUID() };
    return this.latest;
  }

  /** Lets `save` change the folder, if that is still at the version which the client saw. */
  private async saving(seen: string, save: (review: FolderReview) => Promise<Effect>): Promise<object> {
    const { review, version } = await this.current();
    if (seen !== version)
      throw new HttpRefusal(409, {
        message: "the rules folder changed meanwhile, so nothing was saved",
        hint: "look at what the answer would do now, and save it again",
      });
    const { changed } = await save(review);
    this.latest = { review, version: randomUUID() };
    return { ...review.state(), changed, version: this.latest.version };
  }

  private readonly handlers: Record<EditingRoute, (call: RouteCall) => Promise<object>> = {
    save: async (call) => {
      const request = read(REQUESTS.save, call);
      return saveRule(this.folder, await this.rulebook(), request);
    },
    review: async () => {
      const { review, version } = await this.current();
      return { ...review.state(), version };
    },
    preview: async (call) => {
      const { answers } = read(REQUESTS.preview, call);
      const { review, version } = await this.current();
      return { ...(await review.preview(answers)), version };
    },
    answer: async (call) => {
      const { answers, version } = read(REQUESTS.answer, call);
      return this.saving(version, (review) => review.save(answers));
    },
    undo: async (call) => {
      const { id, version } = read(REQUESTS.undo, call);
      return this.saving(version, (review) => review.undo(id));
    },
    rules: async () => this.confirming.list(await this.rulebook()),
    readings: async ({ course = "" }) => this.confirming.show(await this.rulebook(), course),
    reword: async (call) => {
      const { text } = read(REQUESTS.reword, call);
      return this.confirming.reword(await this.rulebook(), call.course ?? "", text);
    },
    confirm: async (call) => {
      const { by, ...answer } = read(REQUESTS.confirm, call);
      return this.confirming.confirm(await this.rulebook(), { ...answer, course: call.course ?? "" }, by);
    },
    unconfirm: async (call) => {
      read(REQUESTS.unconfirm, call);
      return this.confirming.undo(await this.rulebook(), call.course ?? "");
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
