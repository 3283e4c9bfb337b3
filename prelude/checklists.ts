// The tracer as the host runs it, outside QuickJS, where it is many times faster. It takes checklists, which are data:
// none of a script's text comes here. Like any trace, this explains a verdict and never gives one.
import { answered } from "./answer.ts";
import { answerEach } from "./batch.ts";
import { connect } from "./host.ts";
import { BINARY, type ChecklistItem, type TraceChecklists } from "./protocol.ts";
import { calls } from "./trace/calls.ts";
import { operators } from "./trace/operators.ts";
import { trace } from "./trace/tracer.ts";

type TracedCall = (site: number, ...args: unknown[]) => unknown;

/** Makes the calls that the instrumented copy of the script would. */
function tracedValue(item: ChecklistItem): unknown {
  if ("value" in item) return item.value;
  const { does, site, parts } = item;
  if (does === "and" || does === "or")
    return operators[does](site, tracedValue(parts[0]), ...parts.slice(1).map((part) => () => tracedValue(part)));
  const values = parts.map(tracedValue);
  if (does === "not") return operators.not(site, values[0]);
  if (does in BINARY) return operators.binary(site, does, values[0], values[1]);
  return (calls[does as keyof typeof calls] as TracedCall)(site, ...values);
}

export function boot(channel: (question: string) => string): TraceChecklists {
  connect(channel);
  return (checklists, buffers) => {
    answerEach(buffers, (_, place) => trace(() => tracedValue(checklists[place]), true));
    return answered();
  };
}
