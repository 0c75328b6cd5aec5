// A crawler that, at shutdown, stops if it is waiting and finishes if it has sent.
//
// `takeUntil` goes after the requests. It cancels the body of `produce`, and still hands on what an `uncancelable` region
// emits. Before a `mapEach`, it would let every job that has begun go on through its waits and retries.
import { backoff, channel, type Emit, forEach, type Future, graceful, produce } from 'lawful-future';
import { type RateLimiter, reject, retry, takeUntil, timeout, uncancelable } from 'lawful-future';

type Result<Page> = { url: string; page: Page } | { url: string; reason: unknown };

/**
 * Ends when no link is left. On a cancel it sends nothing more, and saves the result of each request that is under way, be
 * it a page or a final failure. A request that waits for its turn, for a retry or for a Retry-After is canceled. `get` is a
 * bare request, with no limit or retry of its own.
 */
export function crawl<E, Page extends { links: string[] }>(
  root: string,
  get: (url: string) => Future<unknown, Page>,
  rate: RateLimiter,
  save: (result: Result<Page>) => Future<E, unknown>,
  isWorthRetrying: (reason: unknown) => boolean = () => true,
) {
  const results = produce((emit: Emit<Result<Page>>) => {
    const urls = channel<string>(Infinity);
    const seen = new Set<string>();
    let visited = 0;
    const add = (url: string) => {
      if (!seen.has(url)) urls.offer(url);
      seen.add(url);
    };

    const visit = (url: string) => {
      let retriesLeft = 3;
      // Whatever is final is emitted here, inside the region. After it, a cancel would skip the emit.
      const send = timeout(10_000)(get(url))
        .chain((page) => {
          page.links.forEach(add);
          return emit({ url, page });
        })
        .chainRej((reason) => (retriesLeft-- > 0 && isWorthRetrying(reason) ? reject(reason) : emit({ url, reason })));
      return uncancelable(send)
        .pipe(rate, retry({ times: Infinity, delay: backoff({ base: 200 }) }))
        .map(() => {
          if (++visited === seen.size) urls.close();
        });
    };

    add(root);
    return forEach(visit, { concurrency: 8 })(urls);
  });
  return graceful(15_000)((stopping) => results.pipe(takeUntil(stopping), forEach(save)));
}
