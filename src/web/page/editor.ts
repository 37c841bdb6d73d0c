// The editor of one input.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  completionStatus,
  insertCompletionText,
  startCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type EditorState, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, type KeyBinding, keymap, placeholder } from "@codemirror/view";

import * as language from "./language";
import type { Place } from "./protocol";

export interface Listener {
  edit(text: string): void;
  hint(text: string): void;
  run: () => void;
  /** An arrow key has left the text, upwards for -1. */
  leave(direction: -1 | 1, isToNeighbour: boolean): void;
}

/** A longer input is a paste, which would be slow to examine at every key. */
const MAX_ASSISTED = 20_000;

const markError = StateEffect.define<DecorationSet>();

const errorMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, transaction) =>
    transaction.effects.find((own) => own.is(markError))?.value ?? (transaction.docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

const colours = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const marks: Range<Decoration>[] = [];
  let start = 0;
  for (const [length, kind] of doc.length > MAX_ASSISTED ? [] : language.tokens(doc.toString())) {
    if (kind !== null) marks.push(Decoration.mark({ class: `token-${kind}` }).range(start, start + length));
    start += length;
  }
  return Decoration.set(marks);
});

/** What is before the cursor. A command stands on a line of its own. */
function typed(state: EditorState): { from: number; text: string } {
  const cursor = state.selection.main.head;
  const line = state.doc.lineAt(cursor);
  const from = line.text.trimStart().startsWith(":") ? line.from : Math.max(0, cursor - MAX_ASSISTED);
  return { from, text: state.sliceDoc(from, cursor) };
}

function completions({ state, explicit }: CompletionContext): CompletionResult | null {
  const { from, text } = typed(state);
  // One or two letters are more likely to be variables.
  if (!explicit && !/(\p{L}[\p{L}_\d]{2}|^:\w*)$/u.test(text.slice(-20))) return null;
  if (/^\s*#/.test(text.slice(text.lastIndexOf("\n") + 1))) return null;
  const { start, words } = language.complete(text);
  return { from: from + start, filter: false, options: words.map(([label, apply]) => ({ label, apply })) };
}

/** With nothing to complete, Tab moves the focus as it does anywhere. */
function tab(view: EditorView): boolean {
  const { from, text } = typed(view.state);
  if (acceptCompletion(view)) return true;
  if (!/[\p{L}_:"]$|\p{L}\d+$/u.test(text.slice(-20))) return false;
  const { start, words } = language.complete(text);
  const [only, other] = words.map(([, replacement]) => replacement).filter((word) => word !== text.slice(start));
  if (only === undefined) return false;
  if (other === undefined) {
    view.dispatch(insertCompletionText(view.state, only, from + start, from + text.length));
    return true;
  }
  return completionStatus(view.state) === null && startCompletion(view);
}

/** A comment belongs to what follows it. */
function goesOn({ doc }: EditorState): boolean {
  const isComment = doc.line(doc.lines).text.trimStart().startsWith("#");
  return doc.length <= MAX_ASSISTED && (isComment || language.awaited(doc.toString()) !== undefined);
}

function hintFor(state: EditorState): string {
  if (state.doc.length > MAX_ASSISTED) return "";
  const { text } = typed(state);
  const awaited = /\n\s*$/.test(text) ? language.awaited(text) : undefined;
  return awaited === undefined ? (language.hint(text) ?? "") : `the statement goes on until ${awaited}`;
}

function keys(listener: Listener): KeyBinding[] {
  const run = (): boolean => {
    listener.run();
    return true;
  };
  const arrows = ([-1, 1] as const).flatMap((direction): KeyBinding[] => {
    const key = direction < 0 ? "ArrowUp" : "ArrowDown";
    const leave = (isToNeighbour: boolean): boolean => {
      listener.leave(direction, isToNeighbour);
      return true;
    };
    const isAtEdge = ({ state }: EditorView): boolean =>
      state.doc.lineAt(state.selection.main.head).number === (direction < 0 ? 1 : state.doc.lines);
    return [
      { key, run: (view) => isAtEdge(view) && leave(false) },
      { key: `Alt-${key}`, run: () => leave(true) },
    ];
  });
  return [
    { key: "Enter", run: (view) => (goesOn(view.state) ? insertNewlineKeepIndent(view) : run()) },
    { key: "Shift-Enter", run: insertNewlineKeepIndent },
    { key: "Mod-Enter", run },
    { key: "Tab", run: tab },
    ...arrows,
  ];
}

export class Editor {
  readonly #view: EditorView;

  constructor(text: string, listener: Listener) {
    const updates = EditorView.updateListener.of(({ docChanged, selectionSet, focusChanged, state, view }) => {
      if (docChanged) listener.edit(state.doc.toString());
      if (docChanged || selectionSet || focusChanged) listener.hint(view.hasFocus ? hintFor(state) : "");
    });
    this.#view = new EditorView({
      doc: text,
      selection: { anchor: text.length },
      extensions: [
        keymap.of([...keys(listener), ...defaultKeymap, ...historyKeymap]),
        autocompletion({ override: [completions], selectOnOpen: false, icons: false }),
        history(),
        bracketMatching(),
        colours,
        errorMark,
        updates,
        placeholder("Type here, and press Enter"),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Input", enterkeyhint: "go" }),
        // A file that is dropped here is for `read`, as anywhere on the page.
        EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
      ],
    });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  setText(text: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
    this.#view.dispatch({ selection: { anchor: this.#view.state.doc.length } });
  }

  focus(): void {
    this.#view.focus();
  }

  underline(place: Place | undefined): void {
    const { doc } = this.#view.state;
    let marks = Decoration.none;
    if (place !== undefined && Number.isInteger(place.line) && place.line >= 1 && place.line <= doc.lines) {
      // What is missing at the end is marked at the last character.
      const from = Math.min(doc.line(place.line).from + place.start, doc.length - 1);
      const to = Math.min(from + Math.max(place.length, 1), doc.length);
      if (from >= 0) marks = Decoration.set(Decoration.mark({ class: "fault" }).range(from, to));
    }
    if (marks.size + this.#view.state.field(errorMark).size > 0) this.#view.dispatch({ effects: markError.of(marks) });
  }

  destroy(): void {
    this.#view.destroy();
  }
}
