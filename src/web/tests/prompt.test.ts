// Typing, reading and finding one's way.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { copied, PAGE, run, settled, value } from "./browser";
import { click, inputs, pageTest } from "./harness";

test("the page has at most 3 MB gzipped", () => {
  assert.ok(gzipSync(readFileSync(new URL(PAGE))).length <= 3e6);
});

pageTest("the first example is typeset, and copies as text and as LaTeX", async (page) => {
  await page.locator("#first-example").click();
  const result = page.locator(".result");
  await result.locator(".katex").waitFor();
  assert.equal(await copied(result), "[x - y^2, y^3 - 1]");
  assert.equal(await copied(result, "Copy LaTeX"), String.raw`[x - y^{2},\; y^{3} - 1]`);
  assert.equal(await result.locator(".caption").innerText(), "basis in QQ[x, y], lex");
});

pageTest("each example of the first screen has an answer", async (page) => {
  await page.locator("#examples button").evaluateAll((buttons: HTMLElement[]) => {
    for (const button of buttons) button.click();
  });
  await settled(page);
  assert.equal(await page.locator(".result").count(), await page.locator("#examples button").count());
  assert.ok(await page.locator("img.picture").evaluate((image: HTMLImageElement) => image.decode().then(() => true)));
});

pageTest("an error is underlined at its place, also after wide characters", async (page) => {
  const cell = await run(page, 'a = 1\nprint("𝔽é"); grobner([x])');
  assert.match(await cell.locator(".error").innerText(), /groebner[^]*\[1\]:2:14/);
  assert.equal((await cell.locator(".fault").allInnerTexts()).join(""), "grobner");
  await run(page, "f(u) = 1/u");
  const later = await run(page, "f(0)");
  assert.match(await later.locator(".error").innerText(), /\[2\]:1:/);
  assert.equal(await later.locator(".fault").count(), 0);
});

pageTest("the keyboard completes, continues, recalls and reruns", async (page) => {
  const type = async (text: string, ...keys: string[]): Promise<void> => {
    await page.keyboard.type(text);
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  };
  await type("my_size = 2", "Enter");
  await type("mult_ta", "Tab");
  assert.match(await page.locator(".hint").last().innerText(), /^mult_table\(I\)/);
  await type("[x^my_s", "Tab", "Enter");
  await type("])", "Enter");
  await type("draft", "ArrowUp", "ArrowUp", "ArrowUp");
  assert.deepEqual(await inputs(page), ["my_size = 2", "mult_table([x^my_size\n])", "my_size = 2"]);
  await type("", "ArrowDown", "ArrowDown");
  assert.equal((await inputs(page)).at(-1), "draft");

  await type("", "Alt+ArrowUp", "Alt+ArrowUp", "Backspace");
  await type("3", "Enter");
  assert.match(await page.locator(".stale").innerText(), /before a change above/);
  await type("", "Enter");
  assert.equal(await page.locator(".stale").count(), 0);
  assert.match(await copied(page.locator(".result")), /x\^2 \| x\^2 +0 +0/);
});

pageTest("a deleted input can be brought back, and Run all starts without names", async (page) => {
  const cell = await run(page, "a = 2");
  await run(page, "a + 1");
  await cell.getByRole("button", { name: "Delete this input" }).click();
  await click(page, "Run all");
  await settled(page);
  assert.equal(await copied(page.locator(".result")), "a + 1");
  await click(page, "Undo");
  assert.deepEqual(await inputs(page), ["a = 2", "a + 1", ""]);
});

pageTest("what is long is cut, and can be seen whole", async (page) => {
  const steps = await run(page, "explain(groebner(katsura(3)))");
  await steps.getByRole("button", { name: /Show all \d+ steps/ }).click();
  await steps.locator(".step").nth(60).waitFor({ state: "attached" });

  const loop = await run(page, "for k in 1..5000 do k end");
  assert.equal(await loop.locator(".output").count(), 40);
  await click(page, "Show all results");
  assert.match(await copied(loop.locator(".output").last()), /^301\n[^]*\n5000$/);

  const power = await run(page, "(x + 1)^3000");
  assert.match(await copied(power.locator(".result")), /…$/);
  await click(page, "Run it again in full");
  await settled(page);
  assert.match(await copied(power.locator(".result")), /3000\*x \+ 1$/);
});

pageTest("text stays text", async (page) => {
  const text = String.raw`<img src=x onerror=alert(1)> $a_b$ \href{x}{y} &amp; </script> {^~%#`;
  const literal = `"${text.replaceAll("\\", "\\\\")}"`;
  assert.equal(await value(page, `print(${literal})`), text);
  await run(page, `[${literal}]; record(a = ${literal}); error(${literal})`);
  assert.match(await page.locator(".result .katex-html").first().innerText(), /<img.src=x/);
  assert.equal(await page.locator(".error > p").innerText(), text);
  assert.equal(await page.locator(".outputs :is(img, a, script)").count(), 0);
});

pageTest("the slides go both ways, and leave the names alone", async (page) => {
  await run(page, "F = 5");
  await run(page, ":demo");
  const title = page.locator(".slides h2");
  const count = await page.locator(".slides option").count();
  for (let slide = 1; slide < count; slide++) {
    await page.keyboard.press("ArrowRight");
    await page.locator(".exchange:last-child:not(:has(.output))").waitFor({ state: "detached" });
    assert.equal(await page.locator(".slides .error").count(), 0);
  }
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await click(page, "‹ Back");
  assert.match(await title.innerText(), /1970/);
  await page.keyboard.press("Escape");
  assert.equal(await value(page, "F"), "5");
});

pageTest("help runs its examples, those with files too", async (page) => {
  assert.match(await value(page, "?groebner"), /\[x - y\^2, y\^3 - 1\]/);
  await page.keyboard.press("F1");
  await page.keyboard.type("read\n");
  assert.match(await page.locator(".panel .text").innerText(), /^read\(path\)[^]*gbsh> /);
});

pageTest(
  "nothing is wider than a phone",
  async (page) => {
    const overhang = (): Promise<number> => page.evaluate(() => document.documentElement.scrollWidth - 360);
    assert.equal(await overhang(), 0);
    await run(page, "solve(katsura(3)); groebner(katsura(3), lex); plot(x^2 = y); 2^2000; 1/0");
    assert.equal(await overhang(), 0);
  },
  { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true },
);
