import { inspect, stripVTControlCharacters } from 'node:util';
import Default, { after, Future, isFuture, isNever, never, reject, Rejected, resolve, Resolved } from '../src/index.js';
import { startScript } from './support/process.js';
import { ignore, journal, manual, refused, useVirtualTime } from './support/probes.js';
import { stateAtEnd, stateNow, watch } from './support/run.js';

const double = (n) => n * 2;
const negate = (n) => -n;

useVirtualTime();

describe('the constructor', () => {
  test('is the default export, and works with or without new', () => {
    expect(Default).toBe(Future);
    expect(stateNow(Future((_, yes) => yes(1)))).toEqual(Resolved(1));
    expect(stateNow(new Future((no) => no(1)))).toEqual(Rejected(1));
  });

  test('is the constructor of every Future', () => {
    for (const future of [new Future(ignore), resolve(1), never, after(1)(1).map(double)]) {
      expect([future instanceof Future, future.constructor]).toEqual([true, Future]);
    }
    expect(Future.name).toBe('Future');
  });

  test.each([[undefined], [null], [7], ['text'], [{}]])('ignores a returned %p', (returned) => {
    const run = watch(Future(() => returned));
    run.cancel();
    expect(run.state.tag).toBe('Canceled');
  });

  test('takes a second argument as the cancel function, when the computation returns none', () => {
    const { log } = journal();
    const cleanup = () => log.push('cleanup');
    watch(Future(ignore, cleanup)).cancel();
    watch(Future(() => () => log.push('returned'), cleanup)).cancel();
    watch(Future((_, yes) => yes(1), cleanup)).cancel();
    expect(log).toEqual(['cleanup', 'returned']);
  });

  test('can be given to Array#map, which passes an index', () => {
    const run = watch([ignore].map(Future)[0]);
    run.cancel();
    expect(run.state.tag).toBe('Canceled');
  });

  test('has statics that work detached', () => {
    const { of, rejected, empty, 'fantasy-land/of': lawfulOf } = Future;
    expect([of(1), rejected(2), lawfulOf(3)].map(stateNow)).toEqual([Resolved(1), Rejected(2), Resolved(3)]);
    expect(isNever(empty())).toBe(true);
  });
});

describe('chainRec', () => {
  const { 'fantasy-land/chainRec': chainRec } = Future;

  test('loops across waits until done', async () => {
    const loop = chainRec((next, done, n) => after(1)(n < 3 ? next(n + 1) : done(`did ${n}`)), 0);
    expect(await stateAtEnd(loop)).toEqual(Resolved('did 3'));
  });

  test('stops at a rejection', () => {
    expect(stateNow(chainRec((next, _, n) => (n < 3 ? resolve(next(n + 1)) : reject(n)), 0))).toEqual(Rejected(3));
  });

  test('crashes on a step that gives neither next nor done', () => {
    expect(stateNow(chainRec(() => resolve(7), 0))).toEqual(refused(/chainRec.*7/));
    expect(stateNow(chainRec(() => resolve(null), 0))).toEqual(refused(/chainRec.*null/));
  });
});

describe('the methods', () => {
  const rejectDouble = (n) => reject(n * 2);
  const resolveDouble = (n) => resolve(n * 2);

  test.each([
    ['map', [double], Resolved(6), Rejected(3)],
    ['fantasy-land/map', [double], Resolved(6), Rejected(3)],
    ['chain', [rejectDouble], Rejected(6), Rejected(3)],
    ['fantasy-land/chain', [rejectDouble], Rejected(6), Rejected(3)],
    ['bimap', [negate, double], Resolved(6), Rejected(-3)],
    ['fantasy-land/bimap', [negate, double], Resolved(6), Rejected(-3)],
    ['mapRej', [double], Resolved(3), Rejected(6)],
    ['rejectedMap', [double], Resolved(3), Rejected(6)],
    ['chainRej', [resolveDouble], Resolved(3), Resolved(6)],
    ['orElse', [resolveDouble], Resolved(3), Resolved(6)],
    ['swap', [], Rejected(3), Resolved(3)],
    ['fold', [negate, double], Resolved(6), Resolved(-3)],
    ['cata', [{ Rejected: negate, Resolved: double }], Resolved(6), Resolved(-3)],
    ['fantasy-land/alt', [resolve(9)], Resolved(3), Resolved(9)],
    ['fantasy-land/ap', [resolve(double)], Resolved(6), Rejected(3)],
  ])('%s gives the right state for a value and for a reason', (name, args, onValue, onReason) => {
    expect([resolve(3), reject(3)].map((future) => stateNow(future[name](...args)))).toEqual([onValue, onReason]);
  });

  test('leave their receiver as it was', () => {
    const three = resolve(3).map(negate);
    expect([three.map(double), three.swap(), three].map(stateNow)).toEqual([Resolved(-6), Rejected(-3), Resolved(-3)]);
  });

  test.each([
    ['ap', (functions, argument) => functions.ap(argument)],
    ['fantasy-land/ap', (functions, argument) => argument['fantasy-land/ap'](functions)],
  ])('%s runs the function side to its end, and only then the value side', (_, apply) => {
    const [functions, argument] = [manual(), manual()];
    const run = watch(apply(functions.future, argument.future));
    expect([functions.starts, argument.starts]).toEqual([1, 0]);
    functions.resolve(double);
    argument.resolve(4);
    expect(run.state).toEqual(Resolved(8));
    expect([stateNow(apply(reject(1), argument.future)), argument.starts]).toEqual([Rejected(1), 1]);
    expect(stateNow(apply(resolve(7), resolve(1)))).toEqual(refused(/ap.*7/));
  });

  test('concat is a race', async () => {
    expect(await stateAtEnd(after(9)('slow').concat(after(1)('quick')))).toEqual(Resolved('quick'));
  });

  test('pipe applies its functions left to right, and may leave Futures behind', () => {
    const three = resolve(3);
    expect(three.pipe()).toBe(three);
    expect(
      three.pipe(
        stateNow,
        ({ value }) => value,
        double,
        (...args) => args,
      ),
    ).toEqual([6]);
  });
});

describe('identity', () => {
  const future = resolve(1).swap();

  test('is on the prototype, with no toStringTag', () => {
    expect(Future.prototype['@@type']).toBe('lawful-future/Future@1');
    expect(Object.hasOwn(Future.prototype, '@@show')).toBe(true);
    expect(Symbol.toStringTag in future).toBe(false);
    expect([future, Future.prototype].map(isFuture)).toEqual([true, false]);
  });

  test('prints the same by toString, @@show and console.log', () => {
    expect([String(future), future['@@show'](), inspect(future)]).toEqual(Array(3).fill('swap (resolve (1))'));
  });
});

describe('a Future that is looked at', () => {
  test('in a failed toEqual is named Future, and shows the step and the value that differ', () => {
    const messageOf = (actual, expected) => {
      try {
        expect(actual).toEqual(expected);
      } catch (failure) {
        return stripVTControlCharacters(failure.message);
      }
    };
    expect(messageOf({ order: resolve('tea') }, { order: 1 })).toMatch(/"order": Future \{/);
    expect(messageOf(resolve('tea'), reject('coffee'))).toMatch(/-.*"coffee"[^]*\+.*"tea"[^]*reject[^]*resolve/);
  });

  test('in a debugger is named Future, and its fields and the frames of a run have whole names', async () => {
    const { stdout, stderr } = await startScript(`
      import { Session } from 'node:inspector/promises';
      import { resolve } from 'lawful-future';
      globalThis.order = resolve('tea').map(() => new Error().stack);
      const session = new Session();
      session.connect();
      const { result } = await session.post('Runtime.evaluate', { expression: 'order', generatePreview: true });
      const fields = result.preview.properties.map(({ name, value }) => name + ': ' + value);
      order.fork(console.error, (stack) => console.log(JSON.stringify({ name: result.description, fields, stack })));
    `).exited;
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({
      name: 'Future',
      fields: ['op: Object', 'argument: ', 'inner: Future'],
      stack: expect.stringMatching(/at Fiber\.run /),
    });
  });
});
