// Finalizers, and generators, whose `finally` blocks are finalizers too.
import { bichain, lazy, resolve } from './sequence.js';
import { crashed, ended, Future, launch, Model, operator, resolved, run, stateOf, unlessCrashed } from './task.js';

function* masked(task, future) {
  const outer = task.mask;
  task.mask = 'sealed';
  const outcome = yield* run(future, task);
  task.mask = outer;
  return outcome;
}

export const sealed = operator(masked);

export const rejectionIsCrash = bichain((reason) => ended(crashed(reason)))(resolve);

/** Runs the finalizer after `outcome`. It cannot be canceled, and only its failure changes the outcome. */
export function* finalize(outcome, finalizer, task) {
  const seen = task.overruled(outcome);
  const cleanup = lazy(() => {
    const future = finalizer(stateOf(seen));
    return future instanceof Model ? future : resolve();
  });
  const cleaned = yield* masked(task, rejectionIsCrash(cleanup));
  return cleaned.tag !== 'Crashed' && outcome.tag === 'Resolved' ? outcome : unlessCrashed(seen, cleaned);
}

/** Starts cleanup that no run waits for. Its failure has no one left to tell. */
export function unattended(cleanup) {
  launch(rejectionIsCrash(cleanup), (outcome) => {
    if (outcome.tag !== 'Crashed') return;
    queueMicrotask(() => {
      throw stateOf(outcome).exception;
    });
  });
}

const ensuring = operator(function* (task, source, finalizer) {
  return yield* finalize(yield* run(source, task), finalizer, task);
});

export const ensure = (finalizer) => (source) => ensuring(source, finalizer);

const holding = operator(function* (task, acquire, release, use) {
  const acquired = yield* run(acquire, task);
  if (acquired.tag !== 'Resolved') return acquired;
  const using = lazy(() => use(acquired.value));
  return yield* finalize(yield* run(using, task), (state) => release(acquired.value, state), task);
});

export const bracket = (acquire) => (release) => (use) => holding(sealed(acquire), release, use);
export const hook = (acquire) => (release) => (use) => holding(acquire, (resource) => release(resource), use);

/** Feeds the generator from `step` on. A yielded Future that does not resolve ends it through its `finally` blocks. */
function* feed(generator, step, task) {
  while (!step.done) {
    const outcome = task.overruled(yield* run(step.value, task));
    if (outcome.tag !== 'Resolved') return yield* finalize(outcome, () => closing(generator), task);
    step = generator.next(outcome.value);
  }
  return resolved(step.value);
}

const closing = (generator) =>
  new Model((task) => {
    const strict = (step) => (step.done ? step : { value: rejectionIsCrash(step.value) });
    const rest = { next: (value) => strict(generator.next(value)), return: () => generator.return() };
    return feed(rest, strict(generator.return()), task);
  });

export const go = (generate) =>
  new Model((task) => {
    const generator = generate();
    return feed(generator, generator.next(), task);
  });

/** Runs a body, which returns a Future or is a generator function. */
export const bodyOf = (body, given) =>
  lazy(() => {
    const returned = body(given);
    return returned instanceof Model ? returned : go(() => returned);
  });

export const routine = (generate) =>
  function (...args) {
    return go(() => generate.apply(this, args));
  };

export const once = (name) => (emitter) =>
  lazy(() => {
    let listener;
    const event = Future((_, succeed) => void emitter.on(name, (listener = succeed)));
    return ensure(() => void emitter.off(name, listener))(event);
  });
