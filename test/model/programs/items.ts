// The operators that run a job for each item, and the Sources that they take.
import { CONCURRENCY } from './concurrent.js';
import { EFFECT } from './effects.js';
import { asyncIterable, iterable, opening } from './sources.js';
import { keepingReasons } from './watched.js';

const VALUES = ['x', 'y', 'z'];

const KINDS = {
  array: () => VALUES,
  iterable: (at, options) => iterable(at, VALUES, options),
  async: (at, options) => asyncIterable(at, VALUES, options),
  channel: (at) => at.world.channel,
  // Moved, as the rejections of these parts end nothing.
  completions: (at) => at.world.F.completions(at.moved({}).parts(), { concurrency: 2 }),
};

const READING = {
  kind: [...Object.keys(KINDS), 'iterable', 'async', 'async'],
  // 150 is longer than closing waits for an answer.
  answers: ['now', 'now', 1, 2, 150],
  closes: ['now', 1, 150],
  failsAt: ['never', 'never', 'never', 0, 1, 2],
  next: EFFECT,
  return: EFFECT,
};

const OPENING = {
  opens: ['at once', 'at once', 'now', 1, 'parked'],
  isMissing: [false, false, false, false, true],
  namesReason: [false, true],
  open: EFFECT,
  toReason: EFFECT,
};

const CONSUMERS = {
  forEach: (F, job, { concurrency }) => F.forEach(job, { concurrency }),
  traverse: (F, job, { concurrency }) => F.traverse(job, { concurrency }),
  reduce: (F, job) => F.reduce(job)('zero'),
};

const bare = (_, at, options) => KINDS[options.kind](at, options);
const sourced = (F, at, options) => opening(F, at, KINDS[options.kind], options);

function batched(F, at, options) {
  const { size, maxWait, isSourced, kind } = options;
  // A part batch goes with a run that ends early.
  if (kind === 'channel') at.world.ledger.mayLoseItems = true;
  return F.batches(size, maxWait === 'none' ? {} : { maxWait })((isSourced ? sourced : bare)(F, at, options));
}

/** The jobs are the parts, in turn. */
const overItems = (by, itemsOf, options = {}) =>
  keepingReasons({
    parts: [1, 2],
    options: { by, concurrency: CONCURRENCY, ...READING, ...options, f: EFFECT },
    make(F, at, chosen) {
      const { ledger } = at.world;
      let jobs = 0;
      let hasFailed = false;
      const job = (...args) => {
        if (chosen.kind === 'channel') ledger.taken.push(args.at(-1));
        at.during('f', ...args);
        return at.part(jobs++ % at.size);
      };
      const items = itemsOf(F, at, { ...chosen, onFailure: () => (hasFailed = true) });
      const future = CONSUMERS[chosen.by](F, job, chosen)(items);
      if (!chosen.watched) return future;
      return future.map((value) => (ledger.check(!hasFailed, 'a failed read was taken for the end'), value));
    },
  });

const ANY = Object.keys(CONSUMERS);

export const ITEMS = {
  traverse: overItems(['traverse'], bare),
  forEach: overItems(['forEach'], bare),
  reduce: overItems(['reduce'], bare),
  source: overItems(ANY, sourced, OPENING),
  batches: overItems(ANY, batched, {
    size: [1, 2, 2, 4],
    maxWait: ['none', 0, 1, 3],
    isSourced: [false, true],
    ...OPENING,
  }),
};
