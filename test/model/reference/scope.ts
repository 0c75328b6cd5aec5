// A scope is a list of finalizers, which grows while its body runs.
import { Group } from './group.js';
import { bodyOf, finalize, sealed } from './resource.js';
import { met } from './schedule.js';
import { attemptP, lazy, never, resolve } from './sequence.js';
import { Result } from './shared.js';
import { cancel, crashed, Model, operator, rejected, resolved, run, stateOf, Task } from './task.js';
import { failure } from './time.js';

export const DISPOSE = Symbol.dispose ?? Symbol.for('Symbol.dispose');
export const ASYNC_DISPOSE = Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

const dispose = (resource) =>
  resource?.[ASYNC_DISPOSE] ? attemptP(() => resource[ASYNC_DISPOSE]()) : void resource?.[DISPOSE]();

function expectOpen({ isOpen }) {
  if (isOpen) return;
  met.add('a scope that is used after its end');
  throw new Error('The scope had ended.');
}

const acquiring = operator(function* (task, lifetime, acquire, release) {
  expectOpen(lifetime);
  const arrived = new Result();
  let late;
  // If the scope ends first, it waits here, and then releases what has arrived.
  lifetime.held.push((state) => arrived.future.chain(() => asCleanup(late?.(state))));
  const outcome = yield* run(sealed(acquire), task);
  arrived.settle(resolved());
  if (outcome.tag !== 'Resolved') return outcome;
  const finalizer = (state) => release(outcome.value, state);
  if (lifetime.isOpen) {
    lifetime.held.push(finalizer);
  } else {
    met.add('a resource that arrives after the end of its scope');
    late = finalizer;
  }
  return outcome;
});

const asCleanup = (returned) => (returned instanceof Model ? returned : resolve());

function spawn(lifetime, future) {
  expectOpen(lifetime);
  const over = new Result();
  const result = new Result();
  const child = new Task(future, (outcome) => {
    execution.state = stateOf(outcome);
    result.settle(outcome.tag === 'Canceled' ? rejected(failure('CancelError')) : outcome);
    const ending = outcome.tag === 'Rejected' ? crashed(outcome.value) : outcome;
    const hasFailed = ending.tag === 'Crashed';
    // While the scope is ending, the child's own finalizer brings the crash.
    over.settle(hasFailed && !lifetime.isOpen ? ending : resolved());
    if (hasFailed && lifetime.isOpen) lifetime.group.decide(ending);
  });
  const execution = { state: { tag: 'Pending' }, result: result.future, cancel: () => cancel([child]) };
  lifetime.held.push(() => lazy(() => (cancel([child]), over.future)));
  child.wake();
  return resolve(execution);
}

export const scoped = operator(function* (task, body) {
  const lifetime = { isOpen: true, held: [], group: new Group(task) };
  const scope = {
    acquire: (acquire, release = dispose) => acquiring(lifetime, acquire, release),
    spawn: (future) => lazy(() => spawn(lifetime, future)),
  };
  lifetime.group.start(bodyOf(body, scope), (outcome) => outcome);
  let outcome = yield* lifetime.group.join(() => never);
  lifetime.isOpen = false;
  while (lifetime.held.length) outcome = yield* finalize(outcome, lifetime.held.pop(), task);
  return outcome;
});
