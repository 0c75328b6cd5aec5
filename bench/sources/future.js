import { attemptP, batches, forEach, mapEach, produce, promise, reduce } from 'lawful-future';
import { api, rows } from '../application/shapes.js';
import { range, total } from '../workloads.js';
import { getPage, isEven, PAGE, triple } from './shapes.js';

const call = (n) => attemptP(() => api(n));
const sum = (items) => promise(reduce((sum, item) => call(sum + item))(0)(items));

const paged = (n) =>
  produce(function* (emit) {
    for (let from = 0; from !== undefined;) {
      const page = yield* attemptP(() => getPage(from, n));
      yield* forEach(emit)(page.items);
      from = page.next;
    }
  });

const called = (n) =>
  produce(function* (emit) {
    for (let i = 0; i < n; i++) yield* emit(yield* call(i));
  });

export const workloads = {
  batches: (n) => sum(batches(PAGE)(rows(n)).map(total)),
  pages: (n) => sum(paged(n).map(triple).filter(isEven)),
  produce: (n) => sum(called(n)),
  mapEach: (n) => sum(mapEach(call, { concurrency: 16 })(range(n))),
};
