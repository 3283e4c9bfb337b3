// Builds dist/: the extension as one file, and the licences of the packages inside it.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { notices } from "../../notices.mjs";

const result = await build({
  entryPoints: ["src/extension.ts"],
  outdir: "dist",
  external: ["vscode"],
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  metafile: true,
});
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices([result]));
