// Work that comes and goes as files and links.

import type { Desk } from "./desk";
import { copier, download, element, messageOf, offer } from "./dom";
import { decode, isSaved, paragraphs } from "./language";
import { toFragment } from "./link";
import { notify } from "./notices";
import type { Bytes } from "./protocol";
import { Worksheet } from "./worksheet";

const MAX_FILE_BYTES = 1 << 28;
/** A longer script is run from its file, and a script with more paragraphs is one input. */
const MAX_SCRIPT_BYTES = 1 << 22;
const MAX_CELLS = 1000;

export interface NamedFile {
  name: string;
  bytes: Bytes;
}

export function isScript({ name }: NamedFile): boolean {
  return /\.gb(\.txt)?$/i.test(name);
}

/** It never resolves if the user picks nothing. */
export function pickFiles(): Promise<File[]> {
  const picker = element("input");
  picker.type = "file";
  picker.multiple = true;
  picker.click();
  return new Promise((resolve) => {
    picker.onchange = () => {
      resolve([...(picker.files ?? [])]);
    };
  });
}

/** Those that cannot be read are reported, and left out. */
export async function readFiles(files: readonly File[]): Promise<NamedFile[]> {
  const read = async (file: File): Promise<NamedFile[]> => {
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error(`the limit here is ${MAX_FILE_BYTES >> 20} MiB`);
      return [{ name: file.name.normalize(), bytes: new Uint8Array(await file.arrayBuffer()) }];
    } catch (cause) {
      notify(`${file.name} cannot be read: ${messageOf(cause)}`, { isWarning: true });
      return [];
    }
  };
  return (await Promise.all(files.map(read))).flat();
}

/** The statement that takes up a file. */
export function statementFor(file: NamedFile): string {
  return isScript(file) ? `:load ${file.name}` : `read("${file.name.replace(/["\\]/g, "\\$&")}")`;
}

export function worksheetOf(inputs: readonly string[]): Worksheet {
  const plain = inputs.map((input) => input.replace(/\r\n?/g, "\n"));
  return Worksheet.of(plain.length > MAX_CELLS ? [plain.join("\n\n")] : plain);
}

/** Its paragraphs are the inputs, unless gbsh has saved it. Throws if it is not text. */
export function worksheetOfScript(script: NamedFile): Worksheet {
  const text = script.bytes.length > MAX_SCRIPT_BYTES ? undefined : decode(script.name, script.bytes);
  if (text !== undefined && !isSaved(text)) return worksheetOf(paragraphs(text));
  const sheet = worksheetOf([statementFor(script)]);
  sheet.putFile(script.name, script.bytes);
  return sheet;
}

export function downloadScript({ sheet }: Desk): void {
  download(
    "worksheet.gb",
    sheet
      .inputs()
      .map((input) => `${input}\n`)
      .join("\n"),
  );
  if (sheet.files.size > 0) notify("The script holds the inputs alone. Its files are under “Worksheets”.");
}

export async function showLink({ sheet }: Desk): Promise<void> {
  try {
    const link = new URL(await toFragment(sheet.inputs()), location.href).href;
    const remarks = [
      "The link holds the inputs, and no results or files. Whoever opens it sees them before they run.",
      location.protocol === "file:"
        ? " It leads to this disk, so others add the part from # on to the address of their own copy."
        : "",
    ];
    offer("Link to this worksheet", link, element("p", "", ...remarks), copier("Copy the link", link));
  } catch (cause) {
    notify(`There is no link: ${messageOf(cause)}.`, { isWarning: true });
  }
}
