// The help for the prelude's names, which is the comments of its declarations.
import { readFileSync } from "node:fs";
import { lazy } from "../../base/collections.ts";
import { packageFile } from "../../base/package.ts";

export interface PreludeHelp {
  name: string;
  isFunction: boolean;
  /** As TypeScript declares it. */
  signature: string;
  help: string;
  /** The fields and methods of an object. */
  members: { name: string; help: string }[];
}

const COMMENT = String.raw`(?:/\*\*((?:(?!\*/).)*)\*/\s*)?`;
const DECLARATION = new RegExp(
  String.raw`${COMMENT}^declare ((function|const) (\w+)(?:[^\n]*;$|.*?^\S[^\n]*;$))`,
  "gms",
);
const MEMBER = new RegExp(String.raw`${COMMENT}(?<=^  )(?:readonly )?(\w+)[:(]`, "gms");

const helpIn = (comment = ""): string =>
  comment
    .replace(/^\s*\* ?/gm, "")
    .replaceAll("`", "")
    .replaceAll("@example", "Example:")
    .trim();

export const preludeHelp = lazy((): PreludeHelp[] => {
  const declarations = readFileSync(packageFile("prelude/prelude.d.ts"), "utf8").replaceAll("\r", "");
  return [...declarations.matchAll(DECLARATION)].map(([, comment, signature = "", kind, name = ""]) => ({
    name,
    isFunction: kind === "function",
    signature,
    help: helpIn(comment),
    members: [...(kind === "const" ? signature.matchAll(MEMBER) : [])].map(([, own, name = ""]) => ({
      name,
      help: helpIn(own),
    })),
  }));
});
