// The only module that imports QuickJS. No handle leaves it.
import { readFileSync } from "node:fs";
import { createContext, Script } from "node:vm";
import releaseBuild from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
} from "quickjs-emscripten-core";
import type { BatchAnswer, Mode } from "../../../prelude/protocol.ts";
import { lazy } from "../../base/collections.ts";
import { packageFile, requirePackage } from "../../base/package.ts";
import { type Budget, INTRINSICS, type Limit, MEMORY_MB, STACK_KB } from "./limits.ts";

/** How often QuickJS calls the interrupt handler. */
const STEPS_PER_POLL = 10_000;
const PAGES = MEMORY_MB * 16;

const prelude = lazy(() => readFileSync(packageFile("dist/prelude.js"), "utf8"));

/** Every context of a thread shares its machine code. */
const compiled = lazy(
  () => new WebAssembly.Module(readFileSync(requirePackage.resolve("@jitl/quickjs-wasmfile-release-sync/wasm"))),
);

/** Runs `work` on this thread. V8 ends it when the time is up, even inside WebAssembly. */
const withDeadline = lazy(() => {
  const [call, context] = [new Script("work()"), createContext({})];
  return <Value>(timeout: number, work: () => Value): Value => {
    context.work = work;
    try {
      return call.runInContext(context, { timeout });
    } finally {
      context.work = undefined;
    }
  };
});

/** One frozen QuickJS context, which is made again whenever it is spoiled. */
export class Engine {
  // QuickJS does not count large strings against its own limit, so the cap is on the WebAssembly memory.
  // Each context takes over the same memory, so that spoiled ones do not pile up waiting for the garbage collector.
  private readonly memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  private readonly answer: (question: string) => string;
  private live: { context: QuickJSContext; run: QuickJSHandle } | undefined;
  private starting: Promise<void> | undefined;
  private everStarted = false;
  private pollsLeft = Infinity;
  private exhausted = false;

  constructor(answer: (question: string) => string) {
    this.answer = answer;
    this.memory.grow = () => {
      this.exhausted = true;
      throw new RangeError("the sandbox's memory is full");
    };
  }

  get isReady(): boolean {
    return this.live !== undefined;
  }

  start(): Promise<void> {
    this.starting ??= this.boot().finally(() => {
      this.starting = undefined;
    });
    return this.starting;
  }

  private async boot(): Promise<void> {
    if (this.everStarted) new Uint8Array(this.memory.buffer).fill(0);
    this.everStarted = true;
    const silent = { printErr: (): void => {} };
    // The package describes its ES module with the types of its CommonJS one.
    const variant = releaseBuild as unknown as QuickJSSyncVariant;
    const quickjs = await newQuickJSWASMModuleFromVariant(
      newVariant(variant, { wasmModule: compiled(), wasmMemory: this.memory, emscriptenModule: silent as object }),
    );
    const runtime = quickjs.newRuntime();
    runtime.setMaxStackSize(STACK_KB * 1024);
    runtime.setInterruptHandler(() => --this.pollsLeft < 0 || this.exhausted);
    [this.pollsLeft, this.exhausted] = [Infinity, false];

    const context = runtime.newContext({ intrinsics: INTRINSICS });
    const channel = context.newFunction("ask", (question) =>
      context.newString(this.answer(context.getString(question))),
    );
    const boot = context.unwrapResult(context.evalCode(prelude(), "prelude", { type: "global" }));
    this.live = { context, run: context.unwrapResult(context.callFunction(boot, context.undefined, channel)) };
  }

  /** Forgets the context without disposing of it, which a spoiled one does not survive. */
  discard(): void {
    this.live = undefined;
  }

  /** Runs a batch of jobs. The engine must be ready, and may not be afterwards. */
  run(mode: Mode, buffers: ArrayBuffer[], budget: Budget): BatchAnswer | Limit {
    this.pollsLeft = budget.steps / STEPS_PER_POLL;
    let result: BatchAnswer | Limit;
    try {
      result = withDeadline()(budget.milliseconds, () => this.call(mode, buffers));
    } catch (error) {
      this.discard();
      // A few built-ins recurse without checking QuickJS's stack, and overflow the host's.
      if ((error as Error).message?.includes("call stack")) result = "stack";
      else if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") result = "time";
      else if (this.exhausted) result = "memory";
      else throw error;
    }
    if (!this.exhausted) return result;
    this.discard();
    return "memory";
  }

  private call(mode: Mode, buffers: ArrayBuffer[]): BatchAnswer | Limit {
    const { context, run } = this.live as NonNullable<Engine["live"]>;
    const args = [context.newNumber(mode), ...buffers.map((buffer) => context.newArrayBuffer(buffer))];
    let result = context.callFunction(run, context.undefined, args);
    for (const arg of args) arg.dispose();
    if (result.error) {
      result.error.dispose();
      // The prelude catches all that can be caught, unless there is no room left to report it.
      if (this.pollsLeft >= 0 || this.exhausted) return "memory";
      this.pollsLeft = Infinity;
      result = context.callFunction(run, context.undefined);
    }
    const answer = context.unwrapResult(result).consume((parts): BatchAnswer => {
      const part = <Value>(index: number, read: (handle: QuickJSHandle) => Value): Value =>
        context.getProp(parts, index).consume(read);
      return {
        finished: part(0, (count) => context.getNumber(count)),
        numbers: part(1, (buffer) =>
          context.getArrayBuffer(buffer).consume(({ value }) => new Float64Array(value.slice().buffer)),
        ),
        literals: JSON.parse(part(2, (text) => context.getString(text))),
      };
    });
    return answer.finished > 0 ? answer : "steps";
  }
}
