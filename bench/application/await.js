import pLimit from 'p-limit';
import pMap from 'p-map';
import { range, total } from '../workloads.js';
import { api, CLIENTS, RETRIES, rows, TIMEOUT_MS } from './shapes.js';

async function loop(step, from, to, stride) {
  let sum = 0;
  for (let i = from; i < to; i += stride) sum += await step(i);
  return sum;
}
const repeat = (step) => (n) => loop(step, 0, n, 1);

async function helper(n) {
  return await api(n);
}

/** It only stops waiting. An AbortController, which could stop the work too, would be many times slower. */
async function withTimeout(work) {
  let timer;
  const expiry = new Promise((_, reject) => (timer = setTimeout(() => reject(new Error('timed out')), TIMEOUT_MS)));
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}

async function withRetry(attempt) {
  for (let tries = 0; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (tries === RETRIES) throw error;
    }
  }
}

async function serve(n) {
  const user = await api(n);
  const [orders, prices] = await Promise.all([api(n), withRetry(() => api(n))]);
  const connection = await api(n);
  try {
    return user + orders + prices + (await api(n));
  } finally {
    await api(connection);
  }
}
const handle = (n) => withTimeout(serve(n));

// Promises have no channel.
export const workloads = {
  call: repeat(api),
  helper: repeat(helper),
  async all(n) {
    let sum = 0;
    for (let i = 0; i < n; i++) sum += total(await Promise.all([api(i), api(i), api(i)]));
    return sum;
  },
  timeout: repeat((n) => withTimeout(api(n))),
  retry: repeat((n) => withRetry(() => api(n))),
  traverse: async (n) => total(await pMap(range(n), api, { concurrency: 16 })),
  async limiter(n) {
    const limit = pLimit(16);
    return total(await Promise.all(range(n).map((i) => limit(() => api(i)))));
  },
  async reduce(n) {
    let sum = 0;
    for await (const row of rows(n)) sum += row;
    return sum;
  },
  handler: async (n) => total(await Promise.all(range(CLIENTS).map((client) => loop(handle, client, n, CLIENTS)))),
};
