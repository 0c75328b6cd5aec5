// All that the model leaves open: the order of microtasks. The harness picks.

let jobs = [];
let pick;

/** What the model met with in this play, for the counts. */
export let met = new Set();

/** Starts a new play. `choose(n)` gives a number below `n`. */
export function reset(choose) {
  jobs = [];
  pick = choose;
  met = new Set();
}

/** Runs `action` in some microtask, once `isReady()`. Returns the function that withdraws it. */
export function later(action, isReady = () => true) {
  const job = { action, isReady };
  jobs.push(job);
  return () => void (jobs = jobs.filter((other) => other !== job));
}

/** Runs any one microtask that is ready. Returns whether there was one. */
export function runMicrotask() {
  const ready = jobs.filter((job) => job.isReady());
  if (!ready.length) return false;
  const [job] = jobs.splice(jobs.indexOf(ready[ready.length > 1 ? pick(ready.length) : 0]), 1);
  job.action();
  return true;
}

/** Stands in for a Promise, with callbacks on the model's schedule. `then` does not chain. */
export function promised(executor) {
  let result;
  executor(
    (value) => void (result ??= { ok: true, value }),
    (value) => void (result ??= { ok: false, value }),
  );
  return {
    then(onValue, onReason) {
      later(
        () => (result.ok ? onValue : onReason)?.(result.value),
        () => !!result,
      );
    },
  };
}
