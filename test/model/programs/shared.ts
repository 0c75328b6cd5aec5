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

function paced(F, at, { watched, cost, pause }) {
  const { world } = at;
  const { slots: count, period: per } = world.scenario;
  const turns = cost === 'one' ? 1 : Math.min(cost, count);
  const timed = F.lazy(() => {
    world.starts.push(...Array(turns).fill(world.clock.now));
    const recent = world.starts.filter((time) => time > world.clock.now - per);
    world.ledger.check(recent.length <= count, 'rateLimiter let too many start');
    return at.running('entered', 0)();
  });
  const pace = (world.pace ??= F.rateLimiter({ count, per }));
  const limited = (cost === 'one' ? pace : pace.cost(turns))(watched ? timed : at.part(0));
  if (pause === 'none') return limited;
  return F.lazy(() => (pace.pause(pause), world.log(`${pace.waiting} wait for a turn`), limited));
}

/** Two calls of a memoized function of its own, whose key has two parameters and whose `ttl` is a function. */
function memoizedTwice(F, at, { ms, page, gap }) {
  return F.lazy(() => {
    const get = F.memoize(at.running('f', 0), {
      key: (user, page) => (at.call('key', user, page), `${user} ${page}`),
      ttl: (value) => (at.call('ttl', value), ms),
    });
    return F.and(F.delay(gap)(get('ann', page, 'dropped')))(get('ann', 1));
  });
}

function put(F, at) {
  const { world } = at;
  return F.lazy(() => {
    if (++world.puts > MOST_PUTS) world.channel.close();
    const value = world.fresh('item');
    return world.channel.put(value).map(() => (world.ledger.put.push(value), at.call('done', value)));
  });
}

function offer(F, at) {
  const { world } = at;
  return F.lazy(() => {
    if (++world.puts > MOST_PUTS) world.channel.close();
    const value = world.fresh('item');
    const hadRoom = world.channel.offer(value);
    if (hadRoom) world.ledger.put.push(value);
    return F.resolve(at.call('done', value, hadRoom));
  });
}

export const SHARED = {
  limiter: { parts: 1, options: { watched: WATCHED, entered: EFFECT }, make: limited },
  latest: { parts: 1, options: { watched: WATCHED, entered: EFFECT }, make: newest },
  rateLimiter: {
    parts: 1,
    options: { watched: WATCHED, cost: ['one', 'one', 0, 2], pause: ['none', 'none', 1, 3], entered: EFFECT },
    make: paced,
  },
  memoizeWithOptions: {
    parts: 1,
    options: { ms: [2, 0, Infinity], page: [1, 1, 2], gap: [1, 2], f: EFFECT, key: EFFECT, ttl: EFFECT },
    make: memoizedTwice,
  },
  memoize: {
    parts: 0,
    options: { argument: ['a', 'a', 'A', 'b', 'c'] },
    make: (F, at, { argument }) => at.around.memoized?.(argument) ?? F.resolve('not memoized'),
  },
  put: { parts: 0, options: { done: EFFECT }, make: put },
  offer: { parts: 0, options: { done: EFFECT }, make: offer },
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
