// Drives target/gbsh.html in Chromium, which `CHROMIUM` names unless it is on the path.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { type Browser, chromium, type Locator, type Page } from "playwright-core";

export const ROOT = new URL("../../../", import.meta.url);
export const PAGE = new URL("target/gbsh.html", ROOT).href;

export function launch(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((own) => join(own, name)),
  );
  const executablePath = process.env.CHROMIUM ?? found.find((path) => existsSync(path));
  if (executablePath === undefined) throw new Error("install Chromium, or set CHROMIUM to its path");
  return chromium.launch({ executablePath });
}

export async function ready(page: Page): Promise<void> {
  await page.locator("body:not([inert])").waitFor();
}

export async function open(page: Page, address = PAGE): Promise<Page> {
  await page.goto(address);
  await ready(page);
  return page;
}

/** Types at the prompt, and gives the cell while it may still run. */
export async function enter(page: Page, text: string): Promise<Locator> {
  const cell = page.locator(".cell").nth((await page.locator(".cell").count()) - 1);
  await cell.getByRole("textbox").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
  await page.keyboard.press("Control+Enter");
  return cell;
}

export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(() => document.querySelector("[aria-busy=true]") === null);
}

export async function run(page: Page, text: string): Promise<Locator> {
  const cell = await enter(page, text);
  await settled(page);
  return cell;
}

/** What a button of an output puts on the clipboard. */
export async function copied(output: Locator, label = "Copy text"): Promise<string> {
  return output.getByRole("button", { name: label }).evaluate(
    (button: HTMLElement) =>
      new Promise<string>((resolve) => {
        navigator.clipboard.writeText = (text) => {
          resolve(text);
          return Promise.resolve();
        };
        button.click();
      }),
  );
}

/** The last result of an input as text. */
export async function value(page: Page, text: string): Promise<string> {
  const cell = await run(page, text);
  const results = cell.locator(".output.result, .output.text");
  if ((await results.count()) === 0) throw new Error(await cell.innerText());
  return copied(results.last());
}
