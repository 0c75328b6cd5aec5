import * as F from '../../src/index.js';

const { never, reject, resolve } = F;
const unit = resolve(undefined);
const same = (value) => value;
const first = (values) => values[0];
const rethrow = (error) => {
  throw error;
};
const toUnit = () => unit;
const replay = (state) => (state.tag === 'Resolved' ? resolve(state.value) : reject(state.reason));

async function* later(item) {
  yield item;
}

const relay = F.routine(function* relay(m) {
  return yield* m;
});

const only = (items) => F.traverse(resolve)(items).map(first);
const emitting = (m) => F.produce((emit) => F.chain(emit)(m));
const generating = (m) => F.generate((emit) => F.chain(emit)(m));
const sink = (write) => ({ write, end() {}, destroy() {}, on() {}, removeListener() {} });

/** Runs `use(keep)`, and resolves with what was given to `keep`. */
const keeping = (use) =>
  F.lazy(() => {
    let kept;
    return use((value) => void (kept = value)).map(() => kept);
  });

function rejectsOnce() {
  let tries = 0;
  return F.lazy(() => (tries++ === 0 ? reject() : unit));
}

/**
 * Every operator that takes a Future, set up to end just as that Future does. The traits say where one may differ:
 * `waits` before it starts the Future, `shields` it from a cancel, `shares` one run of it, `relays` its
 * outcome from a run apart, and `timed` sets a timer. A `variant` is a second use of an operator that is already listed.
 */
const TABLE = {
  map: [F.map(same)],
  chain: [F.chain(resolve)],
  'chain (its result)': [(m) => unit.chain(() => m), 'variant'],
  bimap: [F.bimap(same)(same)],
  mapRej: [F.mapRej(same)],
  chainRej: [F.chainRej(reject)],
  rescue: [F.rescue({ Error: reject })],
  'rescue (a handler)': [(m) => F.rescue({ Busy: () => m })(reject('Busy')), 'variant'],
  bichain: [F.bichain(reject)(resolve)],
  coalesce: [(m) => F.coalesce(reject)(resolve)(m).chain(same)],
  swap: [(m) => F.swap(m.swap())],
  and: [(m) => F.and(m)(unit)],
  alt: [(m) => F.alt(m)(reject())],
  ap: [(m) => F.ap(m)(resolve(same))],
  lastly: [F.lastly(unit)],
  tap: [F.tap(toUnit)],
  tapRej: [F.tapRej(toUnit)],
  orElse: [(m) => m.orElse(reject), 'variant'],
  rejectedMap: [(m) => m.rejectedMap(same), 'variant'],
  fold: [(m) => m.fold(reject, resolve).chain(same), 'variant'],
  cata: [(m) => m.cata({ Rejected: reject, Resolved: resolve }).chain(same), 'variant'],
  concat: [(m) => m.concat(never), 'variant'],
  chainRec: [(m) => F.Future['fantasy-land/chainRec']((_, done) => m.map(done), 0)],
  lazy: [(m) => F.lazy(() => m)],
  go: [
    (m) =>
      F.go(function* () {
        return yield* m;
      }),
  ],
  routine: [relay],
  chainCrash: [F.chainCrash(rethrow)],
  race: [F.race(never)],
  'race (the rival)': [(m) => F.race(m)(never), 'variant'],
  both: [(m) => F.both(m)(unit).map(first)],
  pap: [(m) => F.pap(m)(resolve(same)), 'variant'],
  Par: [(m) => F.seq(F.ap(F.Par(m))(F.Par(resolve(same))))],
  'Par (alt)': [(m) => F.seq(F.alt(F.Par(never))(F.Par(m))), 'variant'],
  parallel: [(m) => F.parallel(1)([m]).map(first)],
  all: [(m) => F.all([m]).map(first)],
  'all (a record)': [(m) => F.all({ m, unit }).map((values) => values.m), 'variant'],
  allSettled: [(m) => F.allSettled([m]).chain(([state]) => replay(state))],
  any: [(m) => F.any([m]).mapRej(first)],
  raceAll: [(m) => F.raceAll([m])],
  select: [(m) => F.select([m]).map(({ value }) => value)],
  traverse: [(m) => F.traverse(same)([m]).map(first)],
  'traverse (async items)': [(m) => F.traverse(same)({ [Symbol.asyncIterator]: () => later(m) }).map(first), 'waits'],
  source: [(m) => F.traverse(same)(F.source(() => [m])).map(first)],
  batches: [(m) => F.traverse(first)(F.batches(2)([m])).map(first)],
  forEach: [(m) => keeping((keep) => F.forEach(F.map(keep))([m]))],
  reduce: [(m) => F.reduce((_, item) => item)(0)([m])],
  'forEach (two at once)': [(m) => keeping((keep) => F.forEach(F.map(keep), { concurrency: 2 })([m])), 'variant'],
  produce: [(m) => only(emitting(m))],
  'produce (its reader)': [(m) => F.traverse(same)(emitting(resolve(m))).map(first), 'variant'],
  generate: [(m) => only(generating(m))],
  'generate (its reader)': [(m) => F.traverse(same)(generating(resolve(m))).map(first), 'variant'],
  merge: [(m) => only(F.merge([[], generating(m)]))],
  takeWhile: [(m) => only(F.takeWhile(() => false, { inclusive: true })(emitting(m).concat([1])))],
  idleTimeout: [(m) => only(F.idleTimeout(Infinity)(emitting(m)))],
  resumeWith: [(m) => only(F.resumeWith(() => emitting(m))(emitting(F.reject('dropped'))))],
  'resumeWith (its Future)': [
    (m) => only(F.resumeWith(() => F.map(F.Source.of)(m))(emitting(F.reject('dropped')))),
    'variant',
  ],
  Source: [
    (m) =>
      only(
        F.Source.of(m)
          .chain(emitting)
          .map(same)
          .filter(() => true)
          .concat(F.Source.empty()),
      ),
  ],
  mapEach: [(m) => only(F.mapEach(same)([m]))],
  'mapEach (two at once)': [(m) => only(F.mapEach(same, { concurrency: 2 })(new Set([m]))), 'variant'],
  take: [(m) => only(F.take(1)(emitting(m).concat([1])))],
  takeUntil: [(m) => only(F.takeUntil(never)(emitting(m)))],
  'takeUntil (its stop)': [
    (m) => keeping((keep) => only(F.takeUntil(F.map(keep)(m))(emitting(never)))),
    'relays',
    'variant',
  ],
  writeTo: [
    (m) =>
      keeping((keep) => F.writeTo(() => sink((value, done) => (keep(value), done())), { end: false })(emitting(m))),
  ],
  completions: [(m) => F.reduce((_, state) => replay(state))(0)(F.completions([m])), 'waits'],
  hook: [(m) => F.hook(unit)(toUnit)(() => m)],
  'hook (acquire)': [(m) => F.hook(m)(toUnit)(resolve), 'variant'],
  bracket: [(m) => F.bracket(unit)(toUnit)(() => m)],
  'bracket (acquire)': [(m) => F.bracket(m)(toUnit)(resolve), 'shields', 'variant'],
  ensure: [F.ensure(toUnit)],
  scoped: [(m) => F.scoped(() => m)],
  'scoped (a generator)': [
    (m) =>
      F.scoped(function* (scope) {
        yield* scope.acquire(unit, toUnit);
        return yield* m;
      }),
    'variant',
  ],
  'scoped (acquire)': [(m) => F.scoped((scope) => scope.acquire(m, toUnit)), 'shields', 'variant'],
  'scoped (spawn)': [
    (m) => F.scoped((scope) => scope.spawn(m.fold(reject, resolve)).chain((child) => child.result.chain(same))),
    'relays',
  ],
  uncancelable: [F.uncancelable, 'shields'],
  'uncancelable (a body)': [(m) => F.uncancelable(() => m), 'shields', 'variant'],
  cancelable: [(m) => F.uncancelable((cancelable) => cancelable(m))],
  graceful: [(m) => F.graceful(0)(() => m), 'shields'],
  cache: [F.cache, 'shares'],
  memoize: [(m) => F.memoize(() => m, { ttl: 0 })(), 'shares'],
  limiter: [(m) => F.limiter(2)(m)],
  // One for each run, or else a second fork would replace the first.
  latest: [(m) => F.lazy(() => F.latest()(m))],
  rateLimiter: [(m) => F.rateLimiter({ count: 1000, per: 1 })(m)],
  'rateLimiter (cost)': [(m) => F.rateLimiter({ count: 1000, per: 1 }).cost(0)(m), 'variant'],
  timeout: [F.timeout(1e9), 'timed'],
  retry: [F.retry({ times: 0 })],
  'retry (onRetry)': [
    (m) => keeping((keep) => F.retry({ times: 1, onRetry: () => F.map(keep)(m) })(rejectsOnce())),
    'variant',
  ],
  poll: [F.poll({ interval: 1, until: () => true })],
  delay: [F.delay(0), 'waits', 'timed'],
  within: [F.within((go) => go())],
  runOn: [F.runOn((task) => Promise.resolve().then(task)), 'waits'],
};

/** `[name, wrap]` rows for `test.each`, leaving out the operators that have any of the given traits. */
export function wrappers(...without) {
  return Object.entries(TABLE)
    .filter(([, [, ...traits]]) => !traits.some((trait) => without.includes(trait)))
    .map(([name, [wrap]]) => [name, wrap]);
}

/** Every operator that runs several Futures at once, as a function of an array, and which ending gives its answer. */
export const COMBINATORS = [
  ['race', (ms) => ms.reduce((a, b) => F.race(b)(a)), 'resolve'],
  ['race (nested to the right)', (ms) => ms.reduceRight((b, a) => F.race(b)(a)), 'reject'],
  ['concat', (ms) => ms.reduce((a, b) => a.concat(b)), 'resolve'],
  ['both', (ms) => ms.reduce((a, b) => F.both(b)(a)), 'reject'],
  ['pap', (ms) => ms.reduce((a, b) => F.pap(b)(a.map(() => same))), 'reject'],
  ['Par ap', (ms) => F.seq(ms.map(F.Par).reduce((a, b) => F.ap(b)(F.map(() => same)(a)))), 'reject'],
  ['Par alt', (ms) => F.seq(ms.map(F.Par).reduce((a, b) => F.alt(b)(a))), 'resolve'],
  ['parallel', F.parallel(Infinity), 'reject'],
  ['all', F.all, 'reject'],
  ['all (a record)', (ms) => F.all(Object.fromEntries(ms.map((m, index) => [`key${index}`, m]))), 'reject'],
  ['all (an iterable)', (ms) => F.all(new Set(ms)), 'reject'],
  ['allSettled', F.allSettled, 'crash'],
  ['any', F.any, 'resolve'],
  ['raceAll', F.raceAll, 'resolve'],
  ['select', F.select, 'reject'],
  ['traverse', F.traverse(same, { concurrency: Infinity }), 'reject'],
  ['forEach', F.forEach(same, { concurrency: Infinity }), 'reject'],
];
