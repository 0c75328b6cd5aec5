// A Source, up to three stages, and a reader. The first part is for a `produce`'s body, the second is the reader's job,
// and the last is for the stages. An `emit` may be anywhere, and uses the `produce` above it.
import { CONCURRENCY } from './concurrent.js';
import { EFFECT } from './effects.js';
import { asyncIterable, iterable } from './sources.js';
import { writable, WRITING } from './writable.js';

const VALUES = ['x', 'y'];

/** An `emit` of a new item, which tells the ledger how it ended. */
const emitting = (F, at, emit, rivals = []) =>
  F.lazy(() => {
    const item = at.world.fresh('item');
    const onEnd = ({ tag }) => {
      at.world.ledger.emitEnded(item, tag);
      at.during('emitted', item, tag);
    };
    return F.ensure(onEnd)(F.lazy(() => (at.world.ledger.emitBegan(item, rivals), emit(item))));
  });

/** `send` emits an item, `work()` gives the first part, and `sendIn(cancelable)` has only the bare `emit` inside. */
const BODIES = {
  loop: (F, send, work) => F.forEach(() => F.and(work())(send))(VALUES),
  part: (F, send, work) => work(),
  *generator(F, send, work) {
    try {
      yield* send;
      yield* work();
      yield* send;
    } finally {
      yield* send;
    }
  },
  children: (F, send, work) => F.all([F.and(work())(send), send, F.and(send)(work())]),
  timeout: (F, send, work) => F.forEach(() => F.alt(work())(F.timeout(1)(send)))(VALUES),
  rival: (F, send, work) => F.forEach(() => F.race(work())(send))(VALUES),
  guarded: (F, send, work, sendIn) => F.forEach(() => F.race(work())(F.uncancelable(sendIn)))(VALUES),
  masked: (F, send, work) => F.and(work())(F.uncancelable(F.and(F.delay(1)(send))(send))),
  region: (F, send, work) =>
    F.forEach(() => F.uncancelable((cancelable) => F.and(cancelable(work()))(F.delay(1)(cancelable(send)))))(VALUES),
  finalizer: (F, send, work) => F.ensure(() => F.and(send)(send))(F.and(work())(send)),
};

const produced = (F, at, { shape }) =>
  F.produce((emit) => {
    at.during('body');
    // A cancel ends a wait on `stopping`.
    const rivals = ['children', 'rival'].includes(shape) ? ['settle', at.around.stopping && 'cancel'] : [];
    const sendIn = (cancelable) => emitting(F, at, (item) => cancelable(emit(item)));
    return BODIES[shape](F, emitting(F, at, emit, rivals), () => at.part(0, { emit }), sendIn);
  });

// Moved, as items may be closed while the parts run.
const ORIGINS = {
  produce: produced,
  array: (F) => F.Source.from(VALUES),
  iterable: (F, at, options) => F.Source.from(iterable(at.moved({}), VALUES, options)),
  async: (F, at, options) => F.Source.from(asyncIterable(at.moved({}), VALUES, options)),
  on: (F, at, { keeps, drop }) =>
    F.on('event', { capacity: keeps, drop: drop === 'none' ? undefined : drop, end: 'end' })(at.world.emitter),
};

/** The function that an item is for. */
const reading =
  (at, name, next) =>
  (...args) => {
    at.world.ledger.itemRead(args.at(-1));
    return next(at.during(name, ...args));
  };

const other = (F, at, options) => ORIGINS[options.other](F, at, options);

const STAGES = {
  none: (F, at, items) => items,
  map: (F, at, items) => items.map((item) => (at.during('map', item), item)),
  filter(F, at, items) {
    let seen = 0;
    return items.filter((item) => {
      at.during('filter', item);
      if (seen++ % 2) return true;
      at.world.ledger.itemDropped(item);
      return false;
    });
  },
  chain: (F, at, items, options) => items.chain(reading(at, 'chain', () => ORIGINS[options.inner](F, at, options))),
  chainMapEach: (F, at, items, options) =>
    items.chain(
      reading(at, 'chain', () =>
        STAGES.mapEach(F, at, iterable(at.moved({}), ['x'], { onOpen: options.onOpen }), options),
      ),
    ),
  concat: (F, at, items, options) => items.concat(other(F, at, options)),
  mapEach(F, at, items, { slots, ordered }) {
    const job = reading(at, 'mapEach', (value) => at.part(at.size - 1).map(() => value));
    return F.mapEach(job, { concurrency: slots, ordered })(items);
  },
  take: (F, at, items, { count }) => F.take(count)(items),
  takeUntil: (F, at, items) => F.takeUntil(at.part(at.size - 1))(items),
};

const jobOf = (at) => reading(at, 'f', () => at.part(1));

const READERS = {
  forEach: (F, at, { concurrency }) => F.forEach(jobOf(at), { concurrency }),
  traverse: (F, at, { concurrency }) => F.traverse(jobOf(at), { concurrency }),
  reduce: (F, at) => F.reduce(jobOf(at))('zero'),
  writeTo: (F, at, options) =>
    F.writeTo(() => writable(at, options, (item) => at.world.ledger.itemRead(item)), { end: options.isEnded }),
};

const ORIGIN = [...Object.keys(ORIGINS), 'produce', 'produce', 'produce'];
// At most one stage multiplies the items, which keeps a play short.
const SIMPLE = ['none', 'none', 'none', 'none', 'map', 'filter', 'take', 'takeUntil', 'mapEach'];

const pipeline = (fixed) => ({
  parts: [2, 3],
  options: {
    origin: ORIGIN,
    shape: Object.keys(BODIES),
    before: SIMPLE,
    stage: ['none', 'none', ...Object.keys(STAGES)],
    after: SIMPLE,
    by: ['forEach', 'traverse', 'reduce'],
    concurrency: [1, ...CONCURRENCY],
    other: ORIGIN,
    inner: ['array', 'iterable', 'iterable', 'produce'],
    slots: CONCURRENCY,
    ordered: [true, false],
    count: [2, 0, 1],
    keeps: [1, 2],
    drop: ['none', 'oldest', 'newest'],
    answers: ['now', 1, 2, 150],
    closes: ['now', 1],
    failsAt: ['never', 'never', 'never', 1],
    ...Object.fromEntries(
      ['body', 'emitted', 'next', 'return', 'map', 'filter', 'chain', 'mapEach', 'f'].map((name) => [name, EFFECT]),
    ),
    ...fixed,
  },
  make(F, at, chosen) {
    const options = { ...chosen, onOpen: () => at.during('iterator'), onFailure() {} };
    const { origin, before, stage, after, by } = options;
    const through = (items, name) => STAGES[name](F, at, items, options);
    return READERS[by](F, at, options)([before, stage, after].reduce(through, ORIGINS[origin](F, at, options)));
  },
});

export const PIPELINES = {
  produce: pipeline({ origin: ['produce'] }),
  on: pipeline({ origin: ['on'] }),
  sourceMethods: pipeline({ stage: ['map', 'filter', 'chain', 'concat'] }),
  mapEach: pipeline({ stage: ['mapEach', 'mapEach', 'chainMapEach'] }),
  takeSome: pipeline({ stage: ['take'] }),
  takeUntil: pipeline({ stage: ['takeUntil'] }),
  writeTo: pipeline({ by: ['writeTo'], ...WRITING }),
};

export const EMIT = {
  parts: 0,
  options: { emitted: EFFECT },
  make: (F, at) => (at.around.emit ? emitting(F, at, at.around.emit, ['settle', 'cancel']) : F.resolve('no reader')),
};
