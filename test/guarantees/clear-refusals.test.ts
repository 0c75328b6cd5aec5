import { inspect } from 'node:util';
import { all, attemptP, ensure, forEach, isFuture, never, promise, resolve, seq, start } from '../../src/index.js';
import { BUG } from './clear-refusals-kinds.js';
import { NAMED, NOT_CURRIED, TABLE } from './clear-refusals-table.js';

/** The names of the functions on `target` and on its prototypes, short of the language's own. */
function functionsOn(target) {
  if (!Object.getPrototypeOf(target) || target === Function.prototype) return [];
  const own = Object.getOwnPropertyNames(target).filter((key) => key !== 'constructor');
  return [...own.filter((key) => typeof target[key] === 'function'), ...functionsOn(Object.getPrototypeOf(target))];
}

function thrownBy(call) {
  try {
    call();
  } catch (thrown) {
    return thrown;
  }
}

/** Checks a refusal. `given` is in the comparison so that a failure shows which value it was about. */
function expectRefusal(actual, name, { value, error, expected, view, pointer = false }) {
  const message = String(actual?.message);
  const named = message.match(/^(?:Invalid value\s+)?(?:fantasy-land\/)?(\w+)/)?.[1];
  expect({
    given: inspect(value),
    message,
    error: actual?.constructor,
    named,
    saysWhatItExpected: expected.test(message.slice(name.length).split(/\bgot\b/)[0]),
    showsTheValue: message.includes(view),
    pointsToAttemptP: message.slice(name.length).includes('attemptP'),
  }).toEqual({
    given: inspect(value),
    message,
    error,
    named: name,
    saysWhatItExpected: true,
    showsTheValue: true,
    pointsToAttemptP: pointer,
  });
}

function asFuture(result) {
  if (isFuture(result)) return result;
  return 'sequential' in result ? seq(result) : forEach(resolve)(result);
}

/** Runs the Future inside a finalizer and beside a job that holds something, and gives its final state. */
async function endOf(future) {
  const released = [];
  const holding = (name) => ensure(() => void released.push(name));
  const execution = start(all([holding('sibling')(never), future]).pipe(holding('outer')));
  await promise(execution.result).catch(() => {});
  expect(released).toEqual(['sibling', 'outer']);
  return execution.state;
}

const atOnce = (future) => future;
const afterAWait = (future) => attemptP(() => Promise.resolve()).chain(() => future);

function describeFunction(ownerOf, key, stages) {
  const name = NAMED[key] ?? key.replace('fantasy-land/', '');

  /** Makes the first `count` applications, with good arguments but for `value` at `place`. */
  function apply(count, source, place, value) {
    const owner = ownerOf(source);
    const first = (...args) => (/Error$/.test(key) ? new owner[key](...args) : owner[key](...args));
    return stages.slice(0, count).reduce((f, kinds, stage) => {
      const isPlace = (index) => stage === place?.stage && index === place.index;
      return f(...kinds.map((kind, index) => (isPlace(index) ? value : kind.good(source))));
    }, first);
  }

  // runMain would end the process: its good runs are tested in child processes.
  if (key !== 'runMain') {
    test(`${key} takes good arguments`, () => {
      expect(() => apply(stages.length, resolve(1))).not.toThrow();
    });
  }

  if (stages.length > 1 && stages[0].length === 1 && !NOT_CURRIED.includes(key)) {
    test(`${key} refuses two curried arguments at once`, () => {
      const value = resolve('leaves');
      const thrown = thrownBy(() => ownerOf()[key](stages[0][0].good(value), value));
      expectRefusal(thrown, name, { value, error: TypeError, expected: /argument/, view: 'leaves' });
    });
  }

  const places = stages.flatMap((kinds, stage) => kinds.map((kind, index) => ({ kind, stage, index })));
  places.forEach((place, position) => {
    const { refused, faulty, free } = place.kind;
    const label = `${key}, argument ${position + 1}`;
    const call = (value) => () => apply(place.stage + 1, resolve(1), place, value);

    if (refused.length) {
      test(`${label}: a wrong value is refused at the call`, () => {
        for (const wrong of refused) expectRefusal(thrownBy(call(wrong.value)), name, wrong);
      });
    }
    if (free.length) {
      test(`${label}: an unusual value is taken`, () => {
        for (const { value } of free) expect(call(value)).not.toThrow();
      });
    }
    if (faulty.length) {
      test(`${label}: a throw or a wrong result is reported, and what had started is released`, async () => {
        for (const fault of faulty) {
          const { value, on = resolve, thrownAs } = fault;
          const build = (timing) => apply(stages.length, timing(on(1)), place, value);
          if (thrownAs === 'thrown') {
            expect(thrownBy(() => build(atOnce))).toBe(BUG);
            continue;
          }
          for (const timing of [atOnce, afterAWait]) {
            const { tag, exception, reason } = await endOf(asFuture(build(timing)));
            expect([inspect(value), tag]).toEqual([inspect(value), thrownAs ?? 'Crashed']);
            if (thrownAs) expect(exception ?? reason).toBe(BUG);
            else expectRefusal(exception, name, fault);
          }
        }
      });
    }
  });
}

describe('Clear refusals', () => {
  describe.each(TABLE)('%s', (_, ownerOf, rows) => {
    test('has a row in the table for each of its functions', () => {
      expect(Object.keys(rows).sort()).toEqual([...new Set(functionsOn(ownerOf(resolve(1))))].sort());
    });

    // A function with no stages refuses every call, which its own tests check.
    for (const [key, stages] of Object.entries(rows)) if (stages) describeFunction(ownerOf, key, stages);
  });

  test('the table has every entry of the package', () => {
    const entries = Object.keys(jest.requireActual('../../package.json').exports)
      .filter((path) => !/\.js(on)?$/.test(path))
      .map((path) => 'lawful-future' + path.slice(1));
    expect(TABLE.map(([name]) => name)).toEqual(expect.arrayContaining(entries));
  });
});
