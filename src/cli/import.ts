import { existsSync } from "node:fs";
import { join } from "node:path";
import { readPublished } from "../import/entries.ts";
import { importInto } from "../import/import.ts";
import { readInput } from "../input/file.ts";
import { inputIdentity } from "../input/identity.ts";
import { screenOf } from "../render/screen.ts";
import { jsonLine } from "../render/terminal.ts";
import { scanFolder } from "../rules/folder.ts";
import { SETTINGS_FILE } from "../rules/layout.ts";
import { settingsIn } from "../rules/university.ts";
import { Exit, inFolder, print, warnOf } from "./output.ts";
import { importSummary } from "./summary/import.ts";

interface ImportOptions {
  out: string;
  json?: boolean;
  all?: boolean;
}

export async function importCatalog(file: string, { out, json, all = false }: ImportOptions): Promise<Exit> {
  const hasSettings = existsSync(join(out, SETTINGS_FILE));
  const columns = hasSettings ? await inFolder(out, () => settingsIn(scanFolder(out)).columns) : {};
  const published = await readPublished(await readInput(file), columns);
  warnOf(
    published.strays.filter(({ hasText }) => !hasText),
    all,
  );
  const report = await importInto(published, out, inputIdentity(file));
  print(
    json
      ? jsonLine({ ...report, needsReview: report.needsReview.map(({ excerpt: _, ...problem }) => problem) })
      : importSummary(report, out, all, screenOf(process.stdout)),
  );
  return report.needsReview.length > 0 ? Exit.No : Exit.Yes;
}
