import { evaluateExpressionSync } from "@gorules/zen-engine";
import { auditWith } from "./audit.mjs";

await auditWith(({ groups, least, credits, mostAttempts }) => {
  // The context is copied into Rust on every call, so it holds only what the rule reads.
  const courses = groups.flat();
  const parts = groups.map((group) =>
    group.map((course) => `points[${courses.indexOf(course)}] >= ${least}`).join(" or "),
  );
  if (credits) parts.push(`credits >= ${credits} or major == "Honors"`);
  if (mostAttempts) parts.push(`attempts < ${mostAttempts}`);
  const expression = parts.map((part) => `(${part})`).join(" and ");
  return (student) =>
    evaluateExpressionSync(expression, {
      points: courses.map((course) => student.points.get(course) ?? -1),
      ...(credits && { credits: student.credits, major: student.major }),
      ...(mostAttempts && { attempts: student.attempts }),
    });
});
