import { EFFECT } from './effects.js';
import { iterable } from './iterable.js';
import { binary, functions } from './sequential.js';
import { keepingReasons } from './watched.js';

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

/** The jobs are the parts, in turn. */
const overItems = (consume) =>
  keepingReasons({
    parts: [1, 2],
    options: { concurrency: CONCURRENCY, kind: ['array', 'iterable'], next: EFFECT, return: EFFECT, f: EFFECT },
    make(F, at, { concurrency, kind }) {
      const values = ['x', 'y', 'z'];
      let jobs = 0;
      const job = (...args) => (at.during('f', ...args), at.part(jobs++ % at.size));
      return consume(F, job, { concurrency })(kind === 'array' ? values : iterable(at, values));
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

const paired = (make) => keepingReasons({ parts: 2, options: { f: EFFECT }, make });

export const CONCURRENT = {
  race: keepingReasons(binary('race')),
  both: keepingReasons(binary('both')),
  pap: paired((F, at) => F.pap(at.part(1))(functions(at))),
  parAp: paired((F, at) => F.seq(F.ap(F.Par(at.part(1)))(F.Par(functions(at))))),
  parAlt: paired((F, at) => F.seq(F.alt(F.Par(at.part(1)))(F.Par(at.part(0))))),
  parallel: keepingReasons({
    parts: [0, 3],
    options: { concurrency: CONCURRENCY },
    make: (F, at, { concurrency }) => F.parallel(concurrency)(at.parts()),
  }),
  all: keepingReasons(grouped('all', { concurrency: CONCURRENCY })),
  allSettled: grouped('allSettled', { concurrency: CONCURRENCY }),
  any: grouped('any'),
  raceAll: keepingReasons(grouped('raceAll')),
  select: keepingReasons(grouped('select')),
  traverse: overItems((F, job, options) => F.traverse(job, options)),
  forEach: overItems((F, job, options) => F.forEach(job, options)),
  reduce: overItems((F, job) => F.reduce(job)('zero')),
  completions: {
    parts: [0, 3],
    options: { concurrency: CONCURRENCY, takes: [1, 2, 4], pause: [0, 2], body: EFFECT },
    make: loop,
  },
};
