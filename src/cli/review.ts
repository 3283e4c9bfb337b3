import { refuse } from "../base/problem.ts";
import { quote } from "../base/words.ts";
import { type EvidenceFiles, readEvidence } from "../review/evidence.ts";
import type { Answers } from "../review/question.ts";
import { Review } from "../review/review.ts";
import { Exit, print, section } from "./output.ts";

interface ReviewOptions extends EvidenceFiles {
  rules: string;
  answer?: string[];
  json?: boolean;
}

function answersIn(given: string[]): Answers {
  const answers = new Map<string, string>();
  for (const each of given) {
    const [, id = "", text = ""] =
      /^([^=]*)=(.*)$/s.exec(each) ?? refuse(`${quote(each)} is no answer`, "write --answer ID=TEXT");
    if (answers.has(id.trim())) refuse(`${quote(id)} is answered twice`, "keep one answer");
    answers.set(id.trim(), text);
  }
  return Object.fromEntries(answers);
}

export async function review(options: ReviewOptions): Promise<Exit> {
  const answers = answersIn(options.answer ?? []);
  const folder = await Review.open(options.rules, (rulebook) => readEvidence(options, rulebook));
  if (options.answer) await folder.save(answers);
  const state = folder.state();
  print(
    options.json
      ? `${JSON.stringify(state)}\n`
      : section(
          "Questions",
          state.questions.map(({ id, ask }) => `${id}  ${ask}`),
        ),
  );
  return state.working === state.total ? Exit.Yes : Exit.No;
}
