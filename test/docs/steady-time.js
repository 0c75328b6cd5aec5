// Examples wait on real timers, as some do real I/O. This keeps a stall of the machine from changing their results.
const { setTimeout, clearTimeout } = globalThis;
const realNow = performance.now.bind(performance);

// Synchronous code takes no time, so a stall cannot give a rate limiter another turn.
let frozen;
performance.now = () => {
  if (frozen === undefined) queueMicrotask(() => (frozen = undefined));
  return (frozen ??= realNow());
};

// Timers fire in the order that they would if no code took any time. One that comes too soon waits again.
const dueAt = new Map();
let elapsed = 0;

globalThis.setTimeout = (action, ms = 0, ...args) => {
  const timer = setTimeout(() => {
    const due = dueAt.get(timer) ?? elapsed; // Its owner may have refreshed it after it fired.
    if ([...dueAt.values()].some((other) => other < due)) return void timer.refresh();
    dueAt.delete(timer);
    elapsed = due;
    action(...args);
  }, ms);
  dueAt.set(timer, elapsed + ms);
  return timer;
};

globalThis.clearTimeout = (timer) => {
  dueAt.delete(timer);
  clearTimeout(timer);
};
