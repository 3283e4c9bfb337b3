import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, vi } from "vitest";
import { COMMAND } from "./command.ts";

export const KEYS = { enter: "\r", down: "\u001b[B", escape: "\u001b", ctrlC: "\u0003", ctrlD: "\u0004" };

/** The pseudo-terminal comes from util-linux's `script`. */
export const HAS_TERMINAL = process.platform === "linux";

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Runs the built command in a pseudo-terminal. */
export function inTerminal(args, { cwd, columns = 100 }) {
  const line = `stty cols ${columns} rows 40; exec ${[process.execPath, COMMAND, ...args].map(quoted).join(" ")}`;
  const child = spawn("script", ["--quiet", "--return", "--flush", "--command", line, "/dev/null"], {
    cwd,
    env: { ...process.env, SHELL: "/bin/sh", TERM: "xterm", NO_COLOR: "1", FORCE_COLOR: undefined },
  });
  onTestFinished(() => child.kill());
  const closed = once(child, "close");
  let raw = "";
  let read = 0;
  child.stdout.setEncoding("utf8").on("data", (text) => {
    raw += text;
  });
  const unread = () => stripVTControlCharacters(raw.slice(read)).replaceAll("\r", "");

  /** Waits for these words, and gives all that was written since the last wait. */
  async function sees(words) {
    await vi.waitFor(() => expect(unread()).toMatch(words), { timeout: 20_000, interval: 10 });
    const text = unread();
    read = raw.length;
    return text;
  }

  const type = (keys) => child.stdin.write(keys);

  return {
    sees,
    type,
    /** Moves down the choices that are showing, to the one that has these words, and takes it. */
    async choose(words) {
      for (;;) {
        const [, chosen] = /.*● ([^○└]*)/s.exec(stripVTControlCharacters(raw));
        if (chosen.includes(words)) return type(KEYS.enter);
        type(KEYS.down);
        await sees("●");
      }
    },
    async ended() {
      const [status] = await closed;
      return { status, last: unread(), raw };
    },
  };
}
