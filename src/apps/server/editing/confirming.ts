// Confirms one rule at a time, as a row of a sheet would be, and remembers what each file held so that it can be put back.
import { confirmations, type RuleAnswer, ruleNamed } from "../../../authoring/review/confirming/confirmations.ts";
import { otherReadings, type Rewording, rewording } from "../../../authoring/review/confirming/rewording.ts";
import {
  type ListedRule,
  listedRules,
  type RuleToConfirm,
  ruleToConfirm,
} from "../../../authoring/review/confirming/rules-to-confirm.ts";
import type { OpenFolder } from "../../../engine/rules/open-folder.ts";
import type { RuleFile } from "../../../engine/rules/rule-files.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import type { FileChange } from "../../../engine/rules/write.ts";
import { HttpRefusal, withStatus } from "../requests.ts";

export interface ShownRule extends RuleToConfirm {
  /** What else the catalog's words may mean. */
  others: string[];
}

export interface RuleListing {
  rules: ListedRule[];
  /** What this server has confirmed, the latest first. */
  undoable: { course: string; reading: string }[];
}

export interface RuleSaved extends Pick<RuleListing, "undoable"> {
  rule: ShownRule;
}

const ruleIn = (rulebook: Rulebook, course: string): RuleFile => withStatus(404, () => ruleNamed(rulebook, course));

const reversed = ({ path, before, after }: FileChange): FileChange => ({
  path,
  before: after === undefined ? undefined : Buffer.from(after),
  after: before,
});

export class Confirming {
  private readonly folder: OpenFolder;
  /** The latest first. */
  private saved: { course: string; file: string; reading: string; changes: FileChange[] }[] = [];

  constructor(folder: OpenFolder) {
    this.folder = folder;
  }

  private undoable(): RuleListing["undoable"] {
    return this.saved.map(({ course, reading }) => ({ course, reading }));
  }

  private async afterSaving(course: string): Promise<RuleSaved> {
    return { rule: this.show(await this.folder.rulebook(), course), undoable: this.undoable() };
  }

  list(rulebook: Rulebook): RuleListing {
    return { rules: listedRules(rulebook), undoable: this.undoable() };
  }

  show(rulebook: Rulebook, course: string): ShownRule {
    const rule = ruleToConfirm(rulebook, ruleIn(rulebook, course));
    return { ...rule, others: otherReadings(rulebook, rule) };
  }

  reword(rulebook: Rulebook, course: string, text: string): Rewording {
    return rewording(rulebook, ruleIn(rulebook, course).file, text);
  }

  async confirm(rulebook: Rulebook, answer: RuleAnswer, by: string | undefined): Promise<RuleSaved> {
    ruleIn(rulebook, answer.course);
    const { changes, confirmed, problems } = confirmations(rulebook, [answer], by);
    const [[rule], [problem]] = [confirmed, problems];
    if (!rule) throw new HttpRefusal(422, problem ?? { message: "the answer is empty", field: "answer" });
    this.folder.save(changes);
    if (changes.length > 0) this.saved.unshift({ ...rule, changes });
    return this.afterSaving(rule.course);
  }

  /** A file that has been edited since is left alone. */
  async undo(rulebook: Rulebook, course: string): Promise<RuleSaved> {
    const { file } = ruleIn(rulebook, course);
    const latest = this.saved.find((each) => each.file === file);
    if (!latest)
      throw new HttpRefusal(404, {
        message: `${course} has not been confirmed since this server started`,
        hint: `reword it and confirm it again, or edit ${file}`,
      });
    this.folder.save(latest.changes.map(reversed));
    this.saved = this.saved.filter((each) => each !== latest);
    return this.afterSaving(course);
  }
}
