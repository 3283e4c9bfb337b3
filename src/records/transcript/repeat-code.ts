// The codes by which a student system says how a repeated course counts.
import type { Problem } from "../../base/problem.ts";
import { nameKey, quote, someOf } from "../../base/words.ts";
import { headerKey } from "../input/column-names.ts";
import type { Settings } from "../university/settings.ts";
import type { AttemptDetails } from "./student.ts";

/** Banner's marks, which others' codes are turned into. */
export enum RepeatMark {
  Included = "I",
  OnlyInGpa = "A",
  Excluded = "E",
}

const SPELLINGS: [RepeatMark, RegExp][] = [
  [RepeatMark.Included, /^(i|incl?|included?)$/],
  [RepeatMark.OnlyInGpa, /^(a|included?(in)?gpa(only)?|gpaonly|averaged?)$/],
  [RepeatMark.Excluded, /^(e|excl?|excluded?)$/],
];

const NO_REPEAT = /^(n|no|none|null|n\/a|false|0|-+)$/i;

/** A `RepeatMark`, or an unknown code as it was written, or nothing where the text says that the row is no repeat. */
export function readRepeat(text: string, { statuses }: Settings): string | undefined {
  if (statuses.excluded.some((code) => nameKey(code) === nameKey(text))) return RepeatMark.Excluded;
  if (NO_REPEAT.test(text)) return undefined;
  return SPELLINGS.find(([, spelling]) => spelling.test(headerKey(text)))?.[0] ?? text;
}

/** One warning for all the codes that mean nothing here, on rows whose other columns do not say how they count. */
export function unknownRepeatWarning(rows: (AttemptDetails | undefined)[]): Problem | undefined {
  const unknown = rows.flatMap(({ repeat, inGpa, earnsCredit } = {}) =>
    !repeat || SPELLINGS.some(([mark]) => mark === repeat) || (inGpa !== undefined && earnsCredit !== undefined)
      ? []
      : quote(repeat),
  );
  const codes = [...new Set(unknown)].sort();
  if (codes.length === 0) return undefined;
  const subject = codes.length > 1 ? `codes ${someOf(codes, "code")} are` : `code ${codes[0]} is`;
  return {
    message: `the repeat ${subject} not known, so the setting repeats decides how such rows count`,
    hint: "list the codes that exclude an attempt in institution.yaml: statuses: { excluded: [CODE] }",
  };
}
