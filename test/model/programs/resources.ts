import { ABORTABLE } from './abortable.js';
import { EFFECT } from './effects.js';
import { keepingReasons, noting } from './watched.js';

/** The body of a finalizer. It runs the part at `index`, if there is one, and then closes what was held. */
export function release(F, at, { watched }, close, index, args, told = args[1]) {
  const { ledger } = at.world;
  // Cleanup that fails must not hide the reason that it was told of.
  const onFailure = () => told?.tag === 'Rejected' && ledger.raise(told.reason);
  let cleanup;
  try {
    noting(() => at.call('release', ...args), onFailure);
    cleanup = at.parts(index)[0];
  } finally {
    if (!watched || !cleanup) close();
  }
  if (!watched || !cleanup) return cleanup;
  return F.ensure((state) => {
    if (state.tag === 'Rejected') ledger.raise(state.reason);
    if (state.tag !== 'Resolved') onFailure();
    // Only an `emit` that no one is left to read may do that.
    ledger.check(state.tag !== 'Canceled' || at.around.emit, 'a finalizer was canceled');
    close();
  })(cleanup);
}

const resource = (name) => ({
  parts: 3,
  options: { acquired: EFFECT, use: EFFECT, release: EFFECT },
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

export function* generator(at) {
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

export const GENERATOR = {
  parts: [2, 4],
  options: { first: EFFECT, second: EFFECT, last: EFFECT, resumed: EFFECT, finally: EFFECT },
};

export const RESOURCES = {
  hook: keepingReasons(resource('hook')),
  bracket: keepingReasons(resource('bracket')),
  ensure: keepingReasons({
    parts: [1, 2],
    options: { release: EFFECT },
    make(F, at, options) {
      let close;
      const reached = () => ((close = at.hold('finalizer')), at.part(0));
      const finalizer = (state) => release(F, at, options, close ?? (() => {}), 1, [state], state);
      return F.ensure(finalizer)(options.watched ? F.lazy(reached) : at.part(0));
    },
  }),
  uncancelable: { parts: 1, options: {}, make: (F, at) => F.uncancelable(at.part(0)) },
  go: keepingReasons({ ...GENERATOR, make: (F, at) => F.go(() => generator(at)) }),
  routine: keepingReasons({ ...GENERATOR, make: (F, at) => F.routine(generator)(at) }),
  abortableWithOptions: ABORTABLE,
};
