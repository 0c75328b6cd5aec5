// One thing after another. It all comes down to `bichain`.
import { ended, Future, Model, operator, rejected, resolved, run, stateOf } from './task.js';

export const resolve = (value?) => ended(resolved(value));
export const reject = (reason) => ended(rejected(reason));
export const never = Future(() => {});

const sequence = operator(function* (task, source, f, g) {
  const outcome = task.overruled(yield* run(source, task));
  if (outcome.tag === 'Resolved') return yield* run(g(outcome.value), task);
  if (outcome.tag === 'Rejected') return yield* run(f(outcome.value), task);
  return outcome;
});

export const bichain = (f) => (g) => (source) => sequence(source, f, g);
export const chain = bichain(reject);
export const chainRej = (f) => bichain(f)(resolve);
export const flattened = chain((future) => future);
export const lazy = (make) => chain(() => make())(resolve());
export const bimap = (f) => (g) => bichain((reason) => reject(f(reason)))((value) => resolve(g(value)));
export const coalesce = (f) => (g) => bichain((reason) => resolve(f(reason)))((value) => resolve(g(value)));
export const map = (f) => chain((value) => resolve(f(value)));
export const mapRej = (f) => chainRej((reason) => reject(f(reason)));
export const swap = bichain(resolve)(reject);
export const and = (next) => chain(() => next);
export const alt = (fallback) => chainRej(() => fallback);
export const ap = (argument) => chain((f) => map(f)(argument));

const recovering = operator(function* (task, source, f) {
  const outcome = yield* run(source, task);
  return outcome.tag === 'Crashed' && !task.interrupted ? yield* run(f(stateOf(outcome).exception), task) : outcome;
});

export const chainCrash = (f) => (source) => recovering(source, f);

const keeping = (settle, f) => (value) => {
  const step = f(value);
  return step instanceof Model ? and(settle(value))(step) : settle(value);
};
export const tap = (f) => chain(keeping(resolve, f));
export const tapRej = (f) => chainRej(keeping(reject, f));
export const lastly = (step) => bichain(keeping(reject, () => step))(keeping(resolve, () => step));

const reasoned = (make) => (f, toReason) => (toReason ? mapRej(toReason)(make(f)) : make(f));

export const attempt = reasoned((f) =>
  lazy(() => {
    try {
      return resolve(f());
    } catch (thrown) {
      return reject(thrown);
    }
  }),
);
export const encase = (f) => (value) => attempt(() => f(value));
export const node = (f) => Future((fail, succeed) => void f((error, value) => (error ? fail(error) : succeed(value))));
export const runOn = (executor) => (future) => and(future)(Future((_, resume) => void executor(() => resume())));

export const attemptP = reasoned((f) => Future((fail, succeed) => void f().then(succeed, fail)));
export const encaseP = (f) => (value) => attemptP(() => f(value));

const method = (operator) =>
  function (argument) {
    return operator(argument)(this);
  };
Object.assign(Model.prototype, {
  map: method(map),
  chain: method(chain),
  ap: method(ap),
  mapRej: method(mapRej),
  chainRej: method(chainRej),
});
