// Every function that a script can call. prelude.d.ts says what each means.
import { attemptFunctions } from "./attempts.ts";
import { courseFunctions } from "./course.ts";
import { profileFunctions } from "./profile.ts";
import { quantifierFunctions } from "./quantifiers.ts";
import { totalFunctions } from "./totals.ts";

export const FUNCTIONS = {
  ...courseFunctions,
  ...attemptFunctions,
  ...quantifierFunctions,
  ...totalFunctions,
  ...profileFunctions,
};
