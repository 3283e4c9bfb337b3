import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { openReview } from "prereq";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { folderWith, refusal } from "../../support/campus.ts";
import { ROUNDS } from "../../support/rounds.ts";

/** Each is a rule, and the answer to its one question. */
const SLIP = ["BIO 1", "BIOL 1"];
const SLASH = ["BIOL 1/1L", "and"];
const MIXED = ["BIOL 1 or BIOL 2 and BIOL 3", "or-first"];

async function answering(content, [rule, answer] = SLIP, name = "institution.yaml") {
  const root = folderWith({ "catalog.csv": "course\nBIOL 1\nBIOL 2\nBIOL 3\n", "X 1.prereq": rule, [name]: content });
  const review = await openReview(root);
  const saving = review.save({ [review.state().questions[0].id]: answer });
  return { saving, read: () => readFileSync(join(root, name)) };
}

async function answered(...args) {
  const { saving, read } = await answering(...args);
  await saving;
  return read();
}

/** «This» is what the answer adds, and ‹this› what it takes away. */
const before = (marked) => marked.replace(/«[^»]*»|[‹›]/g, "");
const after = (marked) => marked.replace(/‹[^›]*›|[«»]/g, "");

test.each([
  "«substitutes:\n  BIOL 1: [BIO 1]\n»",
  "# Ours«\nsubstitutes:\n  BIOL 1: [BIO 1]\n»",
  "%YAML 1.2\n---\n# Ours\n«substitutes:\n  BIOL 1: [BIO 1]\n»...\n",
  "name:   'Ours'  # wide\n\n\nexams:\n    A:  [ a,b ]\n# end\n«substitutes:\n    BIOL 1: [BIO 1]\n»",
  "  name: Ours\n«  substitutes:\n    BIOL 1: [BIO 1]\n»",
  "name: |+\n  Ours\n\n«substitutes:\n  BIOL 1: [BIO 1]\n»",
  "substitutes: # none yet\n  # A 1: [A 2]\n«  BIOL 1: [BIO 1]\n»\n# The name\nname: Ours\n",
  "substitutes:«\n  BIOL 1: [BIO 1]\n»",
  "substitutes:\n«  BIOL 1: [BIO 1]\n»name: Ours\n",
  "substitutes: &unused\n«  BIOL 1: [BIO 1]\n»",
  "substitutes: ‹''›«{ BIOL 1: [BIO 1] }» # none\n",
  "substitutes: {«BIOL 1: [BIO 1]»} # none\n",
  "substitutes: { A 1: A 2«, BIOL 1: [BIO 1]» }\n",
  "substitutes: &all\n   A 1:\n   - A 2 # why\n«   BIOL 1: [BIO 1]\n»# The name\nname: Ours\n",
  "substitutes:\n  A 1: >-\n    A 2\n«  BIOL 1: [BIO 1]\n»name: Ours\n",
  "substitutes:\n  biol-001: [ 'A 1'«, BIO 1» ] # why\n",
  "substitutes:\n  ? BIOL 1\n  : [A 1«, BIO 1»]\n",
  'substitutes:\n  "BIOL  1": [«BIO 1»]\n',
  "substitutes:\n\u00a0\u00a0BIOL\u00a01: [A 1«, BIO 1»,]\n",
  "substitutes:\n  BIOL 1:\n    - A 1 # why\n«    - BIO 1\n»  # next\n  A 2: A 3\n",
  "substitutes:\n  BIOL 1: !!seq\n  - A 1«\n  - BIO 1\n»",
  "substitutes:\n  BIOL 1: [\n    A 1«,» # why, then\n«    BIO 1\n»  ]\n",
  "substitutes:\n  BIOL 1: [\n    A 1, # why\n«    BIO 1,\n»  ]\n",
  'substitutes:\n  BIOL 1: «[»"A 1"«, BIO 1]» # why\n',
  "substitutes:\n  BIOL 1: «[»&one A 1«, BIO 1]»\n  BIOL 2: *one\n",
  "substitutes:\n  BIOL 2: &one A 1\n  BIOL 1: «[»*one«, BIO 1]»\n",
  "substitutes:\n  BIOL 2: &both [A 1, A 2]\n  BIOL 3: *both\n«  BIOL 1: [BIO 1]\n»",
  "name: &key BIOL 1\nsubstitutes:\n  *key : [A 1«, BIO 1»]\n",
  "exams: &base { BIOL 1: [A 1] }\nsubstitutes:\n  !!merge <<: *base\n«  BIOL 1: [A 1, BIO 1]\n»",
  "{ substitutes:« { BIOL 1: [BIO 1] }» , name: Ours }",
  "{ name: Ours, substitutes«: { BIOL 1: [BIO 1] }» }",
  '{\n  "name": "Ours"«,»\n«  "substitutes": { "BIOL 1": ["BIO 1"] }\n»}\n',
])("a substitute is added to %j, and nothing else moves", async (marked) => {
  expect(`${await answered(before(marked))}`).toBe(after(marked));
});

const WAS_ASK = 'was "ask" until a review answered it.\n';

test.each([
  ["conventions:\n  slash:   ‹ask›«and»   # which?\n", SLASH],
  [`conventions: { slash: '‹ask›«and»' }\n«# slash ${WAS_ASK}»`, SLASH],
  [`conventions:\n  brackets: &open ask\n  slash: ‹*open›«and»\n«# slash ${WAS_ASK}»`, SLASH],
  ["mixedAndOr: ‹refuse›«or-first» # for now\n", MIXED],
  [`conventions:\n  mixedAndOr: ‹ask›«or-first»\n«# mixedAndOr ${WAS_ASK}»`, MIXED],
  ["conventions:\n«mixedAndOr: or-first\n»", MIXED],
])("a convention is set in %j", async (marked, question) => {
  expect(`${await answered(before(marked), question)}`).toBe(after(marked));
});

test.each([
  ["substitutes:\n  BIOL 1: &both [A 1]\n  BIOL 2: *both\n", SLIP, 3, "another key"],
  ["substitutes:\n  BIOL 2: &both [A 1]\n  BIOL 1: *both\n", SLIP, 3, "another key"],
  ["substitutes: &all { A 1: A 2 }\nexams: *all\n", SLIP, 2, "another key"],
  ["substitutes: &none\nexams: *none\n", SLIP, 2, "another key"],
  ["conventions:\n  slash: &open ask\n  brackets: *open\n", SLASH, 3, "another key"],
  ["substitutes:\n  BIOL 1: >- # why\n    A 1\n", SLIP, 2, "cannot be added"],
  ["conventions:\n  slash: >- # why\n    ask\n", SLASH, 2, "cannot be added"],
])("%j is refused at its line, and left as it is", async (text, question, line, words) => {
  const { saving, read } = await answering(text, question);
  expect(await refusal(saving)).toMatchObject({
    file: "institution.yaml",
    line,
    message: expect.stringContaining(words),
    hint: expect.stringContaining("by hand"),
  });
  expect(`${read()}`).toBe(text);
});

const ENCODINGS = [
  ["utf-8", ""],
  ["utf-8", "\ufeff"],
  ["utf-16le", "\ufeff"],
  ["utf-16be", ""],
  ["utf-32le", "\ufeff"],
  ["windows-1252", ""],
];

test.each(ENCODINGS)("both files keep %s, the mark %j and each line's end", async (encoding, mark) => {
  const bytes = (text) => iconv.encode(mark + text, encoding, { addBOM: false });
  const settings = "# café\nname: Ours\r\nsubstitutes:\r\n«  BIOL 1: [BIO 1]\r\n»repeats: best\n";
  expect(await answered(bytes(before(settings)))).toEqual(bytes(after(settings)));
  const phrases = '# café\n"luck" = BIOL 2.\r\n# end«\r\n"grit" = BIOL 3.\r\n»';
  expect(await answered(bytes(before(phrases)), ["grit", "BIOL 3"], "_shared.prereq")).toEqual(bytes(after(phrases)));
});

test("an answer that the file's encoding cannot hold is refused", async () => {
  const bytes = iconv.encode("# café\n", "windows-1252");
  const { saving, read } = await answering(bytes, ["grit", 'admission to the "Łódź" program'], "_shared.prereq");
  expect(await refusal(saving)).toMatchObject({ file: "_shared.prereq", hint: expect.stringContaining("UTF-8") });
  expect(read()).toEqual(bytes);
});

const comment = fc.constantFrom("", "", " # why: [a], 'b'", "   #");
const code = fc.constantFrom("A 1", "'A 2'", '"A 3"', "&mine A 4", "*one");
const list = fc
  .tuple(fc.array(code, { minLength: 1, maxLength: 3 }), comment, fc.nat(6))
  .map(([codes, note, style]) => (indent) => {
    const lines = (start, end) => codes.map((each) => `\n${indent}${start}${each}${end}${note}`).join("");
    return [
      ` ${codes[0]}${note}`,
      ` [${codes.join(",")}]${note}`,
      ` &own [ ${codes.join(" , ")} ]${note}`,
      `${note}${lines("- ", "")}`,
      `${note}${lines("   -  ", "")}`,
      ` [${note}${lines("  ", ",")}\n${indent} ]`,
      `${note}\n${indent}  ${codes[0]}`,
    ][style];
  });
const settingsText = fc
  .record({
    keys: fc.shuffledSubarray(["BIOL 1", "'BIOL 2'", "BIOL 3 + BIOL 2"]),
    lists: fc.array(list, { minLength: 3, maxLength: 3 }),
    indent: fc.constantFrom(" ", "  ", "    "),
    note: comment,
    gap: fc.constantFrom("", "\n", "\n# outer", "\n      # inner"),
    rest: fc.constantFrom("", "\n", "\nrepeats: latest", "\n\nexams: { E: *one }\n...\n"),
    lineEnd: fc.constantFrom("\n", "\r\n"),
  })
  .map(({ keys, lists, indent, note, gap, rest, lineEnd }) => {
    const entries = keys.map((key, at) => `\n${indent}${key}:${lists[at](indent)}${gap}`);
    return `name: &one A 9\nsubstitutes:${note}${gap}${entries.join("")}${rest}`.replaceAll("\n", lineEnd);
  });

function isSubsequence(short, long) {
  let at = 0;
  for (const character of long) if (character === short[at]) at++;
  return at === short.length;
}

test("in any layout, an answer only adds text, and changes only its own setting", async () => {
  const read = (text) => parse(text, { schema: "failsafe" });
  const comments = (text) => text.match(/#[^\r\n]*/g);
  await fc.assert(
    fc.asyncProperty(settingsText, async (text) => {
      const result = `${await answered(text)}`;
      const old = read(text);
      const wanted = [old.substitutes["BIOL 1"] ?? [], "BIO 1"].flat();
      expect(read(result)).toEqual({ ...old, substitutes: { ...old.substitutes, "BIOL 1": wanted } });
      expect(isSubsequence(text, result)).toBe(true);
      expect(comments(result)).toEqual(comments(text));
      expect(/(?<!\r)\n/.test(result)).toBe(!text.includes("\r"));
    }),
    { seed: 7, numRuns: 200 * ROUNDS },
  );
});
