// Many at once. It all comes down to `pool`.
import { Group } from './group.js';
import { finalize } from './resource.js';
import { alt as orElse, ap as apInTurn, lazy, never, reject, resolve } from './sequence.js';
import { passOver } from './source.js';
import { CANCELED, catching, crashed, Model, operator, resolved, run, stateOf } from './task.js';

const AGAIN = {};

/** A pull is a child of the group, so it takes a slot and is canceled with the rest. */
function* pulled(group, pull) {
  let step;
  group.start(pull, (outcome) => (outcome.tag === 'Resolved' ? void (step = outcome.value ?? AGAIN) : outcome));
  return (yield* group.until(() => step)) ? step : undefined;
}

/** Runs `job(item)` for each item. `judge(outcome, index)` may give the answer; if it never does, `otherwise()` does. */
const pool = operator(function* (task, items, limit, job, judge, otherwise) {
  const group = new Group(task);
  let pass;
  let isFinished = false;
  try {
    for (let index = 0; yield* group.vacancy(limit);) {
      pass ??= passOver(items);
      if (!group.open) break;
      const read = pass.read(group);
      const step = read instanceof Model ? yield* pulled(group, read) : read;
      if (step === AGAIN) continue;
      isFinished = !!step?.done;
      if (!step || isFinished) break;
      const position = index++;
      if (group.open) step.offer?.accept(group);
      group.start(
        lazy(() => job(step.value, position)),
        (outcome) => judge(outcome, position),
      );
    }
  } catch (thrown) {
    group.decide(crashed(thrown), task);
  }
  const outcome = yield* group.join(otherwise);
  return isFinished ? outcome : yield* finalize(outcome, () => pass?.close(), task);
});

/** `pool` with one slot, and no child: the jobs are the task's own steps. */
const inTurn = operator(function* (task, items, _limit, job, judge, otherwise) {
  const pass = passOver(items);
  let isFinished = false;
  let isAway = false;
  /** Going back to the loop's context is a rest. After a job that has failed, it is the finalizer's first step. */
  function comeBack() {
    if (isAway) task.rest();
    isAway = false;
  }
  function* turns() {
    for (let index = 0; !task.interrupted;) {
      const read = pass.read(task);
      const got = read instanceof Model ? task.overruled(yield* run(read, task)) : resolved(read);
      if (got.tag !== 'Resolved') return got;
      const step = got.value;
      isFinished = !!step?.done;
      if (!step || task.interrupted) continue;
      if (isFinished) return yield* run(otherwise(), task);
      step.offer?.accept(task);
      task.hasComputed = false;
      const outcome = task.overruled(yield* run(job(step.value, index), task));
      isAway = task.hasComputed;
      const answer = ['Resolved', 'Rejected'].includes(outcome.tag) ? judge(outcome, index++) : outcome;
      if (answer) return answer;
      comeBack();
    }
    return CANCELED;
  }
  // Not through `run`, as items that have been opened are closed even if the opening has canceled the run.
  const outcome = yield* catching(turns());
  return yield* finalize(outcome, () => (comeBack(), isFinished ? undefined : pass.close()), task);
});

const poolFor = (limit) => (limit === 1 ? inTurn : pool);

const itself = (value) => value;
const isList = (group) => !!group[Symbol.iterator];
const membersOf = (group) => (isList(group) ? group : Object.values(group));
const keyOf = (group, index) => (isList(group) ? index : Object.keys(group)[index]);
const shaped = (group, results) =>
  isList(group) ? results : Object.fromEntries(results.map((result, index) => [keyOf(group, index), result]));

/** Keeps the outcomes in input order, unless one has the tag `stopAt`. */
const gather = (items, limit, job, stopAt, finish, runner = pool) =>
  lazy(() => {
    const kept = [];
    const judge = (outcome, index) => (outcome.tag === stopAt ? outcome : void (kept[index] = outcome));
    return runner(items, limit, job, judge, () => finish(kept));
  });

const valuesOf = (outcomes) => outcomes.map((outcome) => outcome.value);

export const all = (group, { concurrency = Infinity } = {}) =>
  gather(membersOf(group), concurrency, itself, 'Rejected', (kept) => resolve(shaped(group, valuesOf(kept))));
export const allSettled = (group, { concurrency = Infinity } = {}) =>
  gather(membersOf(group), concurrency, itself, undefined, (kept) => resolve(shaped(group, kept.map(stateOf))));
export const any = (group) =>
  gather(membersOf(group), Infinity, itself, 'Resolved', (kept) => reject(shaped(group, valuesOf(kept))));
export const parallel = (concurrency) => (futures) => all(futures, { concurrency });

const first = (group, judge) => pool(membersOf(group), Infinity, itself, judge, () => never);
export const raceAll = (group) => first(group, itself);
export const select = (group) =>
  first(group, (outcome, index) =>
    outcome.tag === 'Resolved' ? resolved({ key: keyOf(group, index), value: outcome.value }) : outcome,
  );

export const traverse =
  (f, { concurrency = 1 } = {}) =>
  (items) =>
    gather(
      items,
      concurrency,
      (item) => f(item),
      'Rejected',
      (kept) => resolve(valuesOf(kept)),
      poolFor(concurrency),
    );
/** `job` is also given the item's position. */
export const drained = (items, limit, job) => gather(items, limit, job, 'Rejected', () => resolve(), poolFor(limit));
export const forEach =
  (f, { concurrency = 1 } = {}) =>
  (items) =>
    drained(items, concurrency, (item) => f(item));
export const reduce = (f) => (initial) => (items) =>
  lazy(() => {
    let sum = initial;
    const judge = (outcome) => (outcome.tag === 'Resolved' ? void (sum = outcome.value) : outcome);
    const job = (item) => f(sum, item);
    return inTurn(items, 1, job, judge, () => resolve(sum));
  });

export const race = (b) => (a) => raceAll([a, b]);
export const both = (b) => (a) => gather([a, b], 2, itself, 'Rejected', (kept) => resolve(valuesOf(kept).reverse()));
export const pap = (argument) => (functions) => both(argument)(functions).map(([value, f]) => f(value));

export const Par = (sequential) => ({ sequential });
export const seq = (par) => par.sequential;
export const ap = (b) => (a) => (a.sequential ? Par(pap(seq(b))(seq(a))) : apInTurn(b)(a));
export const alt = (b) => (a) => (a.sequential ? Par(race(seq(b))(seq(a))) : orElse(b)(a));
