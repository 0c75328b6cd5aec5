// Many at once. It all comes down to `pool`.
import { Group } from './group.js';
import { finalize } from './resource.js';
import { alt as orElse, ap as apInTurn, lazy, never, reject, resolve } from './sequence.js';
import { CANCELED, catching, crashed, operator, resolved, run, stateOf } from './task.js';

/** One pass over an iterable. An iterator that has ended or thrown is not closed. */
function passOver(items) {
  const iterator = items[Symbol.iterator]();
  let isOpen = true;
  return {
    next() {
      isOpen = false;
      const step = iterator.next();
      isOpen = !step.done;
      return step;
    },
    close: () => void (isOpen && iterator.return?.()),
  };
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
      const step = pass.next();
      isFinished = step.done;
      if (isFinished) break;
      const position = index++;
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
  function* turns() {
    for (let index = 0; !task.interrupted;) {
      const step = pass.next();
      if (task.interrupted) break;
      if (step.done) return yield* run(otherwise(), task);
      const outcome = task.overruled(yield* run(job(step.value, index), task));
      const answer = ['Resolved', 'Rejected'].includes(outcome.tag) ? judge(outcome, index++) : outcome;
      if (answer) return answer;
    }
    return CANCELED;
  }
  // Not through `run`, as items that have been opened are closed even if the opening has canceled the run.
  const outcome = yield* catching(turns());
  return yield* finalize(outcome, pass.close, task);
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
export const forEach =
  (f, { concurrency = 1 } = {}) =>
  (items) =>
    gather(
      items,
      concurrency,
      (item) => f(item),
      'Rejected',
      () => resolve(),
      poolFor(concurrency),
    );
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
