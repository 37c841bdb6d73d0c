// The bar that shows how far long work has come, beside Stop.

import { part } from "./dom";

/** The milliseconds between two updates. Shorter work shows no bar. */
const TICK = 250;

let work: { start: number; progress: string; timer: ReturnType<typeof setInterval> } | undefined;

function update(): void {
  part("status").hidden = work === undefined;
  if (work === undefined) return;
  const seconds = `${Math.floor((performance.now() - work.start) / 1000)} s`;
  part("progress").textContent = work.progress === "" ? seconds : `${seconds}, ${work.progress}`;
}

/** The clock is the page's own, so that it goes on while the worker cannot report. */
export function showWork(progress: string | undefined): void {
  if (progress === undefined) {
    clearInterval(work?.timer);
    work = undefined;
    update();
  } else {
    work ??= { start: performance.now(), progress, timer: setInterval(update, TICK) };
    work.progress = progress;
  }
}
