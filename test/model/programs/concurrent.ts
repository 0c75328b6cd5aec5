import { EFFECT } from './effects.js';
import { binary, functions } from './sequential.js';
import { asyncIterable, iterable } from './sources.js';

const CONCURRENCY = [1, 2, Infinity];

const SHAPES = {
  array: (at) => at.parts(),
  record: (at) => Object.fromEntries(at.parts().map((part, index) => ['abc'[index], part])),
  iterable: (at) => iterable(at, at.parts()),
};

const grouped = (name, options = {}) => ({
  parts: [0, 3],
  options: { shape: Object.keys(SHAPES), ...options, next: EFFECT, return: EFFECT },
  make: (F, at, { shape, concurrency }) => F[name](SHAPES[shape](at), { concurrency }),
});

const ITEMS = ['x', 'y', 'z'];
const SOURCES = {
  array: () => ITEMS,
  iterable: (_, at) => iterable(at, ITEMS),
  async: (_, at, options) => asyncIterable(at, ITEMS, options),
  channel: (_, at) => at.world.channel,
  completions: (F, at) => F.completions(at.parts(), { concurrency: 2 }),
};

/** The jobs are the parts, in turn. */
const overItems = (apply, options = {}) => ({
  parts: [1, 2],
  options: {
    source: [...Object.keys(SOURCES), 'async'],
    // 150 is longer than closing waits for an answer.
    answers: ['now', 'now', 1, 2, 150],
    closes: ['now', 1, 150],
    ...options,
    f: EFFECT,
    next: EFFECT,
    return: EFFECT,
  },
  make(F, at, options) {
    let jobs = 0;
    const job = (...args) => {
      if (options.source === 'channel') at.world.ledger.taken.push(args.at(-1));
      at.during('f', ...args);
      return at.part(jobs++ % at.size);
    };
    return apply(F, job, options)(SOURCES[options.source](F, at, options));
  },
});

/** Steps through `completions` as a `for await` loop does, and leaves after `takes` states. */
function loop(F, at, { concurrency, takes, pause }) {
  return F.lazy(() => {
    const iterator = F.completions(at.parts(), { concurrency })[Symbol.asyncIterator]();
    const next = F.attemptP(() => at.world.told(iterator.next()));
    const askAgain = (thrown) => next.chain((step) => (at.during('again', step), F.reject(thrown)));
    const round = (left) =>
      next.chainRej(askAgain).chain((step) => {
        const value = at.during('body', step);
        if (step.done || left === 1) return F.resolve(value);
        return pause ? F.delay(pause)(round(left - 1)) : round(left - 1);
      });
    return F.ensure(() => F.attemptP(() => at.world.told(iterator.return())))(round(takes));
  });
}

export const CONCURRENT = {
  race: binary('race'),
  both: binary('both'),
  pap: { parts: 2, options: { f: EFFECT }, make: (F, at) => F.pap(at.part(1))(functions(at)) },
  parAp: { parts: 2, options: { f: EFFECT }, make: (F, at) => F.seq(F.ap(F.Par(at.part(1)))(F.Par(functions(at)))) },
  parAlt: { parts: 2, options: {}, make: (F, at) => F.seq(F.alt(F.Par(at.part(1)))(F.Par(at.part(0)))) },
  parallel: {
    parts: [0, 3],
    options: { concurrency: CONCURRENCY },
    make: (F, at, { concurrency }) => F.parallel(concurrency)(at.parts()),
  },
  all: grouped('all', { concurrency: CONCURRENCY }),
  allSettled: grouped('allSettled', { concurrency: CONCURRENCY }),
  any: grouped('any'),
  raceAll: grouped('raceAll'),
  select: grouped('select'),
  traverse: overItems((F, job, { concurrency }) => F.traverse(job, { concurrency }), { concurrency: CONCURRENCY }),
  forEach: overItems((F, job, { concurrency }) => F.forEach(job, { concurrency }), { concurrency: CONCURRENCY }),
  reduce: overItems((F, job) => F.reduce(job)('zero')),
  completions: {
    parts: [0, 3],
    options: { concurrency: CONCURRENCY, takes: [1, 2, 4], pause: [0, 2], body: EFFECT },
    make: loop,
  },
};
