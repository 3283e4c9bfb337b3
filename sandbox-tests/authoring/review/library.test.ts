import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openReview } from "prereq";
import { expect, test } from "vitest";
import { folderWith, write } from "../../support/campus.ts";

const CATALOG = "course\nCS 1\nCS 2\nCS 3\nCS-UA 7\n";

/** A review of a folder whose rules, X 1 and so on, have these texts. */
async function reviewOf(texts, files = {}, tables = {}) {
  const root = folderWith({
    "catalog.csv": CATALOG,
    ...files,
    ...Object.fromEntries(texts.map((text, n) => [`X ${n + 1}.prereq`, text])),
  });
  const beside = folderWith(tables);
  const review = await openReview(
    root,
    Object.fromEntries(Object.keys(tables).map((name) => [name, join(beside, name)])),
  );
  const first = () => review.state().questions[0];
  return { ...review, root, first, read: (path) => readFileSync(join(root, path), "utf8") };
}

test.each([
  [["Band 2 clearance", "CS 1 and the band 3 clearance"], "Band {number} clearance"],
  [["Band 2 clearance", "CS 1; Band 2 clearance"], "Band 2 clearance"],
  [["Overlaps CS 1", "Overlaps CS 2"], "Overlaps {course}"],
  [["Cleared by Art staff", "Cleared by Civil Law staff", "Cleared by Music staff"], "Cleared by {name} staff"],
  [["Before you come: CS 1 or CS 2", "Before you come: 60 credits"], "Before you come: {condition}"],
  [["CS 1. Bring boots. Meet early.", "CS 2. Bring boots. Meet early."], "Bring boots. Meet early"],
])("%j are one question, and one answer mends them", async (texts, phrase) => {
  const { state, first, save } = await reviewOf(texts);
  expect(state().questions).toMatchObject([{ phrase, opens: texts.length }]);
  await save({ [first().id]: "CS 3" });
  expect(state()).toMatchObject({ working: texts.length, questions: [] });
});

test("a rule that needs two answers counts for both, and ids outlast other answers", async () => {
  const { state, save } = await reviewOf([
    "grit and CS 1 and luck",
    "grit; CS 2; luck",
    "luck; CS 3; grit",
    "charm",
    "grit",
    "three of CS 1, CS 2",
  ]);
  const [grit, luck] = state().questions;
  expect(state().questions.map(({ phrase, opens }) => [phrase, opens])).toEqual([
    ["grit", 1],
    ["luck", 0],
    ["charm", 1],
  ]);
  expect(state().leftovers).toMatchObject([
    { course: "X 6", file: "X 6.prereq", message: expect.stringContaining("count") },
  ]);
  await save({ [grit.id]: "a remark" });
  expect(state().questions[0]).toMatchObject({ id: luck.id, opens: 3 });
});

test("a preview writes nothing, and shows the examples' readings and the working rules that would change", async () => {
  const { first, preview, root } = await reviewOf(["CS 1/1L", "CS 2/CS 3"]);
  expect(first().excerpts).toEqual([{ course: "X 1", text: "CS 1/1L", start: 0, end: 7 }]);
  expect(await preview({ [first().id]: "and" })).toEqual({
    examples: [{ course: "X 1", text: "CS 1/1L", reading: "CS 1 and CS 1L" }],
    opened: ["X 1"],
    changed: [{ course: "X 2", text: "CS 2/CS 3", before: "CS 2 or CS 3", after: "CS 2 and CS 3" }],
  });
  expect(existsSync(join(root, "institution.yaml"))).toBe(false);
});

test("a convention reaches the rules that use a definition which was waiting for it", async () => {
  const { state, save } = await reviewOf(["CS 1 or CS 2 and CS 3", "the mix"], {
    "_shared.prereq": '"the mix" = CS 2 or CS 3 and CS 1.',
  });
  await save({ mixedAndOr: "or-first" });
  expect(state().working).toBe(2);
});

test("what works on trust is asked last, and no more once it is answered", async () => {
  const { state, save, read } = await reviewOf(["CS 1/CS 2", "CS 1 (for Art majors) or CS 2", "CSU 7", "grit"]);
  const { questions } = state();
  expect(questions.map(({ kind }) => kind)).toEqual(["phrase", "assumption", "remark", "code"]);
  await save(Object.fromEntries(questions.map(({ id, suggestions }) => [id, suggestions[0].answer])));
  expect(state()).toMatchObject({ working: 4, questions: [] });
  expect(read("institution.yaml")).toMatch(/slash: or\n.*CS-UA 7: \[CSU 7\]/s);
});

test("names that the records lack are asked about, the most wanted first", async () => {
  const tables = {
    transcript: "student,course,grade,major\n1,CS 1,A,ANTH\n2,CS 1,A,HIST\n",
    roster: "student,course\n1,X 3\n2,X 3\n",
  };
  const files = { "institution.yaml": "# Ours.\r\nprograms:\r\n" };
  const { first, save, read } = await reviewOf(["grit", "grit", "anthropology majors"], files, tables);
  expect(first()).toMatchObject({ kind: "name", registrations: 2, suggestions: [{ answer: "ANTH" }] });
  await save({ [first().id]: "ANTH, ANTH: BA" });
  expect(read("institution.yaml")).toBe('# Ours.\r\nprograms:\r\n  anthropology: [ANTH, "ANTH: BA"]\r\n');
});

test.each(["", "CS 1 or or", "sheer nerve", 'CS 1. "luck" = CS 2', "`Math.random(`", "# later", "`eval(1)`"])(
  "%j is no answer, and nothing is saved with it",
  async (answer) => {
    const { state, save, root } = await reviewOf(["grit", "grit", "CS 1 or CS 2 and CS 3"]);
    await expect(save({ mixedAndOr: "or-first", [state().questions[0].id]: answer })).rejects.toMatchObject({
      problems: expect.any(Array),
    });
    expect(["_shared.prereq", "institution.yaml"].filter((path) => existsSync(join(root, path)))).toEqual([]);
  },
);

test("it does not save over a file that has changed meanwhile", async () => {
  const { first, save, root, read } = await reviewOf(["grit"]);
  write(root, { "_shared.prereq": '"luck" = CS 1.' });
  await expect(save({ [first().id]: "CS 2" })).rejects.toThrow("has changed");
  expect(read("_shared.prereq")).toBe('"luck" = CS 1.');
});

test.each([
  [
    [
      "Entry Level Writing and Composition badges",
      "CS 1; Entry Level Writing and Composition marks",
      "Entry Level Writing",
    ],
    ["Entry Level Writing", "Entry Level Writing and Composition badges", "Entry Level Writing and Composition marks"],
  ],
  [
    ["skill in clay, wood or stone", "skill in glass or stone"],
    ["skill in clay, wood or stone", "skill in glass or stone"],
  ],
  [["Overlaps CS 1, CS 2 or CS 3"], ["Overlaps CS 1, CS 2 or CS 3"]],
  [
    ["blessing of the Dean", "blessing of the Art Board", "blessing of the Guild"],
    ["blessing of the Art Board", "blessing of the Dean", "blessing of the Guild"],
  ],
])("no question about %j cuts a name or a list in two", async (texts, phrases) => {
  const { state } = await reviewOf(texts);
  expect(
    state()
      .questions.map(({ phrase }) => phrase)
      .sort(),
  ).toEqual(phrases);
});

test("words that a working rule has too come with no suggestion", async () => {
  const { state } = await reviewOf(["prior approval", "CS 1 and prior approval of the department", "grit"]);
  const suggested = state().questions.map(({ phrase, suggestions }) => [phrase, suggestions.length > 0]);
  expect(suggested.sort()).toEqual([
    ["grit", true],
    ["prior approval", false],
  ]);
});

test("subjects and programs are asked for first, as lists", async () => {
  const { state, save, undo, read } = await reviewOf(
    [
      "Rock Lore 201 or Rock Lore 202 or Rock Lore 203",
      "Either Rock Lore 202 or CS 1",
      "Art and Design majors",
      "Music majors",
      "Law majors",
      "grit",
    ],
    { "catalog.csv": `${CATALOG}RKLR 201\nRKLR 202\nRKLR 203\n` },
  );
  const { programs, subjects } = Object.fromEntries(
    state()
      .questions.slice(0, 2)
      .map((each) => [each.id, each]),
  );
  expect(subjects.items).toMatchObject([{ answer: "Rock Lore: RKLR" }]);
  expect(programs.items.map(({ answer }) => answer).sort()).toEqual([
    "Art",
    "Art and Design",
    "Design",
    "Law",
    "Music",
  ]);
  await expect(save({ subjects: "Rock Lore: RKL" })).rejects.toThrow("no course has the subject");
  const effect = await save({ subjects: subjects.suggestions[0].answer, programs: "Art and Design; Music, Law" });
  expect(effect).toMatchObject({ opened: ["X 1", "X 2", "X 3"], changed: [] });
  expect(state().questions).toMatchObject([{ phrase: "grit" }]);
  await undo("programs");
  expect(read("institution.yaml")).toBe("subjects:\n  Rock Lore: RKLR\n");
});

test.each(["sheer nerve", 'CS 1. "charm" = CS 2', "`eval(1)`"])(
  "a batch with %j names the answer at fault",
  async (bad) => {
    const { state, save } = await reviewOf(["grit", "grit", "luck"]);
    const [grit, luck] = state().questions.map(({ id }) => id);
    await expect(save({ [grit]: "CS 1", [luck]: bad })).rejects.toThrow(new RegExp(`^${luck}: `));
    await expect(save({ [grit]: bad, [luck]: "CS 1" })).rejects.toThrow(new RegExp(`^${grit}: `));
  },
);

test.each([
  {},
  {
    "_shared.prereq": '# Ours.\r\n"luck" = CS 1. # kept\r\n',
    "institution.yaml": "name: U\r\nconventions:\r\n  slash: ask # which?\r\n",
  },
  { "institution.yaml": "conventions: { slash: ask, brackets: ask }\r\nname: U\r\n" },
  { "institution.yaml": "{ name: U, conventions: { brackets: ask }, substitutes: { CS-UA 7: [CS 3] } }" },
])("each kind of answer is taken back by its question's id, and leaves %j as it was", async (files) => {
  const texts = [
    "grit",
    "Overlaps CS 1",
    "Band 2 pass",
    "CS 1/CS 2",
    "CS 1 or CS 2 and CS 3",
    "CS 1 (for Art majors)",
    "CSU 7",
  ];
  const { state, save, root } = await reviewOf(texts, files);
  const before = state();
  await save(Object.fromEntries(before.questions.map(({ id, suggestions }) => [id, suggestions[0].answer])));
  const again = await openReview(root);
  expect(again.state().working).toBe(texts.length);
  for (const { id } of before.questions) await again.undo(id);
  expect(again.state()).toEqual(before);
  for (const path of ["_shared.prereq", "institution.yaml"])
    expect(existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : undefined).toBe(files[path]);
  await expect(again.undo("slash")).rejects.toThrow("no saved answer");
});

test("neither an answer nor an undo changes a confirmed rule", async () => {
  const texts = ["CS 1/1L", "> as before\nCS 2/CS 3 and luck", "grit"];
  const { state, save, undo } = await reviewOf(texts, { "_shared.prereq": '"luck" = CS 1.' });
  const grit = state().questions.find(({ phrase }) => phrase === "grit").id;
  await expect(save({ [grit]: "CS 1", slash: "and" })).rejects.toThrow(
    "the answer to slash would change 1 confirmed rule: X 2",
  );
  await expect(undo(state().answers[0].id)).rejects.toThrow("1 confirmed rule: X 2");
  expect(await save({ slash: "or" })).toMatchObject({ opened: ["X 1"] });
});
