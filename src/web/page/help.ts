// The help: the keys, the functions by topic, and the pages that `:help` prints.

import { button, dialog, element } from "./dom";
import type { SideEngine } from "./engine";
import { topics } from "./language";
import { outputView } from "./outputs";

const KEYS = [
  ["Enter", "runs the input, or starts a new line while a bracket or a block is open"],
  ["Shift Enter", "starts a new line"],
  ["Tab", "completes a word"],
  ["↑ ↓", "bring back earlier inputs"],
  ["Alt ↑ ↓", "go to another input, which you can edit and run again"],
  ["Esc", "stops a computation, and keeps every name"],
  ["F1", "opens this help"],
] as const;

const PAGES = ["syntax", "rings", "orders", "function", "commands", "manual"];

export function showHelp(engine: SideEngine): void {
  const page = element("div", "page");
  const field = element("input");
  const lookUp = async (word: string): Promise<void> => {
    field.value = word;
    const outputs = word.trim() === "" ? [] : await engine.evaluate(`:help ${word}`);
    const withoutPlace = outputs.map((own) => (own.kind === "error" ? { ...own, report: "" } : own));
    page.replaceChildren(...withoutPlace.map((output) => outputView(output)));
    field.focus();
  };
  const entries = (title: string, words: string[]): HTMLElement[] => [
    element("h3", "", title),
    element("p", "words", ...words.map((word) => button(word, () => lookUp(word)))),
  ];
  const form = element(
    "form",
    "",
    field,
    button("Look up", () => lookUp(field.value)),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    void lookUp(field.value);
  };
  field.placeholder = field.ariaLabel = "A function, or a word such as root";
  field.autocapitalize = "off";
  page.ariaLive = "polite";
  const keys = KEYS.flatMap(([key, effect]) => [element("dt", "", element("kbd", "", key)), element("dd", "", effect)]);
  const index = [...entries("The language", PAGES), ...topics().flatMap(([title, names]) => entries(title, names))];
  dialog("Help", form, page, element("dl", "", ...keys), ...index);
  field.focus();
}
