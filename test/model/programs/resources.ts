import { EFFECT } from './effects.js';

// A watched entry adds steps of its own, to tell the ledger just when a resource exists and when its release is over.
// An unwatched one leaves the operator bare, so that those steps hide nothing.
const WATCHED = [false, true];

/** The body of a finalizer. It runs the part at `index`, if there is one, and then closes what was held. */
function release(F, at, { watched }, close, index, args) {
  let cleanup;
  try {
    at.call('release', ...args);
    cleanup = at.parts(index)[0];
  } finally {
    if (!watched || !cleanup) close();
  }
  if (!watched || !cleanup) return cleanup;
  return F.ensure((state) => {
    if (state.tag === 'Rejected') at.world.ledger.raise(state.reason);
    at.world.ledger.check(state.tag !== 'Canceled', 'a finalizer was canceled');
    close();
  })(cleanup);
}

const resource = (name) => ({
  parts: 3,
  options: { watched: WATCHED, acquired: EFFECT, use: EFFECT, release: EFFECT },
  make: (F, at, options) =>
    F.lazy(() => {
      let close;
      const held = () => (close ??= at.hold('resource'));
      const acquired = (value) => (at.call('acquired', value), held(), value);
      const acquire = options.watched ? at.part(0).map(acquired) : at.part(0);
      const use = (...args) => (held(), at.running('use', 1)(...args));
      return F[name](acquire)((...args) => release(F, at, options, held(), 2, args))(use);
    }),
});

function* generator(at) {
  const close = at.hold('generator');
  const [first, second, inner, outer] = at.parts();
  // The language drops an error in flight when a `finally` block is cut short, and the package never sees it. So a
  // generator that has thrown neither yields nor throws again.
  let threw = false;
  try {
    try {
      at.call('first');
      at.call('second', yield* first);
      return at.call('last', yield second);
    } catch (thrown) {
      threw = true;
      throw thrown;
    } finally {
      if (inner && !threw) at.call('resumed', yield* inner);
    }
  } catch (thrown) {
    threw = true;
    at.world.log('go catches');
    throw thrown;
  } finally {
    try {
      if (outer && !threw) yield* outer;
    } finally {
      close();
      if (!threw) at.call('finally');
    }
  }
}

export const RESOURCES = {
  hook: resource('hook'),
  bracket: resource('bracket'),
  ensure: {
    parts: [1, 2],
    options: { watched: WATCHED, release: EFFECT },
    make(F, at, options) {
      let close;
      const reached = () => ((close = at.hold('finalizer')), at.part(0));
      const finalizer = (state) => release(F, at, options, close ?? (() => {}), 1, [state]);
      return F.ensure(finalizer)(options.watched ? F.lazy(reached) : at.part(0));
    },
  },
  uncancelable: { parts: 1, options: {}, make: (F, at) => F.uncancelable(at.part(0)) },
  go: {
    parts: [2, 4],
    options: { first: EFFECT, second: EFFECT, last: EFFECT, resumed: EFFECT, finally: EFFECT },
    make: (F, at) => F.go(() => generator(at)),
  },
};
