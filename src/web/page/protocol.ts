// What passes between the page and its worker. `event.rs` and `output.rs` have the same types.
// Outputs and parts are stored too, so they have schemas by which they are checked when they come back.

import * as v from "valibot";

const text = v.string();

const Place = v.object({ source: text, line: v.number(), start: v.number(), length: v.number() });

export const Output = v.variant("kind", [
  v.object({
    kind: v.literal("result"),
    text,
    latex: text,
    rows: v.array(text),
    svg: v.nullable(text),
    caption: v.nullable(text),
  }),
  v.object({
    kind: v.literal("steps"),
    text,
    latex: text,
    lines: v.array(v.object({ depth: v.number(), parts: v.array(text) })),
  }),
  v.object({ kind: v.literal("text"), text }),
  v.object({ kind: v.literal("note"), text }),
  v.object({ kind: v.literal("error"), text, report: text, place: v.nullable(Place) }),
  v.object({ kind: v.literal("file"), name: text }),
  v.object({ kind: v.literal("stopped") }),
  v.object({ kind: v.literal("cut") }),
]);

/** A statement of saved work. A name that could not be written has no text. */
export const Part = v.object({ rank: v.number(), text: v.nullable(text), name: v.nullable(text) });

export type Output = v.InferOutput<typeof Output>;
export type OutputOf<Kind> = Extract<Output, { kind: Kind }>;
export type Part = v.InferOutput<typeof Part>;
export type Place = v.InferOutput<typeof Place>;
export type Bytes = Uint8Array<ArrayBuffer>;

export interface Kept {
  kind: "kept";
  isWhole: boolean;
  parts: [string, Part][];
  removed: string[];
}

export interface Input {
  /** It stands for the text in errors. */
  name: string;
  text: string;
  isInFull: boolean;
}

export type Request =
  | { kind: "start"; module: WebAssembly.Module; files: Map<string, Bytes>; work: string }
  | { kind: "run"; input: Input }
  | { kind: "stop" }
  | { kind: "file"; name: string; bytes: Bytes | undefined };

export type Report =
  | Kept
  | { kind: "outputs"; outputs: Output[] }
  | { kind: "progress"; text: string }
  | { kind: "file"; name: string; bytes: Bytes }
  | { kind: "demo" }
  | { kind: "done"; names: unknown }
  | { kind: "idle" }
  | { kind: "crashed"; reason: string };

/** Lines of text that follow each other are one output. */
export function joined(earlier: readonly Output[], later: readonly Output[]): Output[] {
  const all = [...earlier];
  for (const output of later) {
    const last = all.at(-1);
    if (last?.kind === "text" && output.kind === "text") {
      all[all.length - 1] = { kind: "text", text: `${last.text}\n${output.text}` };
    } else {
      all.push(output);
    }
  }
  return all;
}

export function failure(text: string): Output {
  return { kind: "error", text, report: "", place: null };
}
