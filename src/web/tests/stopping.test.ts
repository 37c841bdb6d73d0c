// Stop, and the ends of memory and stack.

import assert from "node:assert/strict";

import type { Page } from "playwright-core";

import { enter, run, settled, value } from "./browser";
import { click, notice, pageTest } from "./harness";

const DEAF = "delete WebAssembly.Suspending; delete WebAssembly.promising;";

async function define(page: Page): Promise<void> {
  await run(
    page,
    "f = x^2 - 1/2\nring GF(7)(a)[x, y], lex\nG = groebner([x^2 - y, x*y - 1])\ntwice(u) = 2*u\nL = [1, 2]",
  );
}

async function assertKept(page: Page): Promise<void> {
  assert.equal(await value(page, "[G, twice(f), L, 8*x]"), "[[x - y^2, y^3 - 1], 2*x^2 - 1, [1, 5], x]");
}

async function stop(page: Page, text: string): Promise<void> {
  const cell = await enter(page, `print("started"); ${text}`);
  await cell.locator(".text").waitFor();
  await enter(page, "L = 0");
  await click(page, "Stop");
  await settled(page);
  assert.equal(await cell.locator(".stopped").count(), 1);
}

pageTest("Stop keeps every name, the last value and the worker", async (page) => {
  await define(page);
  const [worker] = page.workers();
  await run(page, "L[2] = 5");
  await stop(page, "while true do L[1] = 9 end");
  await assertKept(page);
  const cell = await enter(page, "ring GF(32003); groebner(cyclic(10))");
  await page.locator("#progress", { hasText: "degree" }).waitFor();
  await page.keyboard.press("Escape");
  await cell.locator(".stopped").waitFor();
  assert.equal(await value(page, "len(_)"), "4");
  assert.deepEqual(page.workers(), [worker]);
});

pageTest(
  "a worker that does not hear Stop is replaced, with every name",
  async (page) => {
    await define(page);
    await stop(page, "L[2] = 5; while true do L[1] = 9 end");
    await assertKept(page);
  },
  { beforeWorker: DEAF },
);

pageTest(
  "a name that was not stored in time is reported, and its old value does not come back",
  async (page) => {
    await run(page, "a = 1");
    await stop(page, "a = 2^2000000; while true do k = 1 end");
    await notice(page, "define them again: a.");
    assert.equal(await value(page, ":vars"), "no names are defined");
  },
  { beforeWorker: DEAF },
);

for (const [what, text, message] of [
  ["stack", "endless(n) = endless(n + 1) + 1; endless(1)", /does a function call itself without end/],
  ["memory", "M = [2^500000]; while true do M = append(M, M[1] + len(M)) end", /memory/],
  ["exponents", "(a^(2^30))^2*x", /an exponent is too large/],
] as const) {
  pageTest(`running out of ${what} keeps every name`, async (page) => {
    await define(page);
    const cell = await run(page, `L[2] = 5; ${text}`);
    assert.match(await cell.locator(".error").innerText(), message);
    await assertKept(page);
  });
}

pageTest("a recursion of ordinary depth runs", async (page) => {
  assert.equal(await value(page, "total(n) = if n == 0 then 0 else n + total(n - 1); total(300)"), "45150");
});
