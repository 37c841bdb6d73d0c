// Reloads, tabs, storage, files and links.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import { copied, enter, open, PAGE, ROOT, run, value } from "./browser";
import { click, downloaded, FIXTURE, inputs, notice, pageTest, pick, plant, reload, runAll, stored } from "./harness";

pageTest("a reload brings back inputs, results, names and what was being typed", async (page) => {
  await run(page, "f = x^2 - 2; S = solve(x^3 = x + 1); gone = 1\n# Doubles.\ntwice(u) = 2*u\nfactor(x^2 - 1)");
  await run(page, "x = 3; unset(gone)\nring GF(5)[y]\ng = 7*y");
  await enter(page, "k = 1; print(k); while true do k = 2 end");
  await page.locator("#status").waitFor();
  await page.keyboard.type("draft");
  const before = await inputs(page);
  await reload(page);
  assert.deepEqual(await inputs(page), before);
  assert.match(await copied(page.locator(".result").first(), "Copy LaTeX"), /\(x - 1\)/);
  assert.match(await page.locator(".error").innerText(), /closed while this ran/);
  assert.equal(await value(page, "[f, twice(g), x, k, S[1].x^3 - S[1].x]"), "[x^2 - 2, -y, 3, 1, 1]");
  assert.doesNotMatch(await value(page, ":vars"), /gone/);
  assert.match(await value(page, ":help twice"), /Doubles/);
  await run(page, ":reset");
  await reload(page);
  assert.equal(await value(page, ":vars"), "no names are defined");
});

pageTest("two tabs keep their own work", async (first, context) => {
  await run(first, "a = 1");
  await stored(first);
  const second = await open(await context.newPage());
  await run(second, "a = a + 10");
  await stored(second);
  await run(first, "a = a + 100");
  await notice(first, "goes on in a copy");
  await Promise.all([reload(first), reload(second)]);
  assert.deepEqual([await value(first, "a"), await value(second, "a")], ["101", "11"]);
  await click(first, "Worksheets");
  await first.getByRole("button", { name: "a = 1" }).click();
  await first.locator(".cell", { hasText: /a \+ 10(?!0)/ }).waitFor();
  assert.equal(await value(first, "a"), "11");
});

pageTest(
  "the page says when storage is forbidden, and works",
  async (page) => {
    await notice(page, "does not let the page store");
    assert.equal(await value(page, "1 + 1"), "2");
  },
  { before: `indexedDB.open = () => { throw new DOMException("denied", "SecurityError") }` },
);

pageTest("the page says when storage is full, and catches up later", async (page) => {
  await run(page, "a = 1");
  await page.evaluate(`window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => { throw new DOMException("full", "QuotaExceededError") }; 0`);
  await run(page, "b = 2");
  await notice(page, "storage is full");
  await page.evaluate("IDBObjectStore.prototype.put = put; 0");
  await run(page, "c = 3");
  await reload(page);
  assert.equal(await value(page, "[a, b, c]"), "[1, 2, 3]");
});

pageTest("a worksheet of format 1 opens whole", async (page) => {
  await plant(page);
  const kinds = await page.locator(".output").evaluateAll((all) => all.map((own) => own.classList[1]));
  assert.deepEqual(new Set(kinds), new Set(["result", "steps", "text", "note", "error", "file", "stopped"]));
  assert.equal(await value(page, '[G, twice(2), read("a.csv")]'), "[[x - y^2, y^3 - 1], 4, [[1, 2]]]");
});

for (const [changes, words] of [
  [{ format: 2 }, "later version"],
  [{ order: 7 }, "left as it is"],
] as const) {
  pageTest(`a worksheet with ${JSON.stringify(changes)} is refused`, async (page) => {
    await plant(page, { ...FIXTURE, header: { ...FIXTURE.header, ...changes } });
    await notice(page, words);
    assert.equal(await value(page, ":vars"), "no names are defined");
  });
}

pageTest("work downloads as a script, which opens again in any usual encoding", async (page) => {
  const typed = ["# α\nfunction f(u)\n\n  return u^2\nend", "f(α)"];
  for (const input of typed) await run(page, input);
  const [name, text] = await downloaded(page, () => click(page, "Download"));
  assert.equal(name, "worksheet.gb");
  await pick(page, name, Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await runAll(page);
  assert.deepEqual(await inputs(page), [...typed, ""]);
  assert.equal(await copied(page.locator(".result")), "α^2");
  await pick(page, "old.gb", Buffer.from("1\n# caf\xe9", "latin1"));
  await notice(page, "old.gb is not in UTF-8, as line 2 shows");
});

for (const fixture of ["saved-1.gb", "saved-2.gb", "saved-3.gb", "saved-3-programs.gb"]) {
  pageTest(`${fixture} opens, and its names outlast a reload`, async (page) => {
    await pick(page, fixture, readFileSync(new URL(`tests/it/fixtures/${fixture}`, ROOT)));
    await notice(page, "Nothing in it has run yet");
    await click(page, "Run all");
    await page.getByText("[1]").waitFor();
    const [, saved] = await downloaded(page, () => run(page, ":save again"));
    await reload(page);
    assert.equal(await page.locator(".error").count(), 0);
    assert.equal((await downloaded(page, () => run(page, ":save again")))[1], saved);
  });
}

pageTest("read takes dropped files, and write downloads", async (page) => {
  assert.match(await (await run(page, 'read("t.csv")')).innerText(), /no such file has been dropped/);
  const dataTransfer = await page.evaluateHandle(() => {
    const made = new DataTransfer();
    made.items.add(new File(["\ufeffa;b\r\n1;2\r\n3;4\r\n"], "t.csv"));
    return made;
  });
  await page.getByRole("textbox").last().dispatchEvent("drop", { dataTransfer });
  await notice(page, "t.csv is now a file");
  await reload(page);
  assert.equal(await value(page, 'det(read("./t.csv"))'), "-2");
  const [name, text] = await downloaded(page, () => run(page, 'write(plot(x = y), "line.svg")'));
  assert.deepEqual([name, text.slice(0, 4)], ["line.svg", "<svg"]);
});

pageTest("a link shows its script before it runs, and replaces no work", async (page) => {
  await run(page, 'print("<b>é</b>")');
  await click(page, "Link");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  await run(page, "mine = 1");
  await page.goto(link);
  await runAll(page);
  assert.deepEqual(await inputs(page), ['print("<b>é</b>")', ""]);
  assert.equal(await value(page, ":vars"), "no names are defined");
  await page.goBack();
  await page.locator(".cell", { hasText: "mine" }).waitFor();
  assert.equal(await value(page, "mine"), "1");
});

pageTest("a link of format 1 opens, and a bad one says why", async (page, context) => {
  const fragment = "#gbsh1=eJyLVkpUsFUwUtJRSowzUooFABryA24";
  const other = await open(await context.newPage(), PAGE + fragment);
  await runAll(other);
  assert.equal(await copied(other.locator(".result")), "4");
  const bomb = deflateSync(`["${" ".repeat(1 << 25)}"]`).toString("base64url");
  for (const [bad, words] of [
    [fragment.slice(0, -4), "cut short"],
    [fragment.replace("1", "2"), "later version"],
    [`#gbsh1=${bomb}`, "too long"],
  ] as const) {
    await page.goto(PAGE + bad);
    await notice(page, words);
  }
});
