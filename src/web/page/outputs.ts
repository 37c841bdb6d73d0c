// What an input has printed, as elements. Anything long starts cut, with a button for the rest.

import katex from "katex";

import { button, copier, download, element, gradually } from "./dom";
import type { Output, OutputOf } from "./protocol";

export interface Actions {
  runInFull(): void;
  downloadFile(name: string): void;
}

const SHOWN_ROWS = 16;
const SHOWN_STEPS = 40;
const SHOWN_LINES = 40;
const SHOWN_CHARACTERS = 3000;
/** All of a longer explanation is shown as plain text. */
const MAX_TYPESET_STEPS = 1500;
/** A browser lays out a text of this length at once, and only while it is in sight. */
const CHUNK = 20_000;
/** Shorter lines may be those of a table, and are not wrapped. */
const LONG_LINE = /^.{200}/m;

/** It breaks into lines at signs and commas. If it cannot be typeset, the result is `undefined`. */
function formula(latex: string, isDisplayed: boolean): HTMLElement | undefined {
  const made = element("span");
  const breakable = latex.replaceAll(",\\;", ",\\allowbreak\\;");
  try {
    katex.render(isDisplayed ? `\\def\\arraystretch{1.35}\\displaystyle ${breakable}` : breakable, made, {
      strict: false,
      maxExpand: 100_000,
    });
    return made;
  } catch {
    return undefined;
  }
}

/** It goes away once it is used, and leaves the focus to `owner`. */
export function showAll(label: string, owner: HTMLElement, reveal: () => unknown): HTMLButtonElement {
  const made = button(label, () => {
    owner.tabIndex = -1;
    owner.focus({ preventScroll: true });
    made.remove();
    reveal();
  });
  made.className = "more";
  return made;
}

function* chunks(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const window = text.slice(start, start + CHUNK);
    const stops = start + CHUNK < text.length ? [window.lastIndexOf("\n"), window.lastIndexOf(" ")] : [];
    const length = 1 + (stops.find((stop) => stop > CHUNK / 2) ?? window.length - 1);
    yield window.slice(0, length);
    start += length;
  }
}

function wholeText(text: string): HTMLElement {
  const made = element("div", LONG_LINE.test(text.slice(0, CHUNK)) ? "plain wrapped" : "plain");
  if (text.length <= CHUNK) made.append(element("pre", "", text));
  else
    void gradually(chunks(text), (chunk) => {
      made.append(element("pre", "chunk", chunk));
    });
  return made;
}

function plain(text: string): HTMLElement {
  const start = text.slice(0, SHOWN_CHARACTERS).split("\n", SHOWN_LINES).join("\n");
  if (start.length === text.length) return wholeText(text);
  const shown = wholeText(`${start} …`);
  const made = element("div", "", shown);
  const label = `Show all ${text.length.toLocaleString("en")} characters`;
  made.append(
    showAll(label, made, () => {
      shown.replaceWith(wholeText(text));
    }),
  );
  return made;
}

/** Typesets the first items, and the others on request. Should one fail, the `text` takes the place of all. */
function typeset<T>(
  items: readonly T[],
  [shown, noun]: [count: number, noun: string],
  text: string,
  line: (item: T) => HTMLElement | undefined,
): HTMLElement {
  const lines = element("div", "lines");
  const made = element("div", "", lines);
  const add = (some: readonly T[], isLate: boolean): Promise<void> =>
    gradually(some, (item) => {
      if (lines.parentNode === null) return;
      const next = line(item);
      next?.classList.toggle("late", isLate);
      if (next === undefined) made.replaceChildren(plain(text));
      else lines.append(next);
    });
  // A button for a few lines would take as much room as they do.
  const count = items.length > 1.25 * shown ? shown : items.length;
  const start = add(items.slice(0, count), false);
  if (count < items.length) {
    const reveal = async (): Promise<void> => {
      await start;
      if (items.length <= MAX_TYPESET_STEPS) await add(items.slice(count), true);
      else lines.replaceWith(wholeText(text));
    };
    made.append(showAll(`Show all ${items.length.toLocaleString("en")} ${noun}`, made, reveal));
  }
  return made;
}

function row(latex: string): HTMLElement | undefined {
  const made = formula(latex, true);
  return made && element("div", "row", made);
}

function step({ depth, parts }: OutputOf<"steps">["lines"][number]): HTMLElement | undefined {
  const pieces = parts.map((own, index) => (index % 2 === 0 ? own : formula(own, false)));
  if (!pieces.every((piece) => piece !== undefined)) return undefined;
  return element(depth === 0 ? "h3" : "p", `step depth-${depth}`, ...pieces);
}

/** As an image, it can neither run nor fetch anything. */
function picture(svg: string): HTMLElement {
  const image = element("img", "picture");
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.toWellFormed())}`;
  image.alt = "The picture that this input draws";
  return image;
}

function tools({ text, latex }: { text: string; latex?: string }, ...more: HTMLElement[]): HTMLElement {
  const forLatex = latex === undefined || latex === "" ? [] : [copier("Copy LaTeX", latex)];
  return element("div", "tools", copier("Copy text", text), ...forLatex, ...more);
}

function result(output: OutputOf<"result">): HTMLElement[] {
  const { text, rows, svg, caption } = output;
  if (svg !== null) {
    const saver = button("Download SVG", () => {
      download("picture.svg", svg);
    });
    return [picture(svg), element("footer", "", tools(output, saver))];
  }
  const body = rows.length === 0 ? plain(text) : typeset(rows, [SHOWN_ROWS, "rows"], text, row);
  return [body, element("footer", "", element("span", "caption", caption ?? ""), tools(output))];
}

function content(output: Output, actions: Actions | undefined): (HTMLElement | string)[] {
  switch (output.kind) {
    case "result":
      return result(output);
    case "steps":
      return [typeset(output.lines, [SHOWN_STEPS, "steps"], output.text, step), element("footer", "", tools(output))];
    case "text":
      return [plain(output.text), element("footer", "", tools(output))];
    case "note":
      return [prose(output.text)];
    case "error":
      return [prose(output.text), ...(output.report === "" ? [] : [plain(output.report)])];
    case "file":
      return [`${output.name} is written. `, button("Download it", () => actions?.downloadFile(output.name))];
    case "stopped":
      return ["Stopped."];
    case "cut":
      return ["This prints more than is shown. ", button("Run it again in full", () => actions?.runInFull())];
  }
}

/** A sentence of gbsh's, in which code stands between backquotes. */
export function prose(text: string): HTMLElement {
  if (text.length > SHOWN_CHARACTERS) return plain(text);
  const pieces = text.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 0 ? piece : element("code", "", piece)));
  return element("p", "", ...pieces);
}

export function outputView(output: Output, actions?: Actions): HTMLElement {
  return element("div", `output ${output.kind}`, ...content(output, actions));
}
