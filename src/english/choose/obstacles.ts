// All that stands between a text and its script, in the order in which it is written.

import { neverHolds } from "../../base/logic/solve.ts";
import { describePlace, type Problem } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import { CONVENTIONS, choicesOf, letterFrom, type Topic } from "../../records/university/conventions.ts";
import { readSelector, selects } from "../../records/university/selector.ts";
import type { University } from "../../records/university/university.ts";
import { type GrammarContext, written } from "../grammar/rule.ts";
import { nodesOf, type Of, type Requirement } from "../requirement.ts";
import { type Span, textOf } from "../words/words.ts";
import type { Ambiguity, ChosenReading } from "./choose.ts";
import { formulaOf } from "./formula.ts";
import { say } from "./paraphrase.ts";
import { complaintAbout } from "./unknown-word-messages.ts";

/** A problem, and what one answer for the whole folder would have to be about. */
export interface Obstacle extends Span {
  problem: Problem;
  unknown?: Of<"unknown">;
  topics?: Topic[];
}

const MOST_READINGS = 4;

function ambiguous({ readings, topics, ...span }: Ambiguity, scene: GrammarContext): Obstacle {
  const [topic] = topics;
  const rivals = readings.flatMap((reading) => nodesOf(reading).find((node) => node.kind === "phrase") ?? []);
  const definitions = [...new Set(rivals.map(({ definition }) => `the phrase at ${describePlace(definition)}`))];
  const cause = topic
    ? CONVENTIONS[topic].doubt
    : definitions.length > 1
      ? `it fits both ${definitions.join(" and ")}`
      : "its words can be taken either way";
  const texts = readings.slice(0, MOST_READINGS).map((reading) => `  ${say(reading, (each) => written(scene, each))}`);
  const once = topic
    ? [`or say for every rule, under conventions in institution.yaml: ${topic}: ${choicesOf(topic).join(", or ")}`]
    : [];
  const hint = ["write the one that you mean:", ...texts, ...once].join("\n");
  return {
    ...span,
    topics,
    problem: { message: `this has two readings: ${cause}`, ...scene.source.place(span.start, span.end), hint },
  };
}

/** "PSYC 201 and one 200-level PSYC course" is meant to ask for another. */
function hasIdleCount(whole: Requirement, university: University): boolean {
  const required = (part: Requirement): Requirement[] => (part.kind === "all" ? part.parts.flatMap(required) : [part]);
  const parts = required(whole);
  return parts.some((part, at) => {
    const isCount = part.kind === "countIn" && part.quantifier === "atLeast";
    if (!(isCount || part.kind === "credits") || !part.set?.patterns.length || part.set.excluded.length > 0 || part.min)
      return false;
    const selectors = part.set.patterns.map((pattern) => readSelector(pattern, university));
    const named = parts
      .slice(0, at)
      .flatMap((each) =>
        each.kind === "course" && selectors.some((selector) => selects(selector, each.course, university))
          ? each.course
          : [],
      );
    return part.kind === "countIn"
      ? named.length >= part.n
      : named.reduce((sum, { credits = 0 }) => sum + credits, 0) >= part.least;
  });
}

/** What is wrong with one part of a chosen reading, if anything is. */
function faultOf(
  node: Requirement,
  { lexicon }: GrammarContext,
): (Pick<Problem, "message" | "hint"> & Pick<Obstacle, "topics">) | undefined {
  if (node.kind === "doubt") return node;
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
  if (node.kind === "all" && hasIdleCount(node, lexicon.university))
    return {
      message: "a course that is required anyway would meet this count by itself",
      hint: 'raise the count, or write "without" and that course after it',
    };
  if (node.kind === "gpa" && node.set?.excluded.length)
    return { message: 'a GPA cannot use "without"', hint: "list the courses that count" };
  if (!("timing" in node) || node.timing === "earlier") return undefined;
  if (node.kind === "credits" || (node.kind === "countIn" && node.set.patterns.length > 0))
    return { message: "only listed courses can be taken in the same term", hint: "list the courses by their codes" };
  return node.timing === "together" && (node.min !== undefined || node.withinYears)
    ? {
        message: "a course of the same term has no grade yet",
        hint: 'delete the grade, or write "may be taken concurrently"',
      }
    : undefined;
}

/** The mention of a rule's own course, where nobody can meet the rule without it. */
function ownCourseIn(
  requirement: Requirement,
  { isOwn, lexicon: { university } }: GrammarContext,
): Requirement | undefined {
  const own = nodesOf(requirement).find((node) => node.kind === "course" && isOwn?.(node.course));
  return own?.kind === "course" && neverHolds(formulaOf(requirement, university, own.course.identity))
    ? own
    : undefined;
}

export function obstaclesIn({ requirement, ambiguities }: ChosenReading, scene: GrammarContext): Obstacle[] {
  const faults = nodesOf(requirement).flatMap((node): Obstacle[] => {
    const { message, hint, topics } = faultOf(node, scene) ?? {};
    const place = (node.kind === "doubt" && node.place) || scene.source.place(node.start, node.end);
    return message
      ? [
          {
            start: node.start,
            end: node.end,
            topics,
            problem: { message, ...place, hint },
            unknown: node.kind === "unknown" ? node : undefined,
          },
        ]
      : [];
  });
  const own = faults.length + ambiguities.length === 0 && ownCourseIn(requirement, scene);
  if (own) {
    const problem = {
      message: "the rule requires its own course",
      ...scene.source.place(own.start, own.end),
      hint: "check the code, or take it out",
    };
    return [{ start: own.start, end: own.end, problem }];
  }
  return [...faults, ...ambiguities.map((each) => ambiguous(each, scene))].sort((a, b) => a.start - b.start);
}
