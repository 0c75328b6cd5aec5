import { now } from '../outside/timers.js';

/**
 * Makes a clock that never goes back, for state that may outlive the host's. That one goes back when a test swaps it for
 * a fake or back again, which counts here as no time passing.
 */
export function steadyClock(): () => number {
  let lastReading = -Infinity;
  let offset = 0;
  return () => {
    const reading = now();
    // Rounded, so that the whole milliseconds of a fake clock stay whole.
    if (reading < lastReading) offset += Math.ceil(lastReading - reading);
    lastReading = reading;
    return reading + offset;
  };
}
