// Stores a worksheet after each change, and says when that fails.

import { type Notice, notify } from "./notices";
import type { Store } from "./storage";
import type { Worksheet } from "./worksheet";

export class Autosave {
  #writing: Promise<void> | undefined;
  #isDirty = false;
  #warning: Notice | undefined;

  /** There is no `store` if the browser forbids it. */
  constructor(
    private readonly store: Store | undefined,
    private readonly sheet: Worksheet,
    private readonly onSaved: () => void,
  ) {}

  /** Whether leaving now would lose work. */
  get isBehind(): boolean {
    return (this.#isDirty || this.#writing !== undefined) && !this.sheet.isEmpty();
  }

  changed(): void {
    const { store, sheet } = this;
    this.#isDirty = true;
    if (store !== undefined && (store.has(sheet) || !sheet.isEmpty())) this.#writing ??= this.#write(store);
  }

  async finish(): Promise<void> {
    await this.#writing;
  }

  async #write(store: Store): Promise<void> {
    try {
      while (this.#isDirty) {
        const id = this.sheet.id;
        this.#isDirty = false;
        await store.save(this.sheet);
        if (this.sheet.id !== id) {
          notify("Another tab has changed this worksheet, so this one goes on in a copy. Both are under “Worksheets”.");
        }
      }
      this.#warning?.close();
      this.#warning = undefined;
      this.onSaved();
    } catch (cause) {
      this.#isDirty = true;
      const isFull = cause instanceof DOMException && cause.name === "QuotaExceededError";
      this.#warning ??= notify(
        isFull
          ? "The browser’s storage is full, so your latest work is not stored. Download it, or delete old worksheets."
          : `The browser does not store your latest work (${String(cause)}). Download it before you leave.`,
        { isWarning: true },
      );
    } finally {
      this.#writing = undefined;
    }
  }
}
