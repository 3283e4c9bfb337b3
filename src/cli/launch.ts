#!/usr/bin/env node
// Starts the command from the bytecode that the build saved, since parsing it takes longer than a check does.
// V8 turns down bytecode from another version of itself, and then parses the text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const [filename, bytecode] = [join(__dirname, "command.cjs"), join(__dirname, "command.bytecode")];

function saved(): Buffer | undefined {
  try {
    return readFileSync(bytecode);
  } catch {
    return undefined;
  }
}

const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: saved() });
script.runInThisContext()(require, filename, __dirname);
