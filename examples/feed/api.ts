// A paginated API of made-up orders.
import { attempt, reject } from 'lawful-future';
import { HttpError, type Handler } from './serve.ts';

export interface Page {
  readonly ids: number[];
  /** The path of the next page. The last one has none. */
  readonly next?: string;
}

export interface Order {
  readonly id: number;
  readonly cups: number;
}

const ORDERS = 1_000_000;
const PAGE_SIZE = 100;

function pageAfter(last: number): Page {
  const ids = Array.from({ length: Math.min(PAGE_SIZE, ORDERS - last) }, (_, index) => last + index + 1);
  return last + PAGE_SIZE < ORDERS ? { ids, next: `/orders?after=${last + PAGE_SIZE}` } : { ids };
}

export const api: Handler = ({ pathname, searchParams }, response) => {
  const send = (body: Page | Order) =>
    attempt(() => response.setHeader('content-type', 'application/json').end(JSON.stringify(body)));
  if (pathname === '/orders') return send(pageAfter(Number(searchParams.get('after'))));
  const id = Number(/^\/orders\/(\d+)$/.exec(pathname)?.[1]);
  return id >= 1 && id <= ORDERS ? send({ id, cups: 1 + (id % 4) }) : reject(new HttpError(404, 'Not Found'));
};
