import { pMapIterable } from 'p-map';
import { api, rows } from '../application/shapes.js';
import { range, total } from '../workloads.js';
import { getPage, isEven, PAGE, triple } from './shapes.js';

async function sum(items) {
  let sum = 0;
  for await (const item of items) sum = await api(sum + item);
  return sum;
}

async function* map(f, items) {
  for await (const item of items) yield f(item);
}

async function* filter(test, items) {
  for await (const item of items) if (test(item)) yield item;
}

async function* batches(size, items) {
  let batch = [];
  for await (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

async function* paged(n) {
  for (let from = 0; from !== undefined;) {
    const page = await getPage(from, n);
    for (const item of page.items) yield item;
    from = page.next;
  }
}

async function* called(n) {
  for (let i = 0; i < n; i++) yield await api(i);
}

export const workloads = {
  batches: (n) => sum(map(total, batches(PAGE, rows(n)))),
  pages: (n) => sum(filter(isEven, map(triple, paged(n)))),
  produce: (n) => sum(called(n)),
  mapEach: (n) => sum(pMapIterable(range(n), api, { concurrency: 16 })),
};
