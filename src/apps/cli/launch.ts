#!/usr/bin/env node
// Turns on Node's compile cache, where Node has one, before the command's modules are loaded.
import nodeModule from "node:module";

(nodeModule as { enableCompileCache?: () => void }).enableCompileCache?.();
import("./main.ts");
