import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { folderWith } from "./campus.ts";
import { serve } from "./server.ts";

export function launch() {
  const executablePath = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  return chromium.launch({ executablePath });
}

/** A page that fails its test if it throws, breaks its security policy or asks another server for anything. */
export async function pageAt(browser, server, hash, width = 1280) {
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).origin === server.url || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${server.url}/#${hash}`);
  return page;
}

export async function ownServer(files, env, flags) {
  const rules = folderWith(files);
  const server = await serve(rules, env, flags);
  onTestFinished(() => server.stop());
  return { ...server, rules };
}

export const textOf = (page, selector) => expect.poll(() => page.innerText(selector), { timeout: 15_000 });

/** What axe-core finds wrong with the page as it stands. */
export async function violationsOn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ preload: false })");
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`);
}
