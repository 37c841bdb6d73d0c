// Which worksheet is open. A tab remembers its own in its history, and a new tab takes the latest.

import { Autosave } from "./autosave";
import { Desk } from "./desk";
import { messageOf, part } from "./dom";
import { fromFragment, isLink } from "./link";
import { closeNotices, type Notice, notify } from "./notices";
import { SlideShow } from "./slides";
import type { Store } from "./storage";
import { isScript, type NamedFile, statementFor, worksheetOf, worksheetOfScript } from "./transfer";
import { Worksheet } from "./worksheet";

export class App {
  #open: { desk: Desk; autosave: Autosave } | undefined;
  #slides: SlideShow | undefined;
  #unrun: Notice | undefined;

  constructor(
    private readonly module: WebAssembly.Module,
    readonly store: Store | undefined,
  ) {}

  get desk(): Desk {
    if (this.#open === undefined) throw new Error("no worksheet is open yet");
    return this.#open.desk;
  }

  /** Whether leaving now would lose work. */
  get isBehind(): boolean {
    return this.#open?.autosave.isBehind ?? false;
  }

  /** Opens what the address and the history of the tab say. */
  async follow(): Promise<void> {
    if (isLink(location.hash)) {
      try {
        await this.#openUnrun(worksheetOf(await fromFragment(location.hash)), "a link");
        return;
      } catch (cause) {
        notify(`The link cannot be opened: ${messageOf(cause)}.`, { isWarning: true });
      }
    }
    const remembered: unknown = history.state;
    const id = typeof remembered === "string" ? remembered : this.#open?.desk.sheet.id;
    if (id === undefined || id !== this.#open?.desk.sheet.id) await this.openStored(id);
  }

  /** The latest, if there is no `id`. */
  async openStored(id: string | undefined): Promise<void> {
    let sheet: Worksheet | undefined;
    try {
      const wanted = id ?? (await this.store?.list())?.[0]?.id;
      if (wanted !== undefined) sheet = await this.store?.load(wanted);
    } catch (cause) {
      notify(`A stored worksheet cannot be opened, and is left as it is: ${messageOf(cause)}.`, { isWarning: true });
    }
    await this.open(sheet ?? new Worksheet());
  }

  /** Whether it did: the user may rather keep work that is not stored. */
  async open(sheet: Worksheet): Promise<boolean> {
    await this.#open?.autosave.finish();
    if (this.isBehind && !confirm("This worksheet is not stored. Leave it all the same?")) return false;
    this.#open?.desk.close();
    await this.#open?.autosave.finish();
    if (this.#open !== undefined) this.#open.desk.sheet.onChange = () => undefined;
    closeNotices();
    const desk = new Desk(sheet, this.module, () => {
      this.showDemo();
    });
    const remember = (): void => {
      history.replaceState(sheet.id, "", location.href.split("#")[0]);
    };
    const autosave = new Autosave(this.store, sheet, remember);
    const showWelcome = (): void => {
      part("welcome").hidden = sheet.order.length > 1 || sheet.hasRun();
    };
    this.#open = { desk, autosave };
    sheet.onChange = () => {
      autosave.changed();
      showWelcome();
      if (sheet.hasRun()) this.#unrun?.close();
    };
    showWelcome();
    // Until a link's worksheet is stored, the address is all that a reload has.
    if (sheet.isEmpty() || this.store?.has(sheet) === true) remember();
    else autosave.changed();
    await desk.ready;
    this.focus();
    return true;
  }

  /** A script that has not run, and the first screen of a phone, are to be read from the top. */
  focus(): void {
    const { sheet } = this.desk;
    const isForTyping = sheet.inputs().length <= 1 && part("cells").getBoundingClientRect().bottom < innerHeight;
    if (sheet.hasRun() || isForTyping) this.desk.focusPrompt();
  }

  /** The first script among them becomes a new worksheet, with the others as its files. */
  async openFiles(files: NamedFile[]): Promise<void> {
    const script = files.find(isScript);
    if (script === undefined) {
      this.addFiles(files);
      return;
    }
    try {
      const sheet = worksheetOfScript(script);
      for (const { name, bytes } of files.filter((own) => own !== script)) sheet.putFile(name, bytes);
      await this.#openUnrun(sheet, script.name);
    } catch (cause) {
      notify(messageOf(cause), { isWarning: true });
    }
  }

  addFiles(files: NamedFile[]): void {
    for (const file of files) {
      const statement = statementFor(file);
      const type = (): void => {
        this.desk.enter(statement, { runs: false });
      };
      this.desk.putFile(file.name, file.bytes);
      notify(`${file.name} is now a file of this worksheet.`, {
        action: isScript(file) ? ["Open it as a worksheet", () => this.openFiles([file])] : [statement, type],
      });
    }
  }

  showDemo(): void {
    const tryOut = async (inputs: string[]): Promise<void> => {
      if (!(await this.open(worksheetOf(inputs)))) return;
      await this.desk.runAll();
      this.desk.focusPrompt();
    };
    this.#slides ??= new SlideShow(this.module, (inputs) => void tryOut(inputs));
    this.#slides.open();
  }

  async #openUnrun(sheet: Worksheet, origin: string): Promise<void> {
    if (!(await this.open(sheet))) return;
    part("welcome").hidden = true;
    scrollTo(0, 0);
    this.#unrun = notify(`This is a new worksheet, from ${origin}. Nothing in it has run yet.`, {
      action: ["Run all", () => this.desk.runAll()],
    });
  }
}
