/** Virtual time. Timers fire by deadline, and in the order that they were set. */
export class Clock {
  now = 0;
  timers = [];

  after(ms, action, isUsers = true) {
    const timer = { at: this.now + ms, action, isUsers };
    this.timers.splice(this.timers.findLastIndex((other) => other.at <= timer.at) + 1, 0, timer);
    return timer;
  }

  clear(timer) {
    this.timers = this.timers.filter((other) => other !== timer);
  }

  fire() {
    const timer = this.timers.shift();
    if (!timer) return;
    this.now = timer.at;
    timer.action();
  }
}

let world;

function setTimer(action, ms) {
  world.log(`timer for ${ms} ms`);
  return world.clock.after(ms, action, false);
}

const FAKES = {
  setTimeout: setTimer,
  setImmediate: (action) => setTimer(action, 0),
  clearTimeout: (timer) => world.clock.clear(timer),
  clearImmediate: (timer) => world.clock.clear(timer),
  performance: { now: () => world.clock.now },
  queueMicrotask: (action) => world.microtask(action),
};

/** Points the fake globals at a world. */
export function enter(next) {
  world = next;
}

/** Runs `action` with the globals replaced. Jest's fake timers are too slow for this, and absent from the soak. */
export async function inVirtualTime(action) {
  const real = Object.fromEntries(Object.keys(FAKES).map((name) => [name, globalThis[name]]));
  const { stackTraceLimit } = Error;
  Object.assign(globalThis, FAKES);
  // The programs throw a great many errors, and their stacks would take much of the time.
  Error.stackTraceLimit = 0;
  try {
    return await action();
  } finally {
    Object.assign(globalThis, real);
    Error.stackTraceLimit = stackTraceLimit;
  }
}
