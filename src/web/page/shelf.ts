// The list of the stored worksheets, and of the files of the open one.

import type { Desk } from "./desk";
import { button, dialog, element } from "./dom";
import type { Store, Summary } from "./storage";

export interface ShelfActions {
  open: (id: string) => unknown;
  openNew: () => unknown;
  addFiles: () => unknown;
}

function entry(main: HTMLElement, detail: string, ...rest: HTMLElement[]): HTMLElement {
  main.classList.add("name");
  return element("li", "", main, element("span", "detail", detail), ...rest);
}

export async function showShelf(desk: Desk, store: Store | undefined, actions: ShelfActions): Promise<void> {
  const closing = (label: string, act: () => unknown): HTMLButtonElement =>
    button(label, () => {
      panel.close();
      act();
    });
  const remover = (name: string, remove: () => unknown): HTMLButtonElement => {
    const made = button("Delete", async () => {
      if (!confirm(`Delete ${name} for good?`)) return;
      await remove();
      made.closest("li")?.remove();
    });
    return made;
  };
  const worksheet = ({ id, title, changed }: Summary): HTMLElement => {
    const name = title === "" ? "(no inputs)" : title;
    if (id === desk.sheet.id) return entry(element("span", "", name), "open now");
    const date = new Date(changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const opener = closing(name, () => actions.open(id));
    return entry(
      opener,
      date,
      remover(`“${name}”`, () => store?.remove(id)),
    );
  };
  const files = [...desk.sheet.files].map(([name, { bytes }]) => {
    const downloader = button(name, () => {
      desk.downloadFile(name);
    });
    const remove = (): void => {
      desk.putFile(name, undefined);
    };
    return entry(downloader, `${bytes.length.toLocaleString("en")} bytes`, remover(name, remove));
  });
  const panel = dialog(
    "Worksheets",
    element("p", "", "They are stored in this browser alone. Download what you want to keep."),
    element("ul", "", ...((await store?.list()) ?? []).map(worksheet)),
    closing("New worksheet", actions.openNew),
    element("h3", "", "Files of this worksheet"),
    element("p", "", "Drop a file on the page, and ", element("code", "", "read"), " finds it by its name."),
    element("ul", "", ...files),
    closing("Add files", actions.addFiles),
  );
}
