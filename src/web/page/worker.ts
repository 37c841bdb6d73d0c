// Runs the interpreter, away from the page.

import { initSync, putFile, start } from "#core";

import { runListening, stop } from "./listening";
import { type Bytes, type Input, joined, type Output, type Report, type Request } from "./protocol";

type Event = Report | { kind: "output"; output: Output } | { kind: "fatal"; reason: string | null };

/** Past so many outputs, those of an input wait for the next other report, and go together. */
const PROMPT_OUTPUTS = 100;

let exports: { run: () => void } | undefined;
let input: Input | undefined;
let served = Promise.resolve();
let waiting: Output[] = [];
let outputCount = 0;
let panic: string | null = null;

function flush(): void {
  if (waiting.length > 0) postMessage({ kind: "outputs", outputs: joined([], waiting) } satisfies Report);
  waiting = [];
}

function report(message: Report): void {
  flush();
  postMessage(message);
}

/** What `event.rs` calls. */
const host = {
  receive(json: string): void {
    const event = JSON.parse(json) as Event;
    if (event.kind === "output") {
      waiting.push(event.output);
      if (++outputCount <= PROMPT_OUTPUTS) flush();
    } else if (event.kind === "fatal") {
      panic = event.reason;
    } else {
      report(event);
    }
  },
  receiveFile(name: string, bytes: Bytes): void {
    report({ kind: "file", name, bytes: bytes.slice() });
  },
  input: (): string => JSON.stringify(input),
};

async function serve(request: Exclude<Request, { kind: "stop" }>): Promise<void> {
  outputCount = 0;
  switch (request.kind) {
    case "file":
      putFile(request.name, request.bytes);
      return;
    case "start":
      exports = initSync({ module: request.module });
      for (const [name, bytes] of request.files) putFile(name, bytes);
      start(request.work);
      break;
    case "run":
      input = request.input;
      if (exports !== undefined) await runListening(exports.run);
  }
  report({ kind: "idle" });
}

/** An allocation that fails ends in a trap with no panic before it. */
function reasonOf(trap: unknown): string {
  const message = String(trap);
  if (/call stack|recursion|out of bounds/i.test(message))
    return "this needs more stack than the browser gives; does a function call itself without end? A loop has no such limit";
  return (
    panic ??
    (/unreachable|memory|allocation/i.test(message) ? "this needs more memory than the browser gives" : message)
  );
}

Object.assign(globalThis, { host });
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.kind !== "file") stop.isRequested = data.kind === "stop";
  if (data.kind === "stop") return;
  served = served
    .then(() => serve(data))
    .catch((trap: unknown) => {
      report({ kind: "crashed", reason: reasonOf(trap) });
    });
});
