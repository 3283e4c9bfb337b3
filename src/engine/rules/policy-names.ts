// A rule is for one whole course. A file that is named after a section, or after many courses, was meant as a policy.
import { quote, tidy } from "../../base/words.ts";

const NAMED_SECTION = /^(.*?\d\p{L}*?)[ ,:._(-]*sec(?:tion)?\.? ?(\w{1,4})\)?$/iu;
/** HIS 399-2, HIS 399 002 and HIS 399.002. HIS 399 2 is what macOS calls a copy. */
const BARE_SECTION = /^(.*\d\p{L}*)(?: ?[:_-] ?| \(?(?=\w\w)|\.(?=0\d\d))(\p{L}?\d{1,3})\)?$/u;
const RANGE = /^(\D+?) ?(\d+) ?(?:\.\.+|-|to|through) ?(?:\1 ?)?(\d+)$/i;
/** HIS 3xx, HIS 300-level and HIS 300s. */
const LEVEL = /^(\D+?) ?(\d)(x{2,3}|0{2,3}(?=[ -]?level$|s$))(?:[ -]?level|s)?$/i;
const OPEN_RANGE = /^\D+(\d+ ?\+|\*)$/;

export interface MeantPolicy {
  /** As a policy's heading has them. */
  courses: string;
  section?: string;
}

export function policyMeantBy(written: string): MeantPolicy | undefined {
  const name = tidy(written);
  const [, subject, from = "", to = ""] = RANGE.exec(name) ?? [];
  // HIS 101-201 is more likely a section.
  if (Number(from) < Number(to) && (from.endsWith("0") || !name.includes(`${from}-`)))
    return { courses: `${subject} ${from}..${to}` };
  const [, levelOf, first, rest = ""] = LEVEL.exec(name) ?? [];
  if (first) return { courses: `${levelOf} ${first}${"0".repeat(rest.length)}..${first}${"9".repeat(rest.length)}` };
  if (OPEN_RANGE.test(name)) return { courses: name };
  const [, course, section] = NAMED_SECTION.exec(name) ?? BARE_SECTION.exec(name) ?? [];
  return course === undefined ? undefined : { courses: course, section };
}

/** How to say what a file of this name seems to mean, if only a policy can. */
export function policyHint(name: string): string | undefined {
  const meant = policyMeantBy(name);
  if (!meant) return undefined;
  const { courses, section } = meant;
  const [what, sections] = section ? ["one section", `sections: [${quote(section)}], `] : ["many courses", ""];
  return `a rule for ${what} is a policy: a script in a policies folder that begins policy({ courses: ${quote(courses)}, ${sections}reason: "…" })`;
}
