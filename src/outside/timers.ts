// The host's clock and timers. They are looked up when used, so fake timers work.
import type { Node } from '../core/node.js';
import { chained } from '../core/steps.js';
import { fromHost, hostDid } from '../runtime/host.js';
import { NEVER, waiting, type Wait } from '../runtime/wait.js';

/** `setTimeout` fires at once if it is given more. */
const LONGEST_TIMEOUT = 0x7fffffff;

/** Resolves the wait after `ms`, a finite duration. */
export function setTimer(wait: Wait, ms: number): void {
  const fire = (): void => {
    if (ms > LONGEST_TIMEOUT && !wait.isOver) setTimer(wait, ms - LONGEST_TIMEOUT);
    else wait.resolve();
  };
  // Rounded up, as timers drop the fraction and would be early.
  const id = setTimeout(fire, Math.min(Math.ceil(ms), LONGEST_TIMEOUT));
  wait.stop = () => void hostDid(() => clearTimeout(id));
}

/** Goes on with `next()` after `ms`, a duration that has been checked. */
export function timer(ms: number, next: () => Node): Node {
  return ms === Infinity
    ? NEVER
    : chained(
        waiting((wait) => setTimer(wait, ms)),
        next,
      );
}

/** Milliseconds on a clock that is never set back, where the host has one. */
export function now(): number {
  return fromHost(() => performance.now()) ?? Date.now();
}

function byImmediate(wait: Wait): void {
  const immediate = setImmediate(() => wait.resolve());
  wait.stop = () => void hostDid(() => clearImmediate(immediate));
}

/** Browsers slow down a zero timeout, but not a message. A canceled wait lets the message come, and closes then. */
function byMessage(wait: Wait): void {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  port1.onmessage = () => {
    port1.close();
    wait.resolve();
  };
}

/** Resolves the wait in a later turn of the event loop. */
export function nextTurn(wait: Wait): void {
  // Browsers have no `setImmediate`, and would pay for a thrown error in each turn.
  if ('setImmediate' in globalThis && hostDid(() => byImmediate(wait))) return;
  if (!hostDid(() => byMessage(wait))) setTimer(wait, 0);
}
