// Numbers and grades.
import { letterFrom } from "../../records/university/conventions.ts";
import type { Match } from "../parse/derivation.ts";
import { NUMBERS } from "../words/vocabulary.ts";
import { isWord, type Word } from "../words/words.ts";
import { type GrammarContext, rule, terminal } from "./rule.ts";

function numberAt(words: Word[], at: number): Match<number>[] {
  const [word, mark, next] = words.slice(at, at + 3);
  const spelled = NUMBERS.get(word?.key ?? "");
  if (spelled === undefined) {
    // 2,5 and 1,200 would be read as two numbers.
    const isSplit = mark?.key === "," && next?.attached && /^\d/.test(next.text);
    return /^\d{1,9}(\.\d{1,9})?$/.test(word?.key ?? "") && !isSplit ? [{ end: at + 1, value: Number(word?.key) }] : [];
  }
  const units = spelled >= 20 && mark?.key === "-" ? (NUMBERS.get(next?.key ?? "") ?? 10) : 10;
  return [units < 10 ? { end: at + 3, value: spelled + units } : { end: at + 1, value: spelled }];
}

const SIGNS: Record<string, string> = { "+": "+", "-": "-", plus: "+", minus: "-" };

/**
 * A grade of the institution's scale. A letter must be a capital, or "a" would be one. A mark that has no grade keeps
 * its %.
 */
function gradeAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<string | number>[] {
  const {
    grades: { scale },
    conventions,
  } = lexicon.university.settings;
  const [word, mark, next] = words.slice(at, at + 3);
  if (!word || !isWord(word) || word.text === "a") return [];
  // 2:1
  const compound = mark?.key === ":" && next?.attached && scale.lookUp(`${word.text}:${next.text}`);
  if (compound) return [{ end: at + 3, value: compound[0] }];
  if (/^\d/.test(word.text)) {
    return numberAt(words, at).flatMap(({ end, value }) => {
      if (mark?.key !== "%")
        return scale.find(`${value}`) === undefined ? [] : { end, value: scale.lookUp(`${value}`)?.[0] ?? value };
      const letter = letterFrom(value, conventions.marks);
      const isKnown = scale.find(`${value}%`) !== undefined;
      if (isKnown || !letter || !scale.lookUp(letter)) return { end: end + 1, value: isKnown ? value : `${value}%` };
      return {
        end: end + 1,
        value: letter,
        doubt: `by the institution's convention, ${value}% is taken for ${letter}`,
      };
    });
  }
  const sign = Object.hasOwn(SIGNS, mark?.text.toLowerCase() ?? "") ? SIGNS[mark?.text.toLowerCase() ?? ""] : "";
  const name = word.text.toUpperCase() + sign;
  return scale.find(name) === undefined ? [] : [{ end: at + (sign ? 2 : 1), value: name }];
}

export const VALUES = [
  terminal("number", numberAt),
  terminal("letterGrade", gradeAt),
  // "C (2.0)"
  rule(
    "grade",
    "{letterGrade} [< {number} >]",
    ({ letterGrade, number }, { lexicon }) =>
      (number === undefined || lexicon.university.settings.grades.scale.find(`${letterGrade}`) === number) &&
      letterGrade,
  ),
  terminal("percentage", (words, at, context) => (words[at + 1]?.key === "%" ? gradeAt(words, at, context) : [])),
  terminal("line", (words, at) => (words[at]?.startsLine ? [{ end: at, value: true }] : [])),
  rule(
    "count",
    "{number} [< {number} >]",
    ({ all: { number: [n, again = n] = [] } }) => Number.isInteger(n) && n === again && n,
  ),
  rule(
    "scores",
    "{number} (-|to) {number}",
    ({ all: { number: [least = 0, most = 0] = [] } }) => most > least && { least, most },
  ),
  // "4", "4 or 5" and "3, 4, or 5" are each a least score.
  rule(
    "scores",
    "{number} [, {number}] [, {number}] [[,] or {number}]",
    ({ number, all }) => all.number?.every((each, index) => each === number + index) && { least: number },
  ),
];
