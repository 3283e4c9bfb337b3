import { refuse } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";

export function readYesOrNo(text: string, hint = "write yes or no, or leave it empty"): boolean {
  if (/^(y|yes|t|true|1(\.0+)?)$/i.test(text)) return true;
  if (/^(n|no|f|false|0(\.0+)?)$/i.test(text)) return false;
  return refuse(`${quote(text)} is neither yes nor no`, hint);
}
