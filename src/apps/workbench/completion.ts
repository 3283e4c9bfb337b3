import type { CompletionSource } from "@codemirror/autocomplete";
import type { Suggestion } from "../../authoring/editing/completion/suggestion.ts";
import { problemsOf } from "../../base/problem.ts";
import { requestQuietly } from "./api.ts";
import type { OpenRule } from "./open-rule.ts";

/** The server suggests what it does to any other editor. A refusal is shown with the draft's problems, and not here. */
export const completionsFor =
  ({ course, term, draft: { language } }: OpenRule): CompletionSource =>
  async ({ state, pos, explicit }) => {
    const body = { course, term, language, text: state.sliceDoc(0, pos), asked: explicit };
    const answer = await requestQuietly<{ completions: Suggestion[] }>("draft/completions", body).catch(
      (error) => void problemsOf(error),
    );
    const [first] = answer?.completions ?? [];
    if (!answer || !first) return null;
    const options = answer.completions.map(({ label, detail, help }) => ({ label, detail, info: help }));
    return { from: first.start, options, filter: false };
  };
