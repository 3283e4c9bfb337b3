// What a save costs in an open folder: through the routes of `serve --edit`, on a copy of the rules.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { COMMAND, median, printTable } from "./measure.mjs";

/** Long enough for the server to have seen the last save, and to trust the times of its files. */
const PAUSE_MS = 2500;

async function secondsFor(work) {
  await sleep(PAUSE_MS);
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function benchSaves({ campus, scratch, rules, rounds }) {
  const copy = join(scratch, "saves");
  cpSync(rules ?? join(campus, "rules"), copy, { recursive: true });
  const server = spawn(process.execPath, [COMMAND, "serve", "--edit", "--port", "0", "--rules", copy]);
  const [url] = /http\S+/.exec((await once(server.stderr, "data")).toString());
  async function call(path, body) {
    const request = body && {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    };
    const response = await fetch(`${url}/v1/${path}`, request);
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  let queue;
  const readQueue = async () => {
    queue = await call("review");
  };
  /** Each gives a save to time, or nothing where the folder has no such question. */
  const answering = (kind) => () => {
    const question = queue.questions.find((each) => each.kind === kind && each.suggestions.length > 0);
    const answers = question && { [question.id]: question.suggestions.at(-1).answer };
    return answers && (async () => (queue = await call("review/answers", { answers, version: queue.version })));
  };
  const { courses } = await call("courses");
  const saves = {
    async "a rule"(round) {
      const { course: code } = courses.at(-1 - round);
      const { version } = await call(`courses/${encodeURIComponent(code)}`);
      const rule = { course: code, language: "prereq", text: "Junior standing.", version };
      return () => call("save", rule).then(readQueue);
    },
    "a phrase": answering("phrase"),
    "a convention": answering("convention"),
  };

  try {
    const opening = await secondsFor(readQueue);
    const rows = [
      [`the queue of ${queue.total} rules, after`, "time", "of opening"],
      ["opening", `${opening.toFixed(2)} s`, ""],
    ];
    for (const [name, prepare] of Object.entries(saves)) {
      const times = [];
      for (let round = 0; round < rounds; round++) {
        const save = await prepare(round);
        if (save) times.push(await secondsFor(save));
      }
      const time = median(times);
      if (time) rows.push([`saving ${name}`, `${time.toFixed(2)} s`, `${((100 * time) / opening).toFixed(0)}%`]);
    }
    printTable(rows);
    console.log();
  } finally {
    server.kill();
  }
}
