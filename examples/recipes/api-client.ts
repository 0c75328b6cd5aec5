// An API client with a rate limit, a concurrency limit, retries and Retry-After.
//
// Keep the order `timeout`, `rate`, `slots`, `retry`.
// - With `rate` before `timeout`, time in the queue counts, so a request can time out before it is sent.
// - With `slots` before `rate`, requests use their turns while they wait for a slot, and go out in a burst after a stall.
// - With `retry` before `rate`, retries skip the rate limit and the pause.
// - With `retry` before `slots`, a request holds its slot while it waits to try again.
//
// If the API counts some calls as several, use `rate.cost(n)` in place of `rate`. When the server does the counting, even
// spacing with a margin is safer than bursts, which can arrive closer together than they left. For 50 a second, write
// `{ count: 1, per: 21 }`.
import { backoff, limiter, rateLimiter, request, retry, timeout } from 'lawful-future';

export class HttpError extends Error {
  override readonly name = 'HttpError';

  constructor(readonly status: number) {
    super(`HTTP ${status}`);
  }
}

/** Retry-After is a number of seconds, or a date. Anything else asks for no wait. */
function millisecondsOf(retryAfter: string): number {
  const ms = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return ms > 0 ? ms : 0;
}

const rate = rateLimiter({ count: 10, per: 1000 });
const slots = limiter(4);

const fetchJson = request(async (response): Promise<unknown> => {
  if (response.ok) return response.json();
  // This holds back every caller. After `slots` it would be too late: the next request would already have the slot.
  rate.pause(millisecondsOf(response.headers.get('Retry-After') ?? ''));
  throw new HttpError(response.status);
});

const isWorthRetrying = (reason: unknown) =>
  !(reason instanceof HttpError) || reason.status === 429 || reason.status >= 500;

/** A server may ask for a pause of hours, so a caller that cannot wait adds its own `timeout`. That leaves both queues. */
export const getJson = (url: string) =>
  fetchJson(url).pipe(
    timeout(10_000),
    rate,
    slots,
    retry({ times: 5, delay: backoff({ base: 200, jitter: true }), while: isWorthRetrying }),
  );
