// Every reason to refuse a text, in the order of its words.

import { neverHolds } from "../../base/logic/solve.ts";
import { describePlace, type Problem } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import { CONVENTIONS, choicesOf, letterFrom, type Topic } from "../../records/university/conventions.ts";
import { readSelector, selects } from "../../records/university/selector.ts";
import type { University } from "../../records/university/university.ts";
import { type GrammarContext, written } from "../grammar/rule.ts";
import { conjunctsOf, nodesOf, type OfKind, type Requirement } from "../requirement.ts";
import { type Span, textOf } from "../words/words.ts";
import type { Ambiguity, ChosenReading } from "./choose.ts";
import { formulaOf } from "./formula.ts";
import { say } from "./paraphrase.ts";
import { spelledOut } from "./spelled-out.ts";
import { complaintAbout } from "./unknown-word-messages.ts";

/** A problem, with the unknown words or the conventions that `review` can ask about to fix it for the whole folder. */
export interface Obstacle extends Span {
  problem: Problem;
  unknown?: OfKind<"unknown">;
  topics?: Topic[];
}

const MOST_READINGS = 4;

function ambiguous({ readings, topics, ...span }: Ambiguity, context: GrammarContext): Obstacle {
  const [topic] = topics;
  const rivals = readings.flatMap((reading) => nodesOf(reading).find((node) => node.kind === "phrase") ?? []);
  const definitions = [...new Set(rivals.map(({ definition }) => `the phrase at ${describePlace(definition)}`))];
  let cause = "its words can be taken either way";
  if (topic) cause = CONVENTIONS[topic].cause;
  else if (definitions.length > 1) cause = `it fits both ${definitions.join(" and ")}`;
  const texts = readings
    .slice(0, MOST_READINGS)
    .map((reading) => `  ${say(spelledOut(reading), { written: (each) => written(context, each) })}`);
  const once = topic
    ? [`or say for every rule, under conventions in institution.yaml: ${topic}: ${choicesOf(topic).join(", or ")}`]
    : [];
  const hint = ["write the one that you mean:", ...texts, ...once].join("\n");
  return {
    ...span,
    topics,
    problem: { message: `this has two readings: ${cause}`, ...context.source.place(span.start, span.end), hint },
  };
}

/** "PSYC 201 and one 200-level PSYC course" is meant to ask for another. */
function hasRedundantCount(whole: Requirement, university: University): boolean {
  const parts = conjunctsOf(whole);
  return parts.some((part, at) => {
    const isCount = part.kind === "countIn" && part.quantifier === "atLeast";
    if (!(isCount || part.kind === "credits") || !part.set?.patterns.length || part.set.excluded.length > 0 || part.min)
      return false;
    const selectors = part.set.patterns.map((pattern) => readSelector(pattern, university));
    const earlier = parts.slice(0, at).flatMap((each) => (each.kind === "course" ? each.course : []));
    const named = earlier.filter((course) => selectors.some((selector) => selects(selector, course, university)));
    return part.kind === "countIn"
      ? named.length >= part.n
      : named.reduce((sum, { credits = 0 }) => sum + credits, 0) >= part.least;
  });
}

type Fault = Pick<Problem, "message" | "hint"> & Pick<Obstacle, "topics">;

/** What is wrong with one part of a chosen reading, if anything is. */
function faultOf(node: Requirement, { lexicon }: GrammarContext): Fault | undefined {
  if (node.kind === "refusal") return node;
  if (node.kind === "unknown") {
    const { cause, hint } = complaintAbout(node.words);
    return { message: `${cause}: ${quote(textOf(node.words.slice(0, 30)))}`, hint };
  }
  if (node.kind === "amendment")
    return {
      message: "nothing comes before this that it could be about",
      hint: "write the requirement and the way round it in one sentence",
    };
  if ("min" in node && `${node.min}`.endsWith("%")) {
    const mayFit = choicesOf("marks").some((choice) => letterFrom(Number.parseFloat(`${node.min}`), choice));
    const isOpen = mayFit && (lexicon.university.settings.conventions.marks ?? "ask") === "ask";
    const hint = `if records have marks, set grades.bands in institution.yaml; if letters, ${isOpen ? `set under conventions: marks: ${choicesOf("marks").join(", or ")}` : "write the letter"}`;
    return { message: `no grade starts at the mark ${node.min}`, hint, topics: isOpen ? ["marks"] : [] };
  }
  if (node.kind === "all" && hasRedundantCount(node, lexicon.university))
    return {
      message: "a course that is required anyway would meet this count by itself",
      hint: 'raise the count, or write "without" and that course after it',
    };
  if (node.kind === "gpa" && node.set?.excluded.length)
    return { message: 'a GPA cannot use "without"', hint: "list the courses that count" };
  if (!("timing" in node) || node.timing === "earlier") return undefined;
  if (node.kind === "credits" || (node.kind === "countIn" && node.set.patterns.length > 0))
    return { message: "only listed courses can be taken in the same term", hint: "list the courses by their codes" };
  if (node.timing !== "together" || (node.min === undefined && !node.withinYears)) return undefined;
  const hint = 'delete the grade, or write "may be taken concurrently"';
  return { message: "a course of the same term has no grade yet", hint };
}

/** The mention of a rule's own course, where nobody can meet the rule without it. */
function ownCourseIn(requirement: Requirement, { isOwn, lexicon }: GrammarContext): Requirement | undefined {
  const own = nodesOf(requirement).find((node) => node.kind === "course" && isOwn?.(node.course));
  if (own?.kind !== "course") return undefined;
  return neverHolds(formulaOf(requirement, lexicon.university, own.course.identity)) ? own : undefined;
}

function obstacleAt(node: Requirement, { message, hint, topics }: Fault, { source }: GrammarContext): Obstacle {
  const place = (node.kind === "refusal" && node.place) || source.place(node.start, node.end);
  const unknown = node.kind === "unknown" ? node : undefined;
  return { start: node.start, end: node.end, topics, problem: { message, ...place, hint }, unknown };
}

export function obstaclesIn({ requirement, ambiguities }: ChosenReading, context: GrammarContext): Obstacle[] {
  const faults = nodesOf(requirement).flatMap((node) => {
    const fault = faultOf(node, context);
    return fault ? obstacleAt(node, fault, context) : [];
  });
  const own = faults.length + ambiguities.length === 0 && ownCourseIn(requirement, context);
  if (own)
    return [
      obstacleAt(own, { message: "the rule requires its own course", hint: "check the code, or take it out" }, context),
    ];
  return [...faults, ...ambiguities.map((each) => ambiguous(each, context))].sort((a, b) => a.start - b.start);
}
