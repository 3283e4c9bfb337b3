import { numeral } from "../../base/words.ts";

const WIDTH = 30;

/** One line of standard error that is drawn over, where that is a terminal. */
export class ProgressLine {
  private readonly isShown: boolean;

  /** A bar would be drawn through results that go to the same terminal. */
  constructor(resultsGoToStandardOutput: boolean) {
    this.isShown =
      !!process.stderr.isTTY && process.env.TERM !== "dumb" && !(resultsGoToStandardOutput && process.stdout.isTTY);
  }

  say(text: string): void {
    if (this.isShown) process.stderr.write(`\r\u001b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  }

  show(done: number, total: number): void {
    const filled = Math.round((WIDTH * done) / total);
    this.say(`${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${numeral(done)} of ${numeral(total)}`);
  }

  clear(): void {
    this.say("");
  }
}
