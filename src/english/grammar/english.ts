import { lazy } from "../../base/collections.ts";
import { grammarOf } from "../parse/chart.ts";
import { APPROVALS } from "./approvals.ts";
import { AUDIENCE } from "./audience.ts";
import { COURSES } from "./courses.ts";
import { EXCLUSIONS } from "./exclusions.ts";
import { LISTS } from "./lists.ts";
import { MEASURES } from "./measures.ts";
import { MODIFIERS } from "./modifiers.ts";
import { PROGRAMS } from "./programs.ts";
import { REMARKS } from "./remarks.ts";
import { SENTENCES } from "./sentences.ts";
import { SETS } from "./sets.ts";
import { YEARS } from "./standings.ts";
import { UNKNOWN } from "./unknown.ts";
import { VALUES } from "./values.ts";

/**
 * The built-in grammar, without any folder's phrases.
 * @internal It is exported for the test that every pattern has an example.
 */
export const ENGLISH = [
  VALUES,
  COURSES,
  SETS,
  MODIFIERS,
  MEASURES,
  YEARS,
  PROGRAMS,
  AUDIENCE,
  APPROVALS,
  EXCLUSIONS,
  LISTS,
  REMARKS,
  SENTENCES,
].flat(2);

export const english = lazy(() => grammarOf(ENGLISH));

export const unknownWords = lazy(() => grammarOf(UNKNOWN.flat()));
