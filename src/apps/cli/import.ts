import { existsSync } from "node:fs";
import { join } from "node:path";
import { importInto } from "../../authoring/import/import.ts";
import { NO_COURSE } from "../../authoring/import/published.ts";
import { readPublished } from "../../authoring/import/read.ts";
import type { Problem } from "../../base/problem.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { SETTINGS_FILE } from "../../engine/rules/layout.ts";
import { settingsIn } from "../../engine/rules/university.ts";
import { documentOf } from "../../records/input/document.ts";
import { readInput } from "../../records/input/file.ts";
import { inputIdentity } from "../../records/input/file-identity.ts";
import { readSettings } from "../../records/university/settings.ts";
import { screenOf } from "../../registration/render/screen.ts";
import { jsonLine } from "../../registration/render/terminal.ts";
import { Exit, inFolder, print, warn, warnOfRows } from "./output.ts";
import { importSummary } from "./summary/import.ts";

interface ImportOptions {
  out: string;
  json?: boolean;
  all?: boolean;
}

export async function importCatalog(file: string, { out, json, all = false }: ImportOptions): Promise<Exit> {
  const hasSettings = existsSync(join(out, SETTINGS_FILE));
  const settings = hasSettings ? await inFolder(out, () => settingsIn(scanFolder(out))) : readSettings(documentOf({}));
  const published = await readPublished(await readInput(file), settings);
  const { warnings } = published;
  // The warnings about rows without a course are all alike, so only the first few are shown.
  const lacksCourse = ({ message }: Problem): boolean => message === NO_COURSE.message;
  warn(warnings.filter((each) => !lacksCourse(each)));
  warnOfRows(warnings.filter(lacksCourse), all);
  const report = await importInto(published, out, settings.terms, inputIdentity(file));
  warn(report.warnings);
  print(
    json
      ? jsonLine({
          ...report,
          needsReview: report.needsReview.map(({ excerpt: _, ...problem }) => problem),
          warnings: [...warnings, ...report.warnings],
        })
      : importSummary(report, out, all, screenOf(process.stdout)),
  );
  return report.needsReview.length + report.changed.length > 0 ? Exit.No : Exit.Yes;
}
