// Starts the page, and connects its buttons and keys.

import { base64 } from "@scure/base";

import { App } from "./app";
import { button, element, messageOf, part } from "./dom";
import { SideEngine } from "./engine";
import { showHelp } from "./help";
import { load } from "./language";
import { notify } from "./notices";
import { showShelf } from "./shelf";
import { Store } from "./storage";
import { downloadScript, pickFiles, readFiles, showLink } from "./transfer";
import { Worksheet } from "./worksheet";
import "katex/dist/katex.css";
import "./style.css";

const EXAMPLES = [
  ["Solve a system", "solve([x^2 + y^2 = 4, y = x^2 - 1])"],
  ["See the steps", "explain(groebner([x^2 - y, x*y - 1]))"],
  ["Eliminate a parameter", "eliminate([x = t^2, y = t^3 - t], [t])"],
  ["Draw two curves", "plot([x^2 + y^2 = 4, y^2 = x^3 - 2x + 1])"],
  ["Multiply in the quotient", "mult_table([x^2 - y, y^2 - x])"],
  ["Prove an inequality", "prove(x^2 + y^2 >= 2x*y)"],
] as const;

function followTheme(): void {
  const [system, root] = [matchMedia("(prefers-color-scheme: dark)"), document.documentElement];
  const follow = (): void => {
    root.classList.toggle("dark", system.matches);
  };
  system.onchange = follow;
  part("theme").onclick = () => root.classList.toggle("dark");
  follow();
}

/** A result that grows would push the prompt out of sight. It does so only until the start of the result is at the top. */
function followResults(): void {
  new ResizeObserver(() => {
    const prompt = part("cells").lastElementChild;
    if (prompt?.contains(document.activeElement) !== true) return;
    const overhang = prompt.getBoundingClientRect().bottom - (visualViewport?.height ?? innerHeight) + 72;
    const above = prompt.previousElementSibling?.getBoundingClientRect().top ?? 0;
    const room = above - part("top").offsetHeight - 8;
    // A user who has scrolled far up is left there.
    if (above < innerHeight) scrollBy(0, Math.max(0, Math.min(overhang, room)));
  }).observe(part("cells"));
}

function connect(app: App, module: WebAssembly.Module): void {
  let helper: SideEngine | undefined;
  const help = (): void => {
    showHelp((helper ??= new SideEngine(module)));
  };
  const addFiles = async (files: File[]): Promise<void> => {
    app.addFiles(await readFiles(files));
  };
  const demo = (): void => {
    app.showDemo();
  };
  const stop = (): void => {
    app.desk.stop();
  };
  const runner = (text: string) => (): void => {
    app.desk.enter(text, { runs: true });
  };
  const actions: Record<string, () => unknown> = {
    "first-example": runner(part("first-example").textContent),
    "first-demo": demo,
    "run-all": () => app.desk.runAll(),
    open: async () => app.openFiles(await readFiles(await pickFiles())),
    download: () => {
      downloadScript(app.desk);
    },
    link: () => showLink(app.desk),
    worksheets: () =>
      showShelf(app.desk, app.store, {
        open: (id) => app.openStored(id),
        openNew: () => app.open(new Worksheet()),
        addFiles: async () => addFiles(await pickFiles()),
      }),
    demo,
    help,
    stop,
  };
  for (const [id, action] of Object.entries(actions)) part(id).onclick = action;
  for (const [title, text] of EXAMPLES) {
    part("examples").append(
      element("li", "", button(element("span", "", title, element("code", "", text)), runner(text))),
    );
  }
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || document.querySelector("dialog[open]") !== null) return;
    const isInterrupt = event.ctrlKey && event.key === "c" && getSelection()?.isCollapsed === true;
    if (event.key === "Escape" || isInterrupt) stop();
    if (event.key !== "F1") return;
    event.preventDefault();
    help();
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files") === true) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    void addFiles(files);
  });
  addEventListener("popstate", () => void app.follow());
  addEventListener("beforeunload", (event) => {
    if (app.isBehind) event.preventDefault();
  });
}

async function start(): Promise<void> {
  const opening = Store.open().catch(() => {
    notify("This browser does not let the page store your work. Download it before you leave.", { isWarning: true });
    return undefined;
  });
  const module = await load(base64.decode(part("module").textContent));
  const app = new App(module, await opening);
  await app.follow();
  connect(app, module);
  followResults();
  document.body.inert = false;
  app.focus();
}

followTheme();
start().catch((cause: unknown) => {
  document.body.inert = false;
  notify(`gbsh cannot start in this browser: ${messageOf(cause)}`, { isWarning: true });
});
