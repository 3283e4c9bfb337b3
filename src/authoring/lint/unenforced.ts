// Parts of a rule that look like requirements and enforce nothing.
import { quote } from "../../base/words.ts";
import { kindOf } from "../../engine/prepass/kinds.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import { Translation } from "../../english/script/translation.ts";
import { type Finding, finding } from "./finding.ts";

export function checkUnused({ declared, nodes, source }: Vetted): Finding[] {
  if (source.file.endsWith("_shared.js")) return [];
  const used = new Set(
    nodes.flatMap((node) => (node.type === "Identifier" && node.binding?.id !== node ? node.binding : [])),
  );
  return [...declared.values()]
    .filter((binding) => !used.has(binding))
    .map(({ id }) => {
      const message = `${id.name} is never used${kindOf(id) === "boolean" ? ", so this condition is not enforced" : ""}`;
      return finding("unused", "warning", {
        message,
        ...source.place(id.start, id.end),
        hint: "use it in the verdict, or delete it",
      });
    });
}

export function checkRemarks({ source }: Vetted): Finding[] {
  const remarks = source instanceof Translation ? source.remarks.filter(({ isAdvice }) => !isAdvice) : [];
  const hint = "if it is a requirement, write it as one; otherwise it can stay";
  return remarks.map(({ text, place }) =>
    finding("remark", "warning", { message: `a remark is shown, and not enforced: ${quote(text)}`, ...place, hint }),
  );
}
