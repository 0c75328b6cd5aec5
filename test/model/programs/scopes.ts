// `scoped`, and what its scope can do. An `acquire` or a `spawn` may be anywhere in a program. It uses the scope above
// it, or the one that was opened last: that may be another run's, and may have ended.
import { ASYNC_DISPOSE, DISPOSE } from '../reference/scope.js';
import { EFFECT } from './effects.js';
import { GENERATOR, generator, release } from './resources.js';
import { keepingReasons, onRejection, WATCHED } from './watched.js';

function open(at, scope) {
  at.call('body');
  at.world.lastLifetime = { scope, around: at.around };
  return { lifetime: at.world.lastLifetime };
}

const inScope = (parts, options, make) => ({
  parts,
  options: { scope: ['above', 'above', 'above', 'last'], watched: WATCHED, ...options },
  make: (F, at, chosen) =>
    F.lazy(() => {
      const lifetime = (chosen.scope === 'above' && at.around.lifetime) || at.world.lastLifetime;
      return lifetime ? make(F, at, chosen, lifetime) : at.part(0);
    }),
});

/**
 * The place for what is handed to a scope. It sees no shared work that the scope itself does not see. Otherwise a
 * cache's source could own one of its own waiters, and would rightly go on when every run has left.
 */
const ownedBy = (owner, at) =>
  at.moved({
    scope: owner.scope,
    caches: at.around.caches.slice(0, owner.caches.length),
    memoized: owner.memoized && at.around.memoized,
  });

function acquire(F, at, options, { scope, around }) {
  const { watched, by } = options;
  const home = ownedBy(around, at).moved({ store: around.store });
  let close;
  const held = () => (close ??= home.hold('resource'));
  const dispose = () => (held()(), home.call('release'));
  const resources = {
    function: (value) => value,
    dispose: () => ({ [DISPOSE]: dispose }),
    asyncDispose: () => ({ [ASYNC_DISPOSE]: () => home.promising(1, dispose) }),
  };
  const acquired = (value) => (at.call('acquired', value), held(), value);
  const resource = (watched ? at.part(0).map(acquired) : at.part(0)).map(resources[by]);
  const releasing = by === 'function' ? (...args) => release(F, home, options, held(), 1, args) : undefined;
  return scope.acquire(resource, releasing).map(at.giving('got'));
}

/** The body goes on meanwhile, so the resource often arrives when the scope has ended. */
function acquireInChild(F, at, options, lifetime) {
  const acquiring = acquire(F, ownedBy(lifetime.around, at), options, lifetime);
  return lifetime.scope.spawn(F.chainRej(F.resolve)(acquiring)).map(() => 'spawned');
}

function spawn(F, at, { watched, isHandled, then }, { scope, around }) {
  const { world } = at;
  const home = ownedBy(around, at);
  const work = isHandled ? F.chainRej(F.resolve)(home.part(0)) : home.part(0);
  const child = watched ? onRejection(F, (reason) => world.ledger.raise(reason))(work) : work;
  return scope.spawn(child).chain((execution) => {
    at.call('spawned', execution.state);
    // Mapped, as the model does not follow the cause of a cancel.
    if (then === 'waits') return execution.result.mapRej(() => world.fresh('no'));
    if (then === 'cancels') execution.cancel();
    return F.resolve(execution.state.tag);
  });
}

export const SCOPES = {
  scoped: keepingReasons({
    parts: 1,
    options: { body: EFFECT },
    make: (F, at) => F.scoped((scope) => at.part(0, open(at, scope))),
  }),
  scopedGenerator: {
    parts: GENERATOR.parts,
    options: { ...GENERATOR.options, body: EFFECT },
    make: (F, at) => F.scoped((scope) => generator(at.moved(open(at, scope)))),
  },
  acquire: inScope(
    [1, 2],
    {
      by: ['function', 'function', 'dispose', 'asyncDispose'],
      isInChild: [false, false, true],
      acquired: EFFECT,
      got: EFFECT,
      release: EFFECT,
    },
    (F, at, options, lifetime) => (options.isInChild ? acquireInChild : acquire)(F, at, options, lifetime),
  ),
  spawn: inScope(
    1,
    { isHandled: [true, false], then: ['goes on', 'goes on', 'waits', 'cancels'], spawned: EFFECT },
    spawn,
  ),
};
