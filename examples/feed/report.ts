// From a paginated API to an HTTP response, no faster than the client reads.
import type { ServerResponse } from 'node:http';
import { forEach, mapEach, produce, request, routine, take, timeout, writeTo, type Emit } from 'lawful-future';
import type { Order, Page } from './api.ts';
import { HttpError } from './serve.ts';

const fetchJson = request(async (response): Promise<unknown> => {
  if (!response.ok) throw new Error(`status ${response.status}`);
  return response.json();
});

const get = <A>(url: string) =>
  fetchJson(url)
    .pipe(timeout(30_000))
    .map((body) => body as A)
    .mapRej((reason) => new HttpError(502, `Cannot get ${url}: ${String(reason)}`));

const orderIds = (api: string) =>
  produce(function* (emit: Emit<number>) {
    for (let path: string | undefined = '/orders'; path !== undefined;) {
      const page: Page = yield* get<Page>(api + path);
      yield* forEach(emit)(page.ids);
      path = page.next;
    }
  });

export const sendReport = routine(function* sendReport(api: string, limit: number, response: ServerResponse) {
  response.setHeader('content-type', 'application/x-ndjson');
  yield* (
    orderIds(api)
      .pipe(
        take(limit),
        mapEach((id) => get<Order>(`${api}/orders/${id}`), { concurrency: 8 }),
      )
      .map((order) => `${JSON.stringify(order)}\n`)
      // Without `end: false` a failure would destroy the response, and the client could not be told 502.
      .pipe(writeTo(() => response, { end: false }))
  );
  response.end();
});
