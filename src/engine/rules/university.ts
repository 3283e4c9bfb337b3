import { refuse } from "../../base/problem.ts";
import { didYouMean, tidy } from "../../base/words.ts";
import { documentOf } from "../../records/input/document.ts";
import { LARGEST_YAML, readYaml } from "../../records/input/yaml.ts";
import { type Catalog, LARGEST_CATALOG, readCatalog } from "../../records/university/catalog.ts";
import { readSettings, type SettingKey, type Settings } from "../../records/university/settings.ts";
import { University } from "../../records/university/university.ts";
import { type Folder, reused } from "./folder.ts";
import { CATALOG_FILE, folderOf, nameOf, roleOf, SETTINGS_FILE } from "./layout.ts";

function resembled(path: string): string | undefined {
  const name = tidy(nameOf(path)).toLowerCase();
  if (folderOf(path) !== "") return name === SETTINGS_FILE ? SETTINGS_FILE : undefined;
  if (/^catalog(ue)?s?([ _-]*(copy|\(\d+\)|\d))* ?\.csv/.test(name)) return CATALOG_FILE;
  const [stem = ""] = /\p{L}+/u.exec(name) ?? [];
  const isSettings = /^[^.]*$|\.(ya?ml|json|toml|txt)/.test(name) && !/example|sample|template/.test(name);
  const isNear = /\.ya?ml/.test(name)
    ? name.includes("institution") || didYouMean(stem, ["institution"])
    : /^institution(\.|$)/.test(name);
  return isSettings && isNear ? SETTINGS_FILE : undefined;
}

/** The settings or the catalog, where a file seems meant as one. A copy or a backup may lie beside the real one. */
export function mistakenFor(path: string, paths: string[]): string | undefined {
  const meant = roleOf(path).kind === "stray" ? resembled(path) : undefined;
  if (meant === undefined) return undefined;
  const isRival = /^(institution\.ya?ml|catalog(ue)?\.csv)(\.txt)?$/i.test(path);
  return isRival || !paths.includes(meant) ? meant : undefined;
}

/** Whether a folder has no settings, catalog or rules yet, under any name. */
export function isUnstarted({ paths, unseen }: Folder): boolean {
  const starts = (path: string): boolean =>
    ["rule", "catalog", "settings"].includes(roleOf(path).kind) || mistakenFor(path, paths) === SETTINGS_FILE;
  return unseen.length === 0 && !paths.some(starts);
}

export function settingsIn(folder: Folder): Settings {
  if (!folder.paths.includes(SETTINGS_FILE)) return readSettings(documentOf({}));
  // Only settings that were valid are kept, so none of their places is needed.
  const known = folder.memory?.recall(SETTINGS_FILE, "");
  const document = known === undefined ? readYaml(folder.read(SETTINGS_FILE, LARGEST_YAML)) : documentOf(known);
  const settings = readSettings(document);
  if (known === undefined) folder.memory?.keep(SETTINGS_FILE, "", document.value ?? {});
  return settings;
}

/** The settings and the catalog of a rules folder. */
export async function readUniversity(folder: Folder): Promise<University> {
  // Going on without one of these, because its name is slightly off, would change verdicts in silence.
  for (const file of folder.paths) {
    const meant = mistakenFor(file, folder.paths);
    if (meant)
      refuse("this file would not be read", `name it ${meant}${folderOf(file) && ", at the top of the rules folder"}`, {
        file,
      });
  }
  const ofFolder = <Value>(kind: string, values: () => unknown[], work: () => Value): Value =>
    reused(folder, kind, "", () => ({ values: values() }), work);
  const settings = ofFolder(
    "settings",
    () => [bytesIn(folder, SETTINGS_FILE, LARGEST_YAML)],
    () => settingsIn(folder),
  );
  const catalog =
    (folder.memory?.recall(CATALOG_FILE, "") as Catalog | undefined) ??
    (await ofFolder(
      "catalog",
      () => [bytesIn(folder, CATALOG_FILE, LARGEST_CATALOG), JSON.stringify(settings.columns)],
      () => catalogIn(folder, settings),
    ));
  return ofFolder(
    "university",
    () => [settings, catalog],
    () => new University(settings, catalog),
  );
}

const bytesIn = ({ paths, read }: Folder, path: string, most: number): Buffer | undefined =>
  paths.includes(path) ? read(path, most).bytes : undefined;

/** English is read by these, and names are matched by them when a student is checked. Any other may bear on a script. */
const NOT_FOR_SCRIPTS: string[] = [
  "conventions",
  "mixedAndOr",
  "subjects",
  "programs",
  "exams",
  "approvers",
] satisfies SettingKey[];

/** The settings that a script is vetted by, as one text to compare. */
export function settingsForScripts(folder: Folder): string {
  const bytes = bytesIn(folder, SETTINGS_FILE, LARGEST_YAML);
  return reused(
    folder,
    "settings for scripts",
    "",
    () => ({ values: [bytes] }),
    () => {
      const declared = Object.entries((bytes && readYaml({ name: SETTINGS_FILE, bytes }).value) ?? {});
      return JSON.stringify(declared.filter(([key]) => !NOT_FOR_SCRIPTS.includes(key)));
    },
  );
}

async function catalogIn(folder: Folder, { columns }: Settings): Promise<Catalog> {
  if (!folder.paths.includes(CATALOG_FILE)) return new Map();
  const catalog = await readCatalog(folder.read(CATALOG_FILE, LARGEST_CATALOG), columns);
  folder.memory?.keep(CATALOG_FILE, "", catalog);
  return catalog;
}
