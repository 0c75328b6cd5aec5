import { now } from '../outside/timers.js';

/**
 * Makes a clock that never goes back, for state that outlives a run. The host's clock can go back when a test turns fake
 * timers on or off. Here that counts as no time passing.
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
