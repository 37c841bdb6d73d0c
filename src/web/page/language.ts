// The module, and what its instance on the page knows of the language. `editing.rs` is the other side.

import init, * as core from "#core";
import initBrotli, { decompress } from "brotli-dec-wasm/web";
import brotli from "brotli-dec-wasm/web/bg.wasm";

export { asCommand, awaited, decode, isSaved, paragraphs } from "#core";

export interface Slide {
  title: string;
  paragraphs: string[];
  statements: string[];
}

export interface Completion {
  start: number;
  words: [display: string, replacement: string][];
}

let assistant: core.Assistant | undefined;
let fileNames: string[] = [];

/** `packed` is the module under Brotli. Nothing else here works before this has ended. */
export async function load(packed: Uint8Array): Promise<WebAssembly.Module> {
  const decoder = new Blob([brotli]).stream().pipeThrough(new DecompressionStream("gzip"));
  await initBrotli({ module_or_path: await new Response(decoder).arrayBuffer() });
  const module = await WebAssembly.compile(new Uint8Array(decompress(packed)));
  await init({ module_or_path: module });
  return module;
}

/** Those that can be completed. */
export function setNames(json: string): void {
  assistant?.free();
  assistant = new core.Assistant(json);
}

export function setFileNames(names: Iterable<string>): void {
  for (const name of fileNames) core.putFile(name, undefined);
  fileNames = [...names];
  for (const name of fileNames) core.putFile(name, new Uint8Array());
}

export function complete(typed: string): Completion {
  assistant ??= new core.Assistant("");
  const [start, words] = JSON.parse(assistant.complete(typed)) as [number, Completion["words"]];
  return { start, words };
}

export function hint(typed: string): string | undefined {
  return assistant?.hint(typed);
}

export function tokens(text: string): [length: number, kind: string | null][] {
  return JSON.parse(core.tokens(text)) as [number, string | null][];
}

export function slides(): Slide[] {
  return JSON.parse(core.slides()) as Slide[];
}

export function topics(): [title: string, functions: string[]][] {
  return JSON.parse(core.topics()) as [string, string[]][];
}
