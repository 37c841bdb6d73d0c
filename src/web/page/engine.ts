// A worker with its queue of inputs. It outlives its workers: one that traps, or does not heed Stop,
// is replaced by another, which reads the names back from the saved work.

import {
  type Bytes,
  failure,
  type Input,
  type Kept,
  type Output,
  type Part,
  type Report,
  type Request,
} from "./protocol";

/** The bundle of `worker.ts`. */
declare const WORKER_SOURCE: string;

/** The milliseconds that a worker has to heed Stop. */
const PATIENCE = 600;

export interface Job {
  /** Called when its turn has come. */
  start(): Input;
  print(outputs: Output[]): void;
  /** Also called for a job that never started. */
  end(): void;
  receiveFile?(name: string, bytes: Bytes): void;
  showDemo?(): void;
}

/** What lasts longer than a worker. */
export interface Home {
  readonly files: ReadonlyMap<string, { bytes: Bytes }>;
  readonly parts: ReadonlyMap<string, Part>;
  keep(changes: Kept): void;
}

export interface Observer {
  /** `progress` is undefined once there is nothing left to stop. */
  work?(progress: string | undefined): void;
  names?(json: string): void;
  trouble?(message: string): void;
}

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Engine {
  #worker: Worker;
  #queue: Job[] = [];
  /** It stays after its end, while the worker keeps its names. */
  #job: Job | undefined;
  #phase: "restoring" | "running" | "keeping" | "idle" = "restoring";
  #ultimatum: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly home: Home,
    private readonly observer: Observer = {},
  ) {
    this.#worker = this.#startWorker();
  }

  run(job: Job): void {
    this.#queue.push(job);
    this.#advance();
  }

  /** Ends the input under way, and drops those that wait. */
  stop(): void {
    this.#dropQueue();
    if (this.#phase !== "running") {
      this.observer.work?.(undefined);
      return;
    }
    this.#send({ kind: "stop" });
    this.#ultimatum ??= setTimeout(() => {
      this.#replaceWorker({ kind: "stopped" });
    }, PATIENCE);
  }

  putFile(name: string, bytes: Bytes | undefined): void {
    this.#send({ kind: "file", name, bytes });
  }

  close(): void {
    this.#dropQueue();
    this.#endWorker({ kind: "stopped" });
    this.observer.work?.(undefined);
  }

  #dropQueue(): void {
    for (const job of this.#queue.splice(0)) job.end();
  }

  #send(request: Request): void {
    this.#worker.postMessage(request);
  }

  #startWorker(): Worker {
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      this.#receive(data);
    };
    worker.onerror = () => this.observer.trouble?.("This browser does not let the page compute.");
    const files = new Map([...this.home.files].map(([name, { bytes }]) => [name, bytes]));
    const work = this.#savedWork();
    worker.postMessage({ kind: "start", module: this.module, files, work } satisfies Request);
    this.#phase = "restoring";
    return worker;
  }

  /** Names that it lacks are reported, and forgotten. */
  #savedWork(): string {
    const lost = [...this.home.parts].filter(([, part]) => part.text === null);
    if (lost.length > 0) {
      const names = lost.map(([, part]) => part.name).join(", ");
      this.observer.trouble?.(`These names had not been stored, so run the inputs that define them again: ${names}.`);
      this.home.keep({ kind: "kept", isWhole: false, parts: [], removed: lost.map(([key]) => key) });
    }
    const parts = [...this.home.parts.values()].sort((a, b) => a.rank - b.rank);
    return parts.map((part) => part.text).join("\n");
  }

  #endWorker(cause: Output): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
    if (this.#phase === "running") {
      this.#job?.print([cause]);
      this.#endJob();
    }
    this.#job = undefined;
  }

  #replaceWorker(cause: Output): void {
    this.#endWorker(cause);
    this.#worker = this.#startWorker();
  }

  #endJob(): void {
    clearTimeout(this.#ultimatum);
    this.#ultimatum = undefined;
    this.#phase = "keeping";
    this.#job?.end();
    this.observer.work?.(this.#queue.length > 0 ? "" : undefined);
  }

  #advance(): void {
    if (this.#phase === "idle") {
      this.#job = this.#queue.shift();
      if (this.#job === undefined) return;
      this.#phase = "running";
      this.#send({ kind: "run", input: this.#job.start() });
      this.observer.work?.("");
    } else if (this.#phase !== "running") {
      this.observer.work?.(`${this.#phase} the names`);
    }
  }

  #receive(report: Report): void {
    switch (report.kind) {
      case "outputs":
        if (this.#job === undefined) this.#reportRestoring(report.outputs);
        else this.#job.print(report.outputs);
        break;
      case "progress":
        this.observer.work?.(report.text);
        break;
      case "kept":
        this.home.keep(report);
        break;
      case "file":
        this.#job?.receiveFile?.(report.name, report.bytes);
        break;
      case "demo":
        this.#job?.showDemo?.();
        break;
      case "done":
        this.observer.names?.(JSON.stringify(report.names));
        if (this.#phase === "running") this.#endJob();
        break;
      case "idle":
        this.#phase = "idle";
        this.#advance();
        break;
      case "crashed":
        this.#recover(report.reason);
    }
  }

  #reportRestoring(outputs: Output[]): void {
    for (const output of outputs) {
      if (output.kind === "error") this.observer.trouble?.(`A name could not be brought back: ${output.text}.`);
    }
  }

  #recover(reason: string): void {
    if (this.#phase === "restoring") {
      if (this.home.parts.size === 0) {
        this.observer.trouble?.(`gbsh cannot start: ${reason}.`);
        return;
      }
      // Another try with the same work would end in the same way.
      this.observer.trouble?.(`The names could not be brought back: ${reason}. “Run all” makes them again.`);
      this.home.keep({ kind: "kept", isWhole: true, parts: [], removed: [] });
    }
    this.#replaceWorker(failure(reason));
  }
}

/** A worker whose names are its own, for the demo and the help. */
export class SideEngine {
  readonly #engine: Engine;

  constructor(module: WebAssembly.Module) {
    this.#engine = new Engine(module, { files: new Map(), parts: new Map(), keep: () => undefined });
  }

  evaluate(text: string): Promise<Output[]> {
    return new Promise((resolve) => {
      const printed: Output[] = [];
      this.#engine.run({
        start: () => ({ name: "input", text, isInFull: false }),
        print: (outputs) => printed.push(...outputs),
        end: () => {
          resolve(printed);
        },
      });
    });
  }
}
