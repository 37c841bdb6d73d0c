// The history that the arrow keys go through at the prompt.

import type { Worksheet } from "./worksheet";

export class Recall {
  /** The inputs that have run, the latest last, and then what was being typed. Edits to them last until a run. */
  #entries: string[] | undefined;
  #index = 0;

  /** The text that takes the place of `current`, unless the history ends there. */
  step(direction: -1 | 1, sheet: Worksheet, current: string): string | undefined {
    if (this.#entries === undefined) {
      const runs = [...sheet.cells.values()].flatMap((cell) => cell.run ?? []).sort((a, b) => a.number - b.number);
      const inputs = runs.map((run) => run.input).filter((input, index, all) => input !== all[index + 1]);
      [this.#entries, this.#index] = [[...inputs, current], inputs.length];
    }
    const next = this.#entries[this.#index + direction];
    if (next !== undefined) {
      this.#entries[this.#index] = current;
      this.#index += direction;
    }
    return next;
  }

  reset(): void {
    this.#entries = undefined;
  }
}
