// The transcripts of the manual and the example scripts, in 32 bits and through the page.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";

import type { Page } from "playwright-core";

import { ROOT, run, value } from "./browser";
import { pageTest, pick, reload, runAll } from "./harness";

function read(path: string): string {
  return readFileSync(new URL(path, ROOT), "utf8").replaceAll("\r\n", "\n");
}

function files(folder: string, extension: string): string[] {
  return readdirSync(new URL(folder, ROOT)).flatMap((name) => (name.endsWith(extension) ? folder + name : []));
}

function exchanges(page: string): [input: string, printed: string][] {
  const blocks = [...page.matchAll(/```gbsh\n(.*?)```/gs)].map((match) => match[1] ?? "");
  const all = blocks.flatMap((block) => block.split("gbsh> ").slice(1));
  return all.map((own) => [own.slice(0, own.indexOf("\n")), own.slice(own.indexOf("\n") + 1)]);
}

/** Collects what the workers report, since the page shows most of it typeset. */
const RECORDER = `
  window.printed = [];
  Worker = class extends Worker {
    constructor(url) {
      super(url);
      this.addEventListener("message", ({ data }) => data.kind === "outputs" && printed.push(...data.outputs));
    }
  }`;

interface Printed {
  kind: string;
  text: string;
}

function transcript(outputs: Printed[], hasNotes: boolean): string {
  const lines = outputs.map(({ kind, text }, index) => {
    if (kind === "note") return hasNotes ? `note: ${text}\n` : "";
    if (kind === "steps") return outputs[index + 1]?.kind === "result" ? `${text}\n` : text;
    return kind === "error" ? `error: ${text}\n` : `${text}\n`;
  });
  return lines.join("");
}

/** The page gives what `check` says as sentences. */
function inWords(printed: string): string {
  return printed
    .replace(/^\{correct: true, reason: "(.*)"\}$/gm, "Right. $1")
    .replace(/^\{correct: false, reason: "(.*)"\}$/gm, "Not right. $1");
}

async function assertTypeset(page: Page): Promise<void> {
  assert.deepEqual(await page.locator(".result .plain, .steps .plain").allInnerTexts(), []);
}

for (const path of ["README.md", ...files("docs/", ".md")]) {
  const all = exchanges(read(path));
  if (all.length === 0) continue;
  pageTest(
    `the transcripts of ${path} are true`,
    async (page) => {
      for (const [input, expected] of all) {
        // Each example of the reference stands alone, and only a reload starts the random numbers anew.
        if (path.endsWith("functions.md") && input.includes("random")) await reload(page);
        await run(page, path.endsWith("functions.md") ? `:reset\n${input}` : input);
        const outputs = await page.evaluate<Printed[]>("printed.splice(0)");
        assert.equal(transcript(outputs, expected.includes("note: ")), inWords(expected), input);
      }
      await assertTypeset(page);
    },
    { before: RECORDER },
  );
}

for (const path of files("scripts/", ".gb")) {
  pageTest(`${path} runs`, async (page) => {
    await pick(page, "script.gb", Buffer.from(read(path)));
    await runAll(page);
    assert.deepEqual(await page.locator(".error").allInnerTexts(), []);
    await assertTypeset(page);
  });
}

pageTest("the vector kernel of WebAssembly agrees with plain arithmetic", async (page) => {
  for (const field of ["GF(2)", "GF(32003)", "GF(2^31 - 1)", "GF(2^61 - 1)", "GF(9, w)", "QQ"]) {
    const bases = ["f4", "buchberger"].map((own) => `text(groebner(katsura(5), algorithm = ${own}))`);
    const product = "f = random_polynomial([x], 900); subs(f*(f + 1), x = 2) == subs(f, x = 2)*subs(f + 1, x = 2)";
    assert.equal(await value(page, `ring ${field}; ${bases.join(" == ")}`), "true", field);
    assert.equal(await value(page, product), "true", field);
  }
});
