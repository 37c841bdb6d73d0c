// One input with its outputs.

import { button, element } from "./dom";
import { Editor, type Listener } from "./editor";
import { type Actions, outputView, showAll } from "./outputs";
import type { Output } from "./protocol";
import type { Cell } from "./worksheet";

export interface CellActions extends Actions, Omit<Listener, "hint"> {
  insertAbove: () => void;
  remove: () => void;
}

const SHOWN_OUTPUTS = 40;
/** These say how a run has ended, and are never hidden. */
const ENDINGS: ReadonlySet<Output["kind"]> = new Set(["error", "stopped", "cut"]);

/** What a run is called in the margin and in errors. */
export function runName(number: number): string {
  return `[${number}]`;
}

export class CellView {
  readonly element: HTMLElement;
  readonly editor: Editor;
  readonly #label = element("span", "label");
  readonly #remark = element("p", "remark");
  readonly #outputs = element("div", "outputs");
  #views = new Map<Output, HTMLElement>();
  #cell: Cell;
  #isWaiting = false;
  #showsAll = false;

  constructor(
    cell: Cell,
    private readonly actions: CellActions,
  ) {
    const hint = element("p", "hint");
    this.#cell = cell;
    this.editor = new Editor(cell.input, { ...actions, hint: (text) => (hint.textContent = text) });
    const tools = [
      button("Run", actions.run),
      button("+", actions.insertAbove, "Insert an input above"),
      button("×", actions.remove, "Delete this input"),
    ];
    const input = element("div", "input", this.editor.element, element("div", "tools", ...tools));
    this.element = element(
      "section",
      "cell",
      this.#label,
      element("div", "body", input, hint, this.#remark, this.#outputs),
    );
    this.#showOutputs();
    this.show(cell);
  }

  get isWaiting(): boolean {
    return this.#isWaiting;
  }

  set isWaiting(isWaiting: boolean) {
    this.#isWaiting = isWaiting;
    this.show(this.#cell);
  }

  show(cell: Cell): void {
    const { input, run, state, outputs } = cell;
    const hasNewOutputs = outputs !== this.#cell.outputs;
    const isBusy = this.#isWaiting || state === "running";
    const doubt =
      run !== null && run.input !== input
        ? "This is the result from before your edit. Enter runs it again."
        : state === "stale"
          ? "This is the result from before a change above. Enter runs it again."
          : "";
    this.#cell = cell;
    this.#label.textContent = isBusy ? "[…]" : run === null ? "›" : runName(run.number);
    this.#remark.textContent = outputs.length === 0 || isBusy ? "" : doubt;
    this.element.ariaBusy = String(isBusy);
    this.element.classList.toggle("stale", doubt !== "");
    // Only what is new is read out, and not all that a reload brings back.
    if (isBusy) this.#outputs.ariaLive = "polite";
    if (outputs.length === 0) this.#showsAll = false;
    if (hasNewOutputs) this.#showOutputs();
  }

  #showOutputs(): void {
    const { input, run, outputs } = this.#cell;
    const viewOf = (output: Output): HTMLElement => this.#views.get(output) ?? outputView(output, this.actions);
    const shown = outputs.filter((own, index) => this.#showsAll || index < SHOWN_OUTPUTS || ENDINGS.has(own.kind));
    this.#views = new Map(shown.map((output) => [output, viewOf(output)]));
    const children = [...this.#views.values()];
    if (shown.length < outputs.length) {
      const reveal = (): void => {
        this.#showsAll = true;
        this.#showOutputs();
      };
      children.splice(SHOWN_OUTPUTS, 0, showAll("Show all results", this.#outputs, reveal));
    }
    const kept = children.findIndex((child, index) => child !== this.#outputs.children[index]);
    const first = kept < 0 ? children.length : kept;
    while (this.#outputs.children.length > first) this.#outputs.lastElementChild?.remove();
    this.#outputs.append(...children.slice(first));

    const place = outputs.findLast((own) => own.kind === "error")?.place;
    const isHere = run?.input === input && place?.source === runName(run.number);
    this.editor.underline(isHere ? place : undefined);
  }
}
