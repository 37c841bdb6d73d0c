// Runs the interpreter, away from the page.

import { initSync, putFile, Session } from "#core";

import { type Bytes, joined, type Output, type Report, type Request } from "./protocol";

type Event = Report | { kind: "output"; output: Output } | { kind: "fatal"; reason: string | null };

/** Past so many outputs, those of an input wait for the next other report, and go together. */
const PROMPT_OUTPUTS = 100;

let session: Session | undefined;
let token = "";
/** A browser that cannot read blobs here is stopped the hard way. */
let canListen = false;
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

/** A page from a disk or a plain host may not share memory, so this is how it can be heard. */
function isLive(url: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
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
  isStopped: (): boolean => canListen && !isLive(token),
};

function serve(request: Request): void {
  outputCount = 0;
  switch (request.kind) {
    case "file":
      putFile(request.name, request.bytes);
      return;
    case "start":
      initSync({ module: request.module });
      token = request.token;
      canListen = isLive(token);
      request.files.forEach((bytes, name) => {
        putFile(name, bytes);
      });
      session = new Session();
      session.restore(request.work);
      break;
    case "run":
      token = request.token;
      session?.run(request.input.name, request.input.text, request.input.isInFull);
  }
  report({ kind: "idle" });
}

/** An allocation that fails ends in a trap with no panic before it. */
function reasonOf(trap: unknown): string {
  const message = String(trap);
  if (/call stack|recursion|out of bounds/i.test(message)) return "this needs more stack than the browser gives";
  return (
    panic ??
    (/unreachable|memory|allocation/i.test(message) ? "this needs more memory than the browser gives" : message)
  );
}

Object.assign(globalThis, { host });
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    serve(data);
  } catch (trap) {
    report({ kind: "crashed", reason: reasonOf(trap) });
  }
});
