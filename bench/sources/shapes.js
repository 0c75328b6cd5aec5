// Pipelines over `n` items. Each ends in a reduce that makes one call for each item that reaches it, and sums the results.
import { range, total } from '../workloads.js';

const sumOf = (values) => total(values.map((value) => value + 1));
const counting = (n) => range(n).map((i) => i + 1);

export const PAGE = 100;
export const triple = (n) => 3 * n;
export const isEven = (n) => n % 2 === 0;

/** The paginated API. It returns at once. */
export async function getPage(from, count) {
  const items = [];
  for (let n = from; n < from + PAGE; n++) items.push(n);
  return { items, next: from + PAGE < count ? from + PAGE : undefined };
}

function once(expected) {
  const known = new Map();
  return (n) => known.get(n) ?? known.set(n, expected(n)).get(n);
}

export const SHAPES = {
  batches: { title: '`batches(100)` of an async generator', expected: once((n) => total(counting(n)) + n / PAGE) },
  pages: {
    title: 'Pages of 100 from a call, then `map` and `filter`',
    expected: once((n) => sumOf(range(n).map(triple).filter(isEven))),
  },
  produce: { title: '`produce`, with a call for each item', expected: once((n) => sumOf(counting(n))) },
  mapEach: { title: '`mapEach` of a call, 16 at once, in order', expected: once((n) => sumOf(counting(n))) },
};
