import { EFFECT } from './effects.js';

/** After this many the channel is closed, or a job that feeds its own source would never end. */
const MOST_PUTS = 8;

function limited(F, at, { watched }) {
  const { world } = at;
  const counted = F.lazy(() => {
    world.ledger.check(++world.slotsInUse <= world.scenario.slots, 'the limiter let too many run');
    return F.ensure(() => void world.slotsInUse--)(F.lazy(at.running('entered', 0)));
  });
  world.limit ??= F.limiter(world.scenario.slots);
  return world.limit(watched ? counted : at.part(0));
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
  limiter: { parts: 1, options: { watched: [false, true], entered: EFFECT }, make: limited },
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
    make: (F, at, { which }) => at.caches[which] ?? at.caches[0] ?? F.resolve('no cache'),
  },
  result: {
    parts: 0,
    options: { run: [0, 0, 1] },
    make: (F, at, { run }) => F.lazy(() => at.world.runs[run]?.result ?? F.resolve('no execution')),
  },
};
