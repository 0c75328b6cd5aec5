// Code shaped like an application's. Each shape takes `n` steps, and comes back with the sum of what its calls gave.
const sums = (calls) => (n) => (calls * n * (n + 1)) / 2;

export const SHAPES = {
  call: { title: 'A call, in a generator loop', expected: sums(1) },
  helper: { title: 'A helper function that makes one call', expected: sums(1) },
  all: { title: '`all` of three calls', expected: sums(3) },
  timeout: { title: 'A call under `timeout`', expected: sums(1) },
  retry: { title: 'A call under `retry`', expected: sums(1) },
  traverse: { title: '`traverse`, 16 at once', expected: sums(1) },
  limiter: { title: 'Calls through `limiter(16)`', expected: sums(1) },
  channel: { title: 'Values through `channel(16)`', expected: sums(1) },
  reduce: { title: '`reduce` over an async generator', expected: sums(1) },
  handler: { title: 'A request handler, 50 clients', expected: sums(4) },
};

/** The API that every contender calls. It returns at once. */
export async function api(n) {
  return n + 1;
}

export async function* rows(count) {
  for (let n = 0; n < count; n++) yield n + 1;
}

export const CLIENTS = 50;
export const TIMEOUT_MS = 60_000;
export const RETRIES = 3;
