import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const cwd = folderWith({
  "rules/catalog.csv": 'course,title\nCS 1,"<script>""x"" \\N &lt; | `y`"\n',
  "rules/cs/CS 9.prereq":
    "CS 2 or CS 3, and ART 1 with a B or better. Corequisite: CS 4. Exclusion: CS 5. Junior standing.",
  "rules/cs/CS 2.prereq": "CS 1",
  "rules/cs/CS 3.prereq": "CS 2",
  "rules/art/ART 1.js": 'passed(student.id === "S1" ? "ART 7" : "ART 8")',
  "t.csv": "course,grade,credits\nART 1,C,4\nCS 1,A,4\n",
});
const graph = (...args) => prereq(["graph", ...args], { cwd }).stdout;

test("the tree tells and from or, corequisites from exclusions, and marks what cannot be known", () => {
  expect(graph("CS 9").replace(/CS 1 .*/, "CS 1")).toBe(`CS 9
├─ one of
│  ├─ CS 2
│  │  └─ CS 1
│  └─ CS 3
│     └─ CS 2 (see above)
├─ ART 1 (B or better; its courses cannot all be known without running its rule)
│  └─ ART 8
├─ corequisite: CS 4
├─ not after: CS 5
└─ Junior standing or above
`);
});

test("a transcript marks each course in words, and a department stops at its own courses", () => {
  const tree = graph("--department", "cs", "--transcript", "t.csv");
  expect(tree).toMatch(
    /^CS 9 {2}✗ not open.*CS 2 {2}→ open.*✓ passed \(A\).*ART 1 \(B or better\) {2}✗ C, which does not do/s,
  );
  expect(tree).not.toContain("ART 8");
});

test("a picture marks a grade that is too low, and leaves an untaken exclusion plain", () => {
  const dot = graph("CS 9", "--format", "dot", "--transcript", "t.csv");
  expect(dot).toMatch(/label="ART 1.*✗ C, which does not do", fillcolor="#fde3e1"/);
  expect(dot).toContain('[label="CS 5"]');
  expect(dot).toMatch(/style=dashed.*arrowhead=tee/s);
});

test("a small set is drawn with its members", () => {
  const files = {
    "rules/catalog.csv": "course,tags\nA 1,intro\nA 2,intro\n",
    "rules/A 3.prereq": "one intro course with a B",
    "t.csv": "course,grade\nA 1,D\n",
  };
  const { stdout } = prereq(["graph", "A 3", "--transcript", "t.csv"], { cwd: folderWith(files) });
  expect(stdout).toMatch(/At least 1 intro course with B.*A 1 {2}✗ D, which does not do.*A 2 {2}→ open/s);
});

test("a title stays text in DOT, Mermaid and SVG", () => {
  expect(graph("CS 9", "--format", "dot")).toContain(String.raw`label="CS 1\n<script>\"x\" \\N &amp;lt; |`);
  expect(graph("CS 9", "--format", "mermaid")).toContain(
    '("CS 1<br>#60;script#62;#34;x#34; #92;N #38;lt; #124; #96;y#96;")',
  );
  expect(graph("CS 9", "--format", "svg")).toContain(">&lt;script&gt;&quot;x&quot; \\N &amp;lt; | `y`</text>");
});

test("a graph can be cut at a depth, or turned to what a course opens", () => {
  expect(graph("CS 3", "--depth", "1")).not.toContain("CS 1");
  expect(graph("CS 2", "--opens")).toMatch(/^CS 2\n.*CS 3.*CS 9/s);
  expect(graph("CS 1", "--opens", "--depth", "1")).not.toContain("CS 9");
});
