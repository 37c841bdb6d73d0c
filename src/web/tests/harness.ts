// Each test gets a browser profile of its own, and fails if the page throws or asks for anything.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import type { BrowserContext, BrowserContextOptions, Page } from "playwright-core";

import { launch, open, PAGE, ready, settled } from "./browser";

interface Setting extends BrowserContextOptions {
  /** A script that runs before the page's own. */
  before?: string;
  /** The same in each worker. */
  beforeWorker?: string;
}

const browser = await launch();
after(() => browser.close());

export function pageTest(
  name: string,
  body: (page: Page, context: BrowserContext) => Promise<void>,
  { before = "", beforeWorker, ...options }: Setting = {},
): void {
  test(name, async () => {
    const context = await browser.newContext(options);
    const faults: string[] = [];
    context.setDefaultTimeout(60_000);
    context.on("weberror", (fault) => faults.push(String(fault.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      const url = request.url();
      if (!/^(blob|data):/.test(url) && !request.isNavigationRequest()) faults.push(url);
    });
    await context.addInitScript(before);
    if (beforeWorker !== undefined) {
      await context.addInitScript(`Blob = class extends Blob {
        constructor(parts, options) {
          super(options?.type === "text/javascript" ? [${JSON.stringify(beforeWorker)}, ...parts] : parts, options);
        }
      }`);
    }
    try {
      await body(await open(await context.newPage(), PAGE), context);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export async function click(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).first().click();
}

export async function inputs(page: Page): Promise<string[]> {
  return page
    .getByRole("textbox", { name: "Input" })
    .evaluateAll((editors) =>
      editors.map((editor) =>
        editor.querySelector(".cm-placeholder") === null
          ? [...editor.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n")
          : "",
      ),
    );
}

/** Waits until the page would lose nothing. */
export async function stored(page: Page): Promise<void> {
  await page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
}

export async function downloaded(page: Page, cause: () => Promise<unknown>): Promise<[name: string, text: string]> {
  const [download] = await Promise.all([page.waitForEvent("download"), cause()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

export async function pick(page: Page, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open")]);
  await chooser.setFiles({ name, buffer, mimeType: "text/plain" });
}

export async function notice(page: Page, words: string): Promise<void> {
  await page.locator(".notice", { hasText: words }).waitFor();
}

export async function reload(page: Page): Promise<void> {
  await stored(page);
  await page.reload();
  await ready(page);
}

/** Of a worksheet that has just been opened. */
export async function runAll(page: Page): Promise<void> {
  await notice(page, "Nothing in it has run yet");
  assert.equal(await page.locator(".output").count(), 0);
  await click(page, "Run all");
  await page.locator(".output").first().waitFor();
  await settled(page);
}

interface Stored {
  header: { id: string };
  records: Record<string, unknown>;
}

export const FIXTURE = JSON.parse(
  readFileSync(new URL("fixtures/worksheet-1.json", import.meta.url), "utf8"),
) as Stored;

/** Puts a worksheet into the database, as an earlier or a later version of the page has left it. */
export async function plant(page: Page, worksheet: object = FIXTURE): Promise<void> {
  await page.evaluate(`new Promise((resolve) => {
    const { header, records } = ${JSON.stringify(worksheet)};
    indexedDB.open("gbsh").onsuccess = ({ target }) => {
      const transaction = target.result.transaction(["worksheets", "records"], "readwrite");
      transaction.objectStore("worksheets").put(header);
      for (const [key, own] of Object.entries(records)) {
        const isFile = Array.isArray(own?.bytes);
        transaction.objectStore("records").put(isFile ? { bytes: new Uint8Array(own.bytes) } : own, [header.id, key]);
      }
      history.replaceState(header.id, "");
      transaction.oncomplete = resolve;
    };
  })`);
  await reload(page);
}
