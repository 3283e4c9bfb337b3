import { STARTER_SETTINGS } from "../import/starter-settings.ts";
import { schemaLine } from "./schemas.ts";

/** A new rules folder: settings, a catalog and two tested rules, to be replaced with the institution's own. */
export const STARTER: Record<string, string> = {
  "institution.yaml": `${schemaLine("institution")}\n${STARTER_SETTINGS}`,
  "catalog.csv": `course,title,credits,tags
CS 101,Introduction to Programming,4,
CS 110,Discrete Mathematics,4,
CS 201,Data Structures,4,
CS 301,Algorithms,4,
`,
  "cs/CS 201.prereq": `Prerequisite: CS 101 with a grade of C or better, or permission of the instructor.
`,
  "cs/CS 201.test.yaml": `${schemaLine("test", "../")}
- grades: { CS 101: C }
  expect: met

- grades: { CS 101: C- }
  expect: needs-approval

- approvals: instructor
  expect: met
`,
  "cs/_shared.js": `/** Has passed both core courses, each with at least this grade. */
const core = (min) => passed("CS 110", min) && passed("CS 201", min);
`,
  "cs/CS 301.js": `core("C");
`,
  "cs/CS 301.test.yaml": `${schemaLine("test", "../")}
- grades: { CS 110: A, CS 201: C }
  expect: met

- name: still taking data structures
  grades: { CS 110: A, CS 201: IP }
  expect: conditional

- grades: { CS 110: D }
  expect: not-met
`,
};
