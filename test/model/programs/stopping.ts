// `uncancelable` with a body, and `graceful`. A `cancelable` or a `stopping` may be anywhere, and uses the one above it.
import { EFFECT } from './effects.js';
import { GENERATOR, generator } from './resources.js';

/** An operator that gives its body something, which the parts find under `name`. */
const withBody = (name, options, operatorOf) => ({
  parts: GENERATOR.parts,
  options: { ...options, ...GENERATOR.options, isGenerator: [false, true], body: EFFECT },
  make: (F, at, chosen) =>
    operatorOf(
      F,
      chosen,
      at,
    )((given) => {
      at.call('body');
      const inside = at.moved({ [name]: given });
      return chosen.isGenerator ? generator(inside) : F.and(inside.part(1))(inside.part(0));
    }),
});

export const STOPPING = {
  region: withBody('cancelable', {}, (F) => F.uncancelable),
  graceful: withBody('stopping', { ms: [2, 0, 1, 200] }, (F, { ms }) => F.graceful(ms)),
  cancelable: { parts: 1, options: {}, make: (_, at) => at.around.cancelable?.(at.part(0)) ?? at.part(0) },
  stopping: { parts: 0, options: {}, make: (F, at) => at.around.stopping ?? F.resolve('not graceful') },
};
