// A worksheet: its inputs with their results, its names as saved work, and its files.
// Records are replaced and never changed, so that what is new can be told by identity.

import * as v from "valibot";

import type { Home } from "./engine";
import { type Bytes, type Kept, Output, type Part } from "./protocol";

export const Cell = v.object({
  input: v.string(),
  /** The run that the outputs are of. Runs are numbered within a worksheet. */
  run: v.nullable(v.object({ number: v.number(), input: v.string() })),
  outputs: v.array(Output),
  /** `stale` outputs are older than a change above them. */
  state: v.picklist(["settled", "running", "stale"]),
});

export type Cell = v.InferOutput<typeof Cell>;

export interface DataFile {
  bytes: Bytes;
}

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1)).join("");
}

export function freshCell(input = ""): Cell {
  return { input, run: null, outputs: [], state: "settled" };
}

export class Worksheet implements Home {
  id = newId();
  /** The ids of the cells. */
  order: string[] = [];
  readonly cells = new Map<string, Cell>();
  readonly parts = new Map<string, Part>();
  readonly files = new Map<string, DataFile>();
  onChange: () => void = () => undefined;

  static of(inputs: readonly string[]): Worksheet {
    const sheet = new Worksheet();
    for (const input of inputs) sheet.insert(freshCell(input));
    return sheet;
  }

  cell(id: string): Cell {
    return this.cells.get(id) ?? freshCell();
  }

  /** Those that are not blank. */
  inputs(): string[] {
    return this.order.map((id) => this.cell(id).input).filter((input) => input.trim() !== "");
  }

  isEmpty(): boolean {
    return this.files.size === 0 && this.order.every((id) => this.isBlank(id)) && !this.#hasNames();
  }

  isBlank(id: string): boolean {
    const { input, run } = this.cell(id);
    return input === "" && run === null;
  }

  hasRun(): boolean {
    return this.order.some((id) => this.cell(id).run !== null);
  }

  nextNumber(): number {
    return 1 + [...this.cells.values()].reduce((last, cell) => Math.max(last, cell.run?.number ?? 0), 0);
  }

  insert(cell: Cell, index = this.order.length): string {
    const id = newId();
    this.cells.set(id, cell);
    this.order.splice(index, 0, id);
    this.onChange();
    return id;
  }

  update(id: string, changes: Partial<Cell>): void {
    if (!this.cells.has(id)) return;
    this.cells.set(id, { ...this.cell(id), ...changes });
    this.onChange();
  }

  remove(id: string): void {
    this.cells.delete(id);
    this.order = this.order.filter((own) => own !== id);
    this.onChange();
  }

  putFile(name: string, bytes: Bytes | undefined): void {
    if (bytes === undefined) this.files.delete(name);
    else this.files.set(name, { bytes });
    this.onChange();
  }

  keep({ isWhole, parts, removed }: Kept): void {
    if (isWhole) this.parts.clear();
    for (const key of removed) this.parts.delete(key);
    for (const [key, part] of parts) this.parts.set(key, part);
    this.onChange();
  }

  #hasNames(): boolean {
    return [...this.parts.values()].some((part) => part.name !== null);
  }
}
