// Worksheets in IndexedDB. `docs/browser.md` describes the format, which every later version must open.
//
// A tab writes over a worksheet only if nobody else has since it last read or wrote it.
// Otherwise its work becomes a worksheet of its own.

import { type IDBPDatabase, openDB } from "idb";
import * as v from "valibot";

import { Part } from "./protocol";
import { Cell, newId, Worksheet } from "./worksheet";

const FORMAT = 1;
const HEADERS = "worksheets";
const RECORDS = "records";
const TITLE_LENGTH = 80;

const Summary = v.object({ id: v.string(), title: v.string(), changed: v.number() });
const Header = v.object({ ...Summary.entries, format: v.number(), revision: v.string(), order: v.array(v.string()) });
const DataFile = v.object({ bytes: v.instance(Uint8Array<ArrayBuffer>) });

export type Summary = v.InferOutput<typeof Summary>;

/** What a tab knows to be stored. */
interface Snapshot {
  revision: string;
  records: Map<string, object>;
}

function recordsOf(sheet: Worksheet): Map<string, object> {
  const tables = { cell: sheet.cells, part: sheet.parts, file: sheet.files };
  const entries = Object.entries(tables).flatMap(([kind, table]) =>
    [...table].map(([name, record]): [string, object] => [`${kind} ${name}`, record]),
  );
  return new Map(entries);
}

function addRecord(sheet: Worksheet, key: string, record: unknown): void {
  const name = key.slice(key.indexOf(" ") + 1);
  if (key.startsWith("cell ")) sheet.cells.set(name, v.parse(Cell, record));
  else if (key.startsWith("part ")) sheet.parts.set(name, v.parse(Part, record));
  else sheet.files.set(name, v.parse(DataFile, record));
}

function rangeOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

export class Store {
  readonly #snapshots = new WeakMap<Worksheet, Snapshot>();

  private constructor(private readonly database: IDBPDatabase) {}

  static async open(): Promise<Store> {
    const database = await openDB("gbsh", undefined, {
      upgrade(created) {
        created.createObjectStore(HEADERS, { keyPath: "id" });
        created.createObjectStore(RECORDS);
      },
    });
    return new Store(database);
  }

  /** The latest first. */
  async list(): Promise<Summary[]> {
    const headers: unknown[] = await this.database.getAll(HEADERS);
    return headers.filter((own) => v.is(Summary, own)).sort((a, b) => b.changed - a.changed);
  }

  /** Throws if the worksheet is damaged or of a later format, and leaves it as it is. */
  async load(id: string): Promise<Worksheet | undefined> {
    const transaction = this.database.transaction([HEADERS, RECORDS]);
    const [stored, keys, records] = await Promise.all([
      transaction.objectStore(HEADERS).get(id) as Promise<unknown>,
      transaction.objectStore(RECORDS).getAllKeys(rangeOf(id)) as Promise<[string, string][]>,
      transaction.objectStore(RECORDS).getAll(rangeOf(id)) as Promise<unknown[]>,
    ]);
    if (stored === undefined) return undefined;
    if (v.parse(v.pick(Header, ["format"]), stored).format > FORMAT) {
      throw new Error("it was stored by a later version of this page");
    }
    const { order, revision } = v.parse(Header, stored);
    const sheet = new Worksheet();
    keys.forEach(([, key], index) => {
      addRecord(sheet, key, records[index]);
    });
    if (new Set(order).size < order.length || !order.every((own) => sheet.cells.has(own))) {
      throw new Error("some of its inputs are missing");
    }
    sheet.id = id;
    sheet.order = order;
    this.#snapshots.set(sheet, { revision, records: recordsOf(sheet) });
    return sheet;
  }

  has(sheet: Worksheet): boolean {
    return this.#snapshots.has(sheet);
  }

  /** Writes what has changed, all or nothing. The worksheet gets a new id if another tab has changed it too. */
  async save(sheet: Worksheet): Promise<void> {
    const transaction = this.database.transaction([HEADERS, RECORDS], "readwrite");
    const [headers, store] = [transaction.objectStore(HEADERS), transaction.objectStore(RECORDS)];
    const write = async (): Promise<[string, Snapshot]> => {
      const stored = (await headers.get(sheet.id)) as { revision: unknown } | undefined;
      const known = this.#snapshots.get(sheet);
      const isOwn = known !== undefined && stored?.revision === known.revision;
      const id = isOwn || stored === undefined ? sheet.id : newId();
      const [earlier, records] = [isOwn ? known.records : new Map<string, object>(), recordsOf(sheet)];
      const [revision, title] = [newId(), (sheet.inputs()[0] ?? "").slice(0, TITLE_LENGTH)];
      await Promise.all([
        ...[...earlier.keys()].filter((key) => !records.has(key)).map((key) => store.delete([id, key])),
        ...[...records].filter(([key, own]) => earlier.get(key) !== own).map(([key, own]) => store.put(own, [id, key])),
        headers.put({ id, title, changed: Date.now(), format: FORMAT, revision, order: sheet.order }),
      ]);
      return [id, { revision, records }];
    };
    const [[id, snapshot]] = await Promise.all([write(), transaction.done]);
    sheet.id = id;
    this.#snapshots.set(sheet, snapshot);
  }

  async remove(id: string): Promise<void> {
    const transaction = this.database.transaction([HEADERS, RECORDS], "readwrite");
    await Promise.all([
      transaction.objectStore(HEADERS).delete(id),
      transaction.objectStore(RECORDS).delete(rangeOf(id)),
      transaction.done,
    ]);
  }
}
