// Majors, minors and programs, whose names are whatever transcripts call them.
import { readCode } from "./codes.ts";
import type { Reader } from "./reader.ts";
import type { Requirement } from "./requirement.ts";
import { RESERVED } from "./vocabulary.ts";
import * as W from "./wordings.ts";
import { hasDigit, isInCapitals, isWord, textOf } from "./words.ts";

const LONGEST_PROGRAM = 5;
const MOST_PROGRAMS = 40;

const isCode = (name: string): boolean => /\d/.test(name);

/** A program's name, or its code such as CS25. */
export function readProgramName(reader: Reader): string | undefined {
  const start = reader.index;
  const first = reader.peek();
  if (first && !first.quoted && hasDigit(first))
    return /^[A-Z]{1,4}\d{1,4}$/.test(first.text) && !reader.lexicon.known(first.text) ? reader.next().text : undefined;
  if (reader.would(() => readCode(reader))) return undefined;
  const fits = (ahead: number): boolean => {
    const word = reader.peek(ahead);
    return (
      !!word?.quoted ||
      (word !== undefined &&
        isWord(word) &&
        !hasDigit(word) &&
        !RESERVED.has(word.key) &&
        !/^non|^program(me)?s?$/.test(word.key))
    );
  };
  const isJoint = (): boolean => reader.index > start && reader.at(":", "-") && fits(1);
  while ((fits(0) || isJoint()) && (reader.peek()?.quoted || reader.index - start < LONGEST_PROGRAM)) reader.next();
  return reader.index > start ? textOf(reader.since(start)) : undefined;
}

/** "and" between two names may be part of one name, so it needs quotes, a comma, initials or codes to be read. */
function readProgramNames(reader: Reader): string[] | undefined {
  const names = [readProgramName(reader)];
  const [first] = names;
  if (first === undefined) return undefined;
  while (names.length < MOST_PROGRAMS) {
    const next = reader.attempt(() => {
      const isQuoted = reader.peek(-1)?.quoted;
      const isInitials =
        [reader.peek(-1), reader.peek(1)].every((word) => word && isInCapitals(word)) && /^\p{Lu}{2,5}$/u.test(first);
      const hasComma = reader.skip(",");
      const isJoined =
        !!reader.take(W.OR) ||
        ((hasComma || isQuoted || isInitials || isCode(first)) && !!reader.take(W.AND)) ||
        hasComma;
      const name = isJoined ? readProgramName(reader) : undefined;
      return name !== undefined && isCode(name) === isCode(first) && name;
    });
    if (next === undefined) break;
    names.push(next);
  }
  return names as string[];
}

/** "a major in Art or Music". One student has one of them, so "and" or a bare comma would bring in something else. */
function readNamesAfterNoun(reader: Reader): string[] | undefined {
  if (!reader.take(W.PROGRAM_BEFORE)) return undefined;
  const [start, isSingular] = [
    reader.index,
    ["major", "minor", "majoring"].includes(reader.peek(-2)?.key ?? "") && reader.peek(-1)?.key === "in",
  ];
  const names = readProgramNames(reader);
  if (isSingular && names && names.length > 1 && !reader.since(start).some(({ key }) => key === "or"))
    reader.refuse(
      reader.spanSince(start),
      "it is not clear which of these are programs",
      'join programs with "or", and start a new sentence for other requirements',
    );
  return names;
}

/** "Art or Music majors". In "audition or Music major", the lower case shows that only the last is a program. */
function readNamesBeforeNoun(reader: Reader, isSure: boolean): string[] | undefined {
  reader.take(W.ARTICLE);
  const names = readProgramNames(reader);
  if (!names || !(reader.take(W.PROGRAM_AFTER) ?? (isSure && reader.take(W.PROGRAM)))) {
    return isSure && names?.every(isCode) && reader.skip("students") ? names : undefined;
  }
  const isLower = (name = ""): boolean => /^\p{Ll}/u.test(name);
  return isSure || !isLower(names[0]) || isLower(names.at(-1)) ? names : undefined;
}

/** `isSure` is whether words such as "restricted to" came before. */
export function readPrograms(reader: Reader, isSure: boolean): Requirement | undefined {
  const start = reader.index;
  const names =
    reader.attempt(() => readNamesAfterNoun(reader)) ?? reader.attempt(() => readNamesBeforeNoun(reader, isSure));
  const as = (["major", "minor"] as const).find((noun) => reader.since(start).some(({ key }) => key.startsWith(noun)));
  return names && reader.located({ kind: "program", names, as }, start);
}
