// A report is one file that is sent by mail, so its style and script are inside it. It reads without the script.
import { createHash } from "node:crypto";
import { Html, html } from "./html.ts";

const STYLE = `
:root { color-scheme: light; font: 15px/1.5 system-ui, sans-serif; color: #1d2430; background: #f6f7f9 }
body { max-width: 68rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; overflow-wrap: break-word }
[hidden] { display: none !important }
h1 { margin: 0; font-size: 1.6rem; line-height: 1.25 } h2 { margin: 2rem 0 .5rem; font-size: 1.2rem }
p { margin: 0 } a { color: #1b4a8c } .note, small { color: #596273 } small { display: block; font-weight: 400 }
.filter { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; margin: 1rem 0 }
select, button, input { font: inherit; padding: .25rem .5rem; max-width: 100%; box-sizing: border-box }
.badge { padding: .05rem .5rem; border-radius: 1rem; font-size: .85rem; white-space: nowrap }
.badge.met { color: #11592d; background: #dff3e5 } .badge.conditional { color: #6b4a00; background: #fdf0c9 }
.badge.needs-approval { color: #1b4a8c; background: #e0ecfd } .badge.not-met { color: #971c1c; background: #fde3e1 }
.badge.error { color: #64258c; background: #f1e3fa }
.scroll { overflow-x: auto } table { width: 100%; border-collapse: collapse; background: #fff }
th, td { padding: .4rem .8rem; border-top: 1px solid #e4e7ec; text-align: left; vertical-align: top }
.overview { border: 1px solid #d5d9e0 } .overview td, .overview thead th + th { text-align: right; font-variant-numeric: tabular-nums }
@media (max-width: 40rem) { .overview th, .overview td { padding-inline: .3rem; font-size: .85rem } }
@media print {
  :root { background: none; font-size: 10pt } body { max-width: none; padding: 0 } .filter { display: none }
  a { color: inherit; text-decoration: none } tr { break-inside: avoid } h2, h3 { break-after: avoid }
}
`;

const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

export interface Page {
  title: string;
  style: string;
  script: string;
}

/** The page in pieces, since a large one is longer than a string can be. */
export function* pagePieces({ title, style, script }: Page, body: Iterable<Html>): Generator<string> {
  yield html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(STYLE + style)}; script-src ${hashOf(script)}">
<title>${title}</title>
<style>${new Html(STYLE + style)}</style>
<main>
<h1>${title}</h1>
`.markup;
  for (const { markup } of body) yield markup;
  yield `</main>\n<script>${script}</script>\n</html>\n`;
}
