import { parse } from "@marcbachmann/cel-js";
import { auditWith } from "./audit.mjs";

await auditWith(({ groups, least, credits, mostAttempts }) => {
  const condition = (course) => `("${course}" in points && points["${course}"] >= ${least.toFixed(1)})`;
  const parts = groups.map((group) => group.map(condition).join(" || "));
  if (credits) parts.push(`credits >= ${credits}.0 || major == "Honors"`);
  if (mostAttempts) parts.push(`attempts < ${mostAttempts}.0`);
  return parse(parts.map((part) => `(${part})`).join(" && "));
});
