// The bodies of `produce` and `generate`.
import { expectEmitMayEnd, expectNoneAhead, expectNoneInUse } from '../checks/generate.js';
import { give, offer } from '../harness/items.js';
import { CLEANUP, COUNT, ENDS, PACE } from './options.js';

function emitEnded(site, item, tag) {
  const [token] = item.tokens;
  token.emitEnding = tag;
  if (tag === 'Resolved') give(item);
  if (site.plan.op.startsWith('generate')) expectEmitMayEnd(token, tag);
  site.call(`its emit of ${item.text} is ${tag}`);
}

/** The form in which a finalizer sees exactly how the `emit` ended. */
const watched = (F, site, emit, item) =>
  F.uncancelable((cancelable) => cancelable(emit(offer(item))).pipe(F.ensure(({ tag }) => emitEnded(site, item, tag))));

/** An `emit` that a rival may beat. It is then tried again. */
function raced(F, site, emit, item) {
  const { rival: rivals } = site.world.waiting;
  const [token] = item.tokens;
  const rival = F.Future((_, resolve) => {
    const win = () => (rivals.delete(win), token.withdrawals++, resolve('lost'));
    rivals.add(win);
    return () => rivals.delete(win);
  });
  return F.race(watched(F, site, emit, item))(rival).chain((result) =>
    result === 'lost' && !token.isGiven ? raced(F, site, emit, item) : F.resolve(),
  );
}

const making = (site, item) =>
  site.world.F.lazy(() => {
    if (site.plan.op === 'generate') {
      // Jobs clean up before the items are closed, and meanwhile a body goes on with an item that was asked for.
      const isBesideJobs = site.world.isCanceled && site.world.isReaderBusy && site.path.at(-1).comesBackEarly;
      if (!isBesideJobs) site.expectAskedFor('an item was made', { isBody: true });
      expectNoneAhead(site);
    }
    return site.world.pause(site.options.pace).chain(() => site.attempt(`makes ${item.text}`));
  });

const inTurn = (send) => (F, site, emit, items) =>
  F.go(function* () {
    for (const item of items) {
      yield* making(site, item);
      yield* send(F, site, emit, item);
    }
  });

/** The ways to emit all the items. */
const STYLES = {
  plain: inTurn((F, site, emit, item) => emit(offer(item)).map(() => emitEnded(site, item, 'Resolved'))),
  watched: inTurn(watched),
  raced: inTurn(raced),
  children: (F, site, emit, items) => F.all(items.map((item) => watched(F, site, emit, item))),
  // Each job that it takes is acknowledged or given back, which closes it.
  worker: (F, site, emit, items) =>
    F.go(function* () {
      for (const item of items)
        yield* F.uncancelable(function* (cancelable) {
          yield* cancelable(making(site, item));
          const close = site.open('a job that was taken');
          const settle = ({ tag }) => {
            const answer = site.world.pause(site.options.cleanup).map(close);
            return answer.pipe(F.ensure(() => emitEnded(site, item, tag)));
          };
          yield* emit(offer(item)).pipe(F.ensure(settle));
        });
    }),
};

function ending(F, site, { pace, ends }) {
  site.isIdle = ends === 'idles';
  return site.world
    .pause(site.isIdle ? 'never' : pace)
    .chain(() => (ends === 'fails' ? F.reject(site.rejection({ isPlanned: true })) : site.attempt('ends')));
}

/** A Source by `produce` or `generate`, whose body holds a resource around `work(emit)`. */
export function withBody(F, site, name, work) {
  return F[name]((emit) => {
    site.expectWanted('a body was started', { isBody: true });
    site.call('starts');
    const release = (close) => {
      site.isIdle = false;
      if (name === 'generate') expectNoneInUse(site);
      return site.finalizer(close);
    };
    const noteCancel = ({ tag }) => void (tag === 'Canceled' && site.leave());
    return F.bracket(F.lazy(() => F.resolve(site.open('a body'))))(release)(() =>
      work(emit).pipe(F.ensure(noteCancel)),
    );
  });
}

const body = (name) => ({
  inputs: 0,
  needs: name,
  options: { count: COUNT, pace: PACE, ends: ENDS, style: Object.keys(STYLES), ...CLEANUP },
  make(F, site, options) {
    const items = site.items(options.count);
    return withBody(F, site, name, (emit) =>
      STYLES[options.style](F, site, emit, items).chain(() => ending(F, site, options)),
    );
  },
});

export const BODIES = { produce: body('produce'), generate: body('generate') };
export { watched as watchedEmit };
