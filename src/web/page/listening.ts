// How a busy worker hears Stop. A page from a disk or a plain host may share no memory with it, so the
// module is suspended now and then, for the worker to read its messages. A browser that cannot
// do that never hears it, and `engine.ts` replaces the worker.

interface Suspension {
  Suspending: new (wait: () => Promise<boolean>) => unknown;
  promising: (task: () => void) => () => Promise<void>;
}

const { Suspending, promising } = WebAssembly as Partial<Suspension>;

export const stop = { isRequested: false };

/** A timer would be slowed down in a tab that is hidden. */
const { port1, port2 } = new MessageChannel();

function listen(): Promise<boolean> {
  return new Promise((resume) => {
    port1.onmessage = () => {
      resume(stop.isRequested);
    };
    port2.postMessage(null);
  });
}

/** The module imports it. */
export const is_stopped = Suspending === undefined ? () => false : new Suspending(listen);

export async function runListening(task: () => void): Promise<void> {
  if (promising === undefined) task();
  else await promising(task)();
}
