// Stored worksheets with seeded damage. `FIRST` and `ROUNDS` choose other seeds.

import assert from "node:assert/strict";

import { value } from "./browser";
import { FIXTURE, pageTest, plant, stored } from "./harness";

const [FIRST, ROUNDS] = [Number(process.env.FIRST ?? 0), Number(process.env.ROUNDS ?? 10)];
const STRANGERS = [null, -1, 1e300, 0.5, "", "x", true, [], {}, [null]];
const PIECES = ["", "(", "]", "{", "\\", '"', "\n", "$", "<", "\0", "\ud800", "99999999999999999999", "x", "; ", "# "];

/** Park and Miller's generator. */
function chooser(seed: number): (count: number) => number {
  let state = 1 + seed * 7919;
  return (count) => (state = (state * 48271) % 2147483647) % count;
}

/** Mostly it keeps the types, so that the damage gets past the schemas. */
function damaged(own: unknown, choose: (count: number) => number): unknown {
  if (typeof own === "string" && choose(8) > 0) {
    const start = choose(own.length + 1);
    return own.slice(0, start) + (PIECES[choose(PIECES.length)] ?? "") + own.slice(start + choose(4));
  } else if (typeof own !== "object" || own === null || choose(12) === 0) {
    return STRANGERS[choose(STRANGERS.length)];
  }
  const entries: [string, unknown][] = Object.entries(own);
  const [chosen, copies] = [choose(entries.length), [0, 2][choose(12)]];
  const changed = entries.flatMap((entry, index): [string, unknown][] => {
    if (index !== chosen) return [entry];
    return copies === undefined ? [[entry[0], damaged(entry[1], choose)]] : Array<typeof entry>(copies).fill(entry);
  });
  return Array.isArray(own) ? changed.map(([, item]) => item) : Object.fromEntries(changed);
}

pageTest("the page starts and computes, whatever is damaged in its worksheet", async (page) => {
  for (let seed = FIRST; seed < FIRST + ROUNDS; seed++) {
    const choose = chooser(seed);
    const isInHeader = seed % 5 === 0;
    const header = isInHeader ? damaged(FIXTURE.header, choose) : FIXTURE.header;
    const records = isInHeader ? FIXTURE.records : damaged(damaged(FIXTURE.records, choose), choose);
    await stored(page);
    await plant(page, { header: { ...(header as object), id: `seed ${seed}` }, records: records ?? {} });
    assert.equal(await value(page, `${seed} + 1`).catch(String), String(seed + 1), `seed ${seed}`);
  }
});
