import * as Effect from 'effect/Effect';
import * as Option from 'effect/Option';
import * as Stream from 'effect/Stream';
import { api, rows } from '../application/shapes.js';
import { range, total } from '../workloads.js';
import { getPage, isEven, PAGE, triple } from './shapes.js';

const call = (n) => Effect.tryPromise(() => api(n));
const sum = (items) =>
  Effect.runPromise(
    Stream.runFoldEffect(
      items,
      () => 0,
      (sum, item) => call(sum + item),
    ),
  );

const paged = (n) =>
  Stream.paginate(0, (from) =>
    Effect.map(
      Effect.tryPromise(() => getPage(from, n)),
      ({ items, next }) => [items, Option.fromUndefinedOr(next)],
    ),
  );

const called = (n) =>
  Stream.unfold(0, (i) => (i < n ? Effect.map(call(i), (value) => [value, i + 1]) : Effect.succeed(undefined)));

export const workloads = {
  batches: (n) =>
    sum(Stream.fromAsyncIterable(rows(n), (error) => error).pipe(Stream.grouped(PAGE), Stream.map(total))),
  pages: (n) => sum(paged(n).pipe(Stream.map(triple), Stream.filter(isEven))),
  produce: (n) => sum(called(n)),
  mapEach: (n) => sum(Stream.fromIterable(range(n)).pipe(Stream.mapEffect(call, { concurrency: 16 }))),
};
