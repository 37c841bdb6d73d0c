// The page's side of `scripts/benchmark`. It prints the result of the script on standard input, and leaves the
// seconds that the script writes in the file that is named. Without a script, it times the first example.

import { readFileSync, writeFileSync } from "node:fs";

import { copied, launch, open, value } from "./browser";

const [script, clock = ""] = [readFileSync(0, "utf8"), process.argv[2]];
const browser = await launch();
const page = await open(await browser.newPage());
page.setDefaultTimeout(0);
if (script === "") {
  const milliseconds = await page.evaluate<number>(`new Promise((resolve) => {
    const look = () => document.querySelector(".katex") ? resolve(performance.now()) : requestAnimationFrame(look);
    document.getElementById("first-example").click();
    look();
  })`);
  writeFileSync(clock, String(milliseconds / 1000));
  console.log(await copied(page.locator(".result")));
} else {
  const [download, result] = await Promise.all([page.waitForEvent("download"), value(page, script)]);
  await download.saveAs(clock);
  console.log(result);
}
await browser.close();
