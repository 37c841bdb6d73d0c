// Making elements. Strings become text nodes, so that no user's text can turn into markup.

type Child = Node | string;

/** The milliseconds of work between two chances for the page to draw and to react. */
const SLICE = 10;

let sliceEnd = 0;
let pause: Promise<void> | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

/** One that shows only a sign needs a `label`. */
export function button(content: Child, action: () => unknown, label?: string): HTMLButtonElement {
  const made = element("button", "", content);
  made.type = "button";
  made.onclick = action;
  if (label !== undefined) made.title = made.ariaLabel = label;
  return made;
}

/** An element of `index.html`. */
export function part(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`the page has no #${id}`);
  return found;
}

/** Calls `task` for each item, and lets the page breathe in between. */
export async function gradually<T>(items: Iterable<T>, task: (item: T) => void): Promise<void> {
  for (const item of items) {
    while (performance.now() > sliceEnd) {
      await (pause ??= new Promise((resume) => {
        setTimeout(() => {
          [pause, sliceEnd] = [undefined, performance.now() + SLICE];
          resume();
        });
      }));
    }
    task(item);
  }
}

export function download(name: string, content: BlobPart): void {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}

/** Shows it at once. It leaves the page when it is closed. */
export function dialog(title: string, ...children: Child[]): HTMLDialogElement {
  const made = element("dialog", "panel");
  const close = (): void => {
    made.close();
  };
  made.ariaLabel = title;
  made.append(element("header", "", element("h2", "", title), button("×", close, "Close")), ...children);
  made.onclose = () => {
    made.remove();
  };
  document.body.append(made);
  made.showModal();
  return made;
}

/** Shows a text that is ready to be copied by hand. */
export function offer(title: string, text: string, ...remarks: Child[]): void {
  const field = element("textarea", "", text);
  field.readOnly = true;
  field.ariaLabel = title;
  dialog(title, ...remarks, field);
  field.focus();
  field.select();
}

export function copier(label: string, text: string): HTMLButtonElement {
  const made = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text);
      made.textContent = "Copied";
      setTimeout(() => (made.textContent = label), 1200);
    } catch {
      // A page that comes by plain HTTP has no clipboard.
      offer(label, text);
    }
  });
  return made;
}

export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
