// The JSON Schemas of a folder's YAML files, and the two ways in which a YAML language server is led to them.
import * as v from "valibot";
import { SETTINGS_FILE } from "../../engine/rules/layout.ts";
import { SETTINGS_SCHEMA } from "../../records/university/settings.ts";
import { CASES_SCHEMA } from "../testing/cases.ts";
import { jsonSchemaOf } from "./json-schema.ts";

type Kind = "institution" | "test";

const pathOf = (kind: Kind): string => `.schemas/${kind}.schema.json`;

export const schemaFiles = (): Record<string, string> => ({
  [pathOf("institution")]: jsonSchemaOf(v.optional(SETTINGS_SCHEMA), "prereq settings"),
  [pathOf("test")]: jsonSchemaOf(CASES_SCHEMA, "prereq test cases"),
});

/** As a file's first line, this serves every editor. */
export const schemaLine = (kind: Kind, toRoot = ""): string =>
  `# yaml-language-server: $schema=${toRoot}${pathOf(kind)}`;

/** For VS Code, this serves every file without changing it. */
export const YAML_SETTINGS = `{
  "yaml.schemas": {
    "./${pathOf("institution")}": "${SETTINGS_FILE}",
    "./${pathOf("test")}": ["*.test.yaml", "*.test.yml"]
  }
}
`;
