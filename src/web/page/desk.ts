// An open worksheet: its cells on the page, and the engine that runs them.

import { CellView, runName } from "./cell";
import { download, gradually, part } from "./dom";
import { Engine } from "./engine";
import * as language from "./language";
import { notify } from "./notices";
import { type Bytes, failure, joined, type Output } from "./protocol";
import { Recall } from "./recall";
import { showWork } from "./status";
import { type Cell, freshCell, type Worksheet } from "./worksheet";

/** A run that writes more files than this only offers the others. */
const MAX_DOWNLOADS = 5;

export class Desk {
  /** Resolved once every cell is on the page. */
  readonly ready: Promise<void>;
  readonly #views = new Map<string, CellView>();
  readonly #recall = new Recall();
  #engine: Engine;
  #isClosed = false;

  constructor(
    readonly sheet: Worksheet,
    private readonly module: WebAssembly.Module,
    private readonly showDemo: () => void,
  ) {
    for (const [id, { state, outputs }] of sheet.cells) {
      const ending = failure("the page was closed while this ran");
      if (state === "running") sheet.update(id, { state: "settled", outputs: [...outputs, ending] });
    }
    this.#engine = this.#startEngine();
    language.setFileNames(sheet.files.keys());
    const last = sheet.order.at(-1);
    if (last === undefined || sheet.cell(last).run !== null) sheet.insert(freshCell());
    this.ready = gradually([...sheet.order], (id) => {
      if (!this.#isClosed) part("cells").append(this.#newView(id).element);
    });
  }

  /** The last cell, in which new inputs are typed. */
  get #prompt(): string {
    return this.sheet.order.at(-1) ?? "";
  }

  focusPrompt(): void {
    this.#focus(this.#prompt);
  }

  /** Puts a text at the end of the worksheet, without touching what is being typed there. */
  enter(text: string, { runs }: { runs: boolean }): void {
    const id = this.sheet.isBlank(this.#prompt) ? this.#prompt : this.#insert(freshCell(), this.sheet.order.length - 1);
    this.#views.get(id)?.editor.setText(text);
    if (runs) this.#runAndMoveOn(id);
    else this.#focus(id);
  }

  /** From the top, with no names. As at a prompt, an error does not hold up the next input. */
  async runAll(): Promise<void> {
    await this.ready;
    this.#engine.close();
    this.sheet.keep({ kind: "kept", isWhole: true, parts: [], removed: [] });
    this.#engine = this.#startEngine();
    for (const id of [...this.sheet.order]) {
      this.#update(id, freshCell(this.sheet.cell(id).input));
      this.#run(id, false);
    }
  }

  stop(): void {
    this.#engine.stop();
  }

  /** `undefined` removes the file. */
  putFile(name: string, bytes: Bytes | undefined): void {
    this.#engine.putFile(name, bytes);
    this.#keepFile(name, bytes);
  }

  downloadFile(name: string): void {
    const file = this.sheet.files.get(name);
    if (file === undefined) notify(`${name} has been removed.`);
    else download(name, file.bytes);
  }

  close(): void {
    this.#isClosed = true;
    this.#engine.close();
    for (const view of this.#views.values()) view.editor.destroy();
    this.#views.clear();
    part("cells").replaceChildren();
  }

  #startEngine(): Engine {
    return new Engine(this.module, this.sheet, {
      work: showWork,
      names: language.setNames,
      trouble: (message) => notify(message, { isWarning: true }),
    });
  }

  #keepFile(name: string, bytes: Bytes | undefined): void {
    this.sheet.putFile(name, bytes);
    language.setFileNames(this.sheet.files.keys());
  }

  #newView(id: string): CellView {
    const view = new CellView(this.sheet.cell(id), {
      edit: (input) => {
        this.#update(id, { input });
      },
      run: () => {
        this.#runAndMoveOn(id);
      },
      runInFull: () => {
        this.#run(id, true);
      },
      leave: (direction, isToNeighbour) => {
        this.#leave(id, direction, isToNeighbour);
      },
      insertAbove: () => {
        this.#focus(this.#insert(freshCell(), this.sheet.order.indexOf(id)));
      },
      remove: () => {
        this.#remove(id);
      },
      downloadFile: (name) => {
        this.downloadFile(name);
      },
    });
    this.#views.set(id, view);
    return view;
  }

  #insert(cell: Cell, index: number): string {
    const id = this.sheet.insert(cell, index);
    part("cells").insertBefore(this.#newView(id).element, part("cells").children[index] ?? null);
    return id;
  }

  #update(id: string, changes: Partial<Cell>): void {
    this.sheet.update(id, changes);
    this.#views.get(id)?.show(this.sheet.cell(id));
  }

  #remove(id: string): void {
    const [cell, index, view] = [this.sheet.cell(id), this.sheet.order.indexOf(id), this.#views.get(id)];
    if (view?.isWaiting === true || cell.state === "running") this.stop();
    if (!this.sheet.isBlank(id)) {
      const undo = (): void => {
        this.#focus(this.#insert({ ...cell, state: "stale" }, Math.min(index, this.sheet.order.length - 1)));
      };
      notify("The input is deleted. Its names stay until “Run all”.", { action: ["Undo", undo] });
    }
    if (id === this.#prompt) this.#insert(freshCell(), index + 1);
    view?.element.remove();
    view?.editor.destroy();
    this.#views.delete(id);
    this.sheet.remove(id);
    this.#focus(this.sheet.order[index]);
  }

  #focus(id: string | undefined): void {
    const view = this.#views.get(id ?? "");
    view?.editor.focus();
    view?.editor.element.scrollIntoView({ block: "nearest" });
  }

  #leave(id: string, direction: -1 | 1, isToNeighbour: boolean): void {
    if (isToNeighbour || id !== this.#prompt) {
      this.#focus(this.sheet.order[this.sheet.order.indexOf(id) + direction]);
      return;
    }
    const recalled = this.#recall.step(direction, this.sheet, this.sheet.cell(id).input);
    if (recalled !== undefined) this.#views.get(id)?.editor.setText(recalled);
  }

  #runAndMoveOn(id: string): void {
    this.#recall.reset();
    if (this.#run(id, false)) this.#focus(this.sheet.order[this.sheet.order.indexOf(id) + 1]);
  }

  /** Whether there was anything to run. */
  #run(id: string, isInFull: boolean): boolean {
    const [view, { input: typed, state }] = [this.#views.get(id), this.sheet.cell(id)];
    if (view === undefined || typed.trim() === "" || view.isWaiting || state === "running") return false;
    const input = language.asCommand(typed) ?? typed;
    if (input !== typed) view.editor.setText(input);
    if (id === this.#prompt) this.#insert(freshCell(), this.sheet.order.length);
    const print = (outputs: Output[]): void => {
      this.#update(id, { outputs: joined(this.sheet.cell(id).outputs, outputs) });
    };
    const written = new Set<string>();
    let downloads = 0;
    view.isWaiting = true;
    this.#engine.run({
      start: () => {
        const number = this.sheet.nextNumber();
        if (this.sheet.cell(id).run?.input !== input) this.#doubtAfter(id);
        view.isWaiting = false;
        this.#update(id, { run: { number, input }, outputs: [], state: "running" });
        return { name: runName(number), text: input, isInFull };
      },
      print,
      end: () => {
        if (view.isWaiting) view.isWaiting = false;
        else this.#update(id, { state: "settled" });
      },
      receiveFile: (name, bytes) => {
        this.#keepFile(name, bytes);
        if (!written.has(name)) print([{ kind: "file", name }]);
        written.add(name);
        if (++downloads <= MAX_DOWNLOADS) download(name, bytes);
      },
      showDemo: this.showDemo,
    });
    return true;
  }

  #doubtAfter(id: string): void {
    for (const later of this.sheet.order.slice(this.sheet.order.indexOf(id) + 1)) {
      const { run, state } = this.sheet.cell(later);
      if (run !== null && state === "settled") this.#update(later, { state: "stale" });
    }
  }
}
