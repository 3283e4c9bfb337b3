import { distinctBy, groupBy } from "../../base/collections.ts";
import { listOf, numeral, plural } from "../../base/words.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { courseName } from "../../records/university/university.ts";
import type { Eligibility, Offer } from "../../registration/advice/answers.ts";
import { eligibility } from "../../registration/advice/eligible.ts";
import { STATUS_LABELS } from "../../registration/render/marks.ts";
import { clipped, filled, HEIGHT, type Screen, screenOf } from "../../registration/render/screen.ts";
import { jsonLine } from "../../registration/render/terminal.ts";
import { openForAdvice, readRecord, type StudentOptions } from "./inputs.ts";
import { Exit, print, section, warn } from "./output.ts";

interface EligibleOptions extends StudentOptions {
  department?: string[];
  level?: string[];
  offered?: boolean;
  near?: boolean;
  all?: boolean;
}

/** How many lines each part may take. */
const LINES = { opened: 55, other: 10, counts: 4 };

const nameOf = ({ course, title }: Offer): string => courseName({ code: course, title });

function offerText(offer: Offer): string {
  const { status, exception, offered } = offer;
  const notes = [
    status === "conditional" && "if the courses in progress are passed",
    exception && `by exception: ${exception.reason} (${exception.file})`,
    offered === false && "not this term",
  ].filter(Boolean);
  return `${STATUS_LABELS[status].symbol} ${[nameOf(offer), ...notes].join(", ")}`;
}

/** The departments that the student's courses lead into come first, and then the largest. */
function countLines(offers: Offer[], { courses }: Eligibility, width: number): string[] {
  const near = new Set(courses.flatMap(({ openedBy, department }) => (openedBy === "courses" ? department : [])));
  const counts = [...groupBy(offers, ({ department }) => department)]
    .sort(([a, some], [b, others]) => Number(near.has(b)) - Number(near.has(a)) || others.length - some.length)
    .map(([name, own]) => `${name.toUpperCase()}: ${numeral(own.length)}`);
  let shown = counts.length;
  const linesOf = (): string[] => {
    const rest = shown < counts.length ? [`and ${plural(counts.length - shown, "more department")}`] : [];
    return filled([...counts.slice(0, shown), ...rest], width);
  };
  while (linesOf().length > LINES.counts) shown = Math.min(shown - 1, width);
  return linesOf();
}

interface Part<Each> {
  heading: string;
  offers: Each[];
  lines: number;
  long(offer: Each): string;
  short?(offer: Each): string;
}

function eligibilityText(found: Eligibility, { all, department, term }: EligibleOptions, { width }: Screen): string {
  const offeredOnly = <Each extends Offer>(offers: Each[] = []): Each[] =>
    offers.filter(({ offered }) => all || offered !== false);
  let isShortened = false;
  /** A line for each offer where they fit, or else their codes, or else a count for each department. */
  const part = <Each extends Offer>({
    heading,
    offers,
    lines,
    long,
    short = ({ course }) => course,
  }: Part<Each>): string => {
    const limit = department ? Math.max(lines, HEIGHT.tall) : lines;
    const room = all ? Infinity : limit;
    const title = `${heading} (${numeral(offers.length)})`;
    if (offers.length <= room)
      return section(
        title,
        offers.map((offer) => clipped(long(offer), all ? Infinity : 2 * width)),
      );
    isShortened = true;
    const codes = offers.length <= room * width ? filled(offers.map(short), width - 2) : undefined;
    return section(title, codes && codes.length <= room ? codes : countLines(offers, found, width - 2));
  };
  const courses = offeredOnly(found.courses);
  const openedBy = (what: string | undefined): Offer[] => courses.filter((offer) => offer.openedBy === what);
  const absent = found.courses.length - courses.length;
  return [
    part({
      heading: "Opened by the student's courses",
      offers: openedBy("courses"),
      lines: LINES.opened,
      long: offerText,
    }),
    part({
      heading: "Open only in the same term as others",
      // A lecture and its lab each name the other, and take one line.
      offers: distinctBy(offeredOnly(found.together).reverse(), (offer) =>
        [offer.course, ...offer.with].sort().join(),
      ).reverse(),
      lines: LINES.other,
      long: (offer) => `${offerText(offer)}, with ${listOf(offer.with, "and")}`,
      short: (offer) => [offer.course, ...offer.with].join(" + "),
    }),
    part({
      heading: "Opened by standing, program or scores",
      offers: openedBy("record"),
      lines: LINES.other,
      long: offerText,
    }),
    part({ heading: "No prerequisites", offers: openedBy(undefined), lines: 0, long: offerText }),
    part({
      heading: "One course away",
      offers: offeredOnly(found.near),
      lines: HEIGHT.tall,
      long(offer) {
        const remedies = offer.remedies.map(({ text }) => text);
        return `${nameOf(offer)}: ${listOf(remedies, "or")}`;
      },
    }),
    isShortened ? "Add --department or --level to see a part, or --all to list everything.\n" : "",
    `${plural(courses.length, "course")} open${absent > 0 ? `, and ${numeral(absent)} more not offered in ${term}` : ""}\n`,
  ].join("");
}

export async function eligible(options: EligibleOptions): Promise<Exit> {
  const checker = new Checker(await openForAdvice(options.rules));
  const record = await readRecord(checker, options);
  const found = await eligibility(checker, record, {
    ...options,
    departments: options.department,
    levels: options.level,
  });
  print(
    options.json
      ? jsonLine(found)
      : eligibilityText(found, { ...options, term: record.term?.name }, screenOf(process.stdout)),
  );
  warn((found.warnings ?? []).map((message) => ({ message })));
  const [first] = found.errors;
  if (first) {
    const message = `${plural(found.errors.length, "course")} could not be decided, such as ${first.course}`;
    warn([{ message, hint: `${first.message}\nprereq lint shows all broken rules` }]);
  }
  return found.courses.length > 0 ? Exit.Yes : Exit.No;
}
