// How soon findings follow a keystroke in `prereq lsp`, and whether its memory grows. It works on a copy of the rules.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { COMMAND, median, printTable } from "./measure.mjs";

const RULES_TYPED = 10;
const KEYSTROKES_IN_EACH = 20;
const EDITS_FOR_MEMORY = 1000;

async function startEditor(root) {
  const flags = ["--expose-gc", "-r", join(import.meta.dirname, "usage.cjs")];
  const server = spawn(process.execPath, [...flags, COMMAND, "lsp"], { stdio: ["pipe", "pipe", "inherit", "ipc"] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const opened = new Set();
  let [version, onPublished] = [0, undefined];
  connection.onNotification("textDocument/publishDiagnostics", (params) => params.version === version && onPublished());
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, capabilities: {} });

  async function usage(collects = false) {
    server.send({ collects });
    return (await once(server, "message"))[0];
  }

  /** Gives the time until the findings for this text have come, and the server's CPU time meanwhile. */
  async function type(file, text) {
    const [before, start] = [await usage(), performance.now()];
    const textDocument = { uri: pathToFileURL(join(root, file)).href, version: ++version };
    const [method, params] = opened.has(file)
      ? ["didChange", { textDocument, contentChanges: [{ text }] }]
      : ["didOpen", { textDocument: { ...textDocument, languageId: "", text } }];
    opened.add(file);
    await new Promise((resolve) => {
      onPublished = resolve;
      connection.sendNotification(`textDocument/${method}`, params);
    });
    return { ms: performance.now() - start, cpuMs: (await usage()).cpuMs - before.cpuMs };
  }

  return { type, usage, stop: () => server.kill() };
}

const spread = (items, count) =>
  Array.from({ length: count }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / count)]);

/** For each language, files with the texts that they go through. Every script parses, and so is type-checked and run. */
function typingIn(root) {
  const all = readdirSync(root, { recursive: true }).filter((file) => /\d.*\.prereq$/.test(basename(file)));
  const files = spread(all.sort(), 2 * RULES_TYPED);
  const keystrokes = Array.from({ length: KEYSTROKES_IN_EACH }, (_, at) => at + 1);
  const [first, second] = all.map((file) => basename(file, ".prereq"));
  const english = files.filter((_, at) => at % 2 === 0);
  const replaced = files.filter((_, at) => at % 2 === 1);
  for (const file of replaced) rmSync(join(root, file));
  return {
    English: english.map((file) => {
      const text = readFileSync(join(root, file), "utf8").trim();
      return { file, texts: keystrokes.map((at) => text.slice(0, Math.ceil((at * text.length) / KEYSTROKES_IN_EACH))) };
    }),
    "a script": replaced.map((file) => ({
      file: file.replace(/prereq$/, "js"),
      texts: keystrokes.map((at) => `passed("${first}", "C") && (credits() >= ${at} || !taken("${second}"));\n`),
    })),
  };
}

const milliseconds = (value) => `${value.toFixed(0)} ms`;
const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(0)} MB`;

async function timeKeystrokes(editor, typing) {
  const rows = [["findings after a keystroke in", "median", "CPU", "slowest tenth", "first file", "CPU"]];
  for (const [language, files] of Object.entries(typing)) {
    const [openings, keystrokes] = [[], []];
    for (const { file, texts } of files) {
      openings.push(await editor.type(file, texts.at(-1)));
      for (const text of texts) keystrokes.push(await editor.type(file, text));
    }
    const times = keystrokes.map(({ ms }) => ms).sort((a, b) => a - b);
    const cpu = median(keystrokes.map(({ cpuMs }) => cpuMs));
    const figures = [median(times), cpu, times[Math.floor(times.length * 0.9)], openings[0].ms, openings[0].cpuMs];
    rows.push([language, ...figures.map(milliseconds)]);
  }
  return rows;
}

/** No text comes twice, so that a cache which never forgets would show. */
async function watchMemory(editor, files) {
  const rows = [["after further edits", "heap", "resident"]];
  for (let edit = 0; edit <= EDITS_FOR_MEMORY; edit++) {
    if (edit % (EDITS_FOR_MEMORY / 4) === 0) {
      const { heapUsed, rss } = await editor.usage(true);
      rows.push([`${edit}`, megabytes(heapUsed), megabytes(rss)]);
    }
    const { file, texts } = files[edit % files.length];
    const text = texts.at(-1);
    await editor.type(file, file.endsWith(".js") ? `credits() < ${edit} || ${text}` : `${edit + 1} credits. ${text}`);
  }
  return rows;
}

export async function benchEditor({ campus, scratch, rules }) {
  const copy = join(scratch, "editor", "rules");
  cpSync(rules ?? join(campus, "rules"), copy, { recursive: true });
  const typing = typingIn(copy);
  const editor = await startEditor(copy);
  try {
    printTable(await timeKeystrokes(editor, typing));
    console.log();
    printTable(await watchMemory(editor, Object.values(typing).flat()));
    console.log();
  } finally {
    editor.stop();
  }
}
