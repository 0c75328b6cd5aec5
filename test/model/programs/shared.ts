import { EFFECT } from './effects.js';
import { WATCHED } from './watched.js';

/** After this many the channel is closed, or a job that feeds its own source would never end. */
const MOST_PUTS = 8;

/** The part, with a check that at most `most` of those that share the `name` run at once. */
const counted = (F, at, name, most) =>
  F.lazy(() => {
    const { inside, ledger } = at.world;
    ledger.check(++inside[name] <= most, `${name} let too many run`);
    return F.ensure(() => void inside[name]--)(F.lazy(at.running('entered', 0)));
  });

function limited(F, at, { watched }) {
  const { world } = at;
  world.limit ??= F.limiter(world.scenario.slots);
  return world.limit(watched ? counted(F, at, 'limiter', world.scenario.slots) : at.part(0));
}

function newest(F, at, { watched }) {
  at.world.latest ??= F.latest();
  return at.world.latest(watched ? counted(F, at, 'latest', 1) : at.part(0));
}

function paced(F, at, { watched }) {
  const { world } = at;
  const { slots: count, period: per } = world.scenario;
  const timed = F.lazy(() => {
    world.starts.push(world.clock.now);
    const recent = world.starts.filter((time) => time > world.clock.now - per);
    world.ledger.check(recent.length <= count, 'rateLimiter let too many start');
    return at.running('entered', 0)();
  });
  world.pace ??= F.rateLimiter({ count, per });
  return world.pace(watched ? timed : at.part(0));
}

function put(F, at) {
  const { world } = at;
  return F.lazy(() => {
    if (++world.puts > MOST_PUTS) world.channel.close();
    const value = world.fresh('item');
    return world.channel.put(value).map(() => (world.ledger.put.push(value), at.call('done', value)));
  });
}

export const SHARED = {
  limiter: { parts: 1, options: { watched: WATCHED, entered: EFFECT }, make: limited },
  latest: { parts: 1, options: { watched: WATCHED, entered: EFFECT }, make: newest },
  rateLimiter: { parts: 1, options: { watched: WATCHED, entered: EFFECT }, make: paced },
  memoize: {
    parts: 0,
    options: { argument: ['a', 'a', 'A', 'b', 'c'] },
    make: (F, at, { argument }) => at.around.memoized?.(argument) ?? F.resolve('not memoized'),
  },
  put: { parts: 0, options: { done: EFFECT }, make: put },
  take: {
    parts: 0,
    options: { done: EFFECT },
    make: (_, at) => at.world.channel.take.map((value) => (at.world.ledger.taken.push(value), at.call('done', value))),
  },
  deferred: { parts: 0, options: {}, make: (_, at) => at.world.deferred.future },
  cache: {
    parts: 0,
    options: { which: [0, 0, 1] },
    make: (F, at, { which }) => at.around.caches[which] ?? at.around.caches[0] ?? F.resolve('no cache'),
  },
  result: {
    parts: 0,
    options: { run: [0, 0, 1] },
    make: (F, at, { run }) => F.lazy(() => at.world.runs[run]?.result ?? F.resolve('no execution')),
  },
};
