// How `graceful` tells `runMain` that a grace has run out. The two are in different entries, and may be of different
// copies, so the news goes by an event of the process.
import { hostDid } from '../runtime/host.js';

const CUT_OFF = /*#__PURE__*/ Symbol.for('lawful-future/cutOff');

export function announceCutOff(grace: number): void {
  hostDid(() => {
    const events: NodeJS.EventEmitter = globalThis.process;
    events.emit(CUT_OFF, grace);
  });
}

/** Calls `listener` for the next grace that runs out. If a listener is waiting already, that one is enough. */
export function onNextCutOff(listener: (grace: number) => void): void {
  if (process.listenerCount(CUT_OFF) === 0) process.once(CUT_OFF, listener);
}
