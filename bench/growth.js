// This package alone: how time grows with the work, and whether endless loops grow in memory. It prints JSON.
import { EventEmitter } from 'node:events';
import * as F from 'lawful-future';
import { workloads as runs } from './contenders/methods.js';
import { geometricMean, heapUsed, time, warm } from './measure.js';
import { range, soon, STEPS, total, withRuns, WORKLOADS } from './workloads.js';

const later = (value) => F.Future((_, resolve) => soon(value, resolve));
const summing = (title, make) => ({
  title,
  run: (n) => F.promise(make(range(n)).map(total)),
  expected: WORKLOADS.pool.expected,
});

const workloads = [
  ...Object.values(withRuns(runs)),
  summing('`traverse`, 16 at once', F.traverse(later, { concurrency: 16 })),
  summing('A Source that recurses through `concat`', ({ length }) => {
    const from = (n) => (n < length ? F.Source.of(n).concat(F.Source.of(n + 1).chain(from)) : F.Source.empty());
    return F.traverse(F.resolve)(from(0));
  }),
  summing('`limiter(16)`, with all jobs waiting', (items) => F.all(items.map(later).map(F.limiter(16)))),
  summing('`merge`, beside one idle input for each 100 items', (items) => {
    const idle = range(items.length / 100).map(() => F.channel(1));
    return F.merge([...idle, items]).pipe(F.take(items.length), F.traverse(F.resolve));
  }),
  summing('100 events for each of many readers of `on`', (items) => {
    const emitter = new EventEmitter();
    const read = (reader) =>
      F.on('x')(emitter).pipe(F.take(100), F.reduce((sum, n) => F.resolve(sum + 100 * reader + n))(0));
    const send = F.attempt(() => range(100).forEach((n) => emitter.emit('x', n)));
    return F.all([F.all(range(items.length / 100).map(read)), send]).map(([sums]) => sums);
  }),
  summing('`channel(16)`, with all puts waiting', (items) => {
    const { put, take } = F.channel(16);
    return F.all([F.all(items.map(put)), F.traverse(() => take)(items)]).map(([, taken]) => taken);
  }),
];

const forever = (step) => step.chain(() => forever(step));
const racing = (rival) => (step) => forever(F.race(step)(rival));

/** Each runs `step` again and again, until it rejects. */
const LOOPS = {
  'Recursive `chain`': forever,
  'A generator loop': (step) =>
    F.go(function* () {
      for (;;) yield* step;
    }),
  '`forEach` over an endless iterator': (step) =>
    F.forEach(() => step, { concurrency: 16 })({ [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) }),
  'A Source that recurses through `concat`': (step) => {
    const rounds = () => F.mapEach(() => step)([0]).concat(F.Source.of(0).chain(rounds));
    return F.forEach(F.resolve)(rounds());
  },
  '`produce`, `mapEach`, `takeUntil` and `batches`': (step) =>
    F.produce((emit) => forever(emit(0))).pipe(
      F.mapEach(() => step, { concurrency: 4 }),
      F.takeUntil(F.never),
      F.batches(10),
      F.forEach(F.resolve),
    ),
  'A feed that reconnects with `resumeWith`, in a `merge`': (step) => {
    const connection = F.generate((emit) => emit(0).chain(F.reject)).pipe(F.idleTimeout(1000));
    const feed = () => connection.pipe(F.resumeWith(() => step.map(feed)));
    return F.forEach(F.resolve)(F.merge([feed(), F.channel(1)]));
  },
  'A `hook` in each round': (step) => forever(F.hook(step)(F.resolve)(F.resolve)),
  'A race against one `deferred`': racing(F.deferred().future),
  'A race against one idle `channel`': racing(F.channel(1).take),
  'A scope that spawns in each round': (step) => F.scoped((scope) => forever(scope.spawn(later()).chain(() => step))),
  '`memoize`, with a new key in each round': (step) => {
    const load = F.memoize(F.resolve);
    return forever(step.chain(() => load({})));
  },
  'Through a `limiter` and a `channel`': (step) => {
    const [limit, { put, take }] = [F.limiter(1), F.channel(1)];
    return forever(F.all([limit(step), take, limit(put(0))]));
  },
};

/** How many bytes the heap grows by, from inside round `from` to inside round `to`. */
async function heapGrowth(loop, from, to) {
  const heaps = [];
  let rounds = 0;
  const step = later().chain(() => {
    if (++rounds === from || rounds === to) heaps.push(heapUsed());
    return rounds < to ? F.resolve() : F.reject();
  });
  await F.promise(F.swap(loop(step)));
  return heaps[1] - heaps[0];
}

const memory = {};
for (const [title, loop] of Object.entries(LOOPS)) memory[title] = await heapGrowth(loop, 100_000, 1_000_000);

await warm(workloads, STEPS);
const sizes = [STEPS, 10 * STEPS, 100 * STEPS];
const times = {};
for (const workload of workloads) {
  const samples = sizes.map(() => []);
  for (let round = 0; round < 3; round++) {
    for (const [index, n] of sizes.entries()) samples[index].push(await time(workload, n, 80));
  }
  times[workload.title] = samples.map(geometricMean);
}

console.log(JSON.stringify({ sizes, times, memory }));
