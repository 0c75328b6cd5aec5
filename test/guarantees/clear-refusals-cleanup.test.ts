import * as api from '../../src/index.js';
import { stateAtEnd, stateNow } from '../support/run.js';

const { all, allSettled, any, ap, alt, ensure, go, limiter, never, Par, reject, resolve, select, sleep } = api;

const refusalBy = (name) => ({
  tag: 'Crashed',
  exception: expect.objectContaining({ name: 'TypeError', message: expect.stringMatching(`^${name} .*4217`) }),
});

describe('Clear refusals', () => {
  let log;
  /** Waits forever, and takes time to release. */
  const holder = never.pipe(ensure(() => sleep(10).map(() => log.push('released'))));

  function* badSecondMember() {
    try {
      yield holder;
      yield 4217;
      log.push('pulled again');
    } finally {
      log.push('closed');
    }
  }
  async function* later(items) {
    yield* items;
  }

  beforeEach(() => {
    log = [];
    jest.useFakeTimers();
  });
  afterEach(() => jest.useRealTimers());

  test.each(['all', 'allSettled', 'any', 'raceAll', 'select'])(
    '%s meets a non-Future in an iterable: it releases what had started, then closes the iterator',
    async (name) => {
      expect(await stateAtEnd(api[name](badSecondMember()))).toEqual(refusalBy(name));
      expect(log).toEqual(['released', 'closed']);
    },
  );

  describe.each([
    ['an iterable', badSecondMember],
    ['an async iterable', () => later(badSecondMember())],
  ])('over %s', (_, items) => {
    test.each([
      ['traverse', () => api.traverse((item) => item, { concurrency: 2 })(items())],
      ['forEach', () => api.forEach((item) => item, { concurrency: 2 })(items())],
      ['completions', () => api.forEach(resolve)(api.completions(items()))],
    ])('%s meets a non-Future: it releases what had started, then closes the iterator', async (name, build) => {
      expect(await stateAtEnd(build())).toEqual(refusalBy(name));
      expect(log).toEqual(['released', 'closed']);
    });
  });

  test('reduce closes the iterator when its function returns a non-Future', async () => {
    expect(await stateAtEnd(api.reduce(() => 4217)(0)(badSecondMember()))).toEqual(refusalBy('reduce'));
    expect(log).toEqual(['closed']);
  });

  test.each(['hook', 'bracket'])('%s releases the resource when its use returns a non-Future', async (name) => {
    const using = api[name](resolve('file'))((file) => sleep(10).map(() => log.push(file)));
    expect(await stateAtEnd(using(() => 4217))).toEqual(refusalBy(name));
    expect(log).toEqual(['file']);
  });

  test('a generator that yields a Promise is pointed to attemptP, and runs its finally block', async () => {
    const program = go(function* () {
      try {
        yield Promise.resolve(1);
      } catch {
        log.push('caught');
      } finally {
        yield sleep(10);
        log.push('finally');
      }
    });
    expect((await stateAtEnd(program)).exception.message).toMatch(/^go .*Promise.*attemptP/);
    expect(log).toEqual(['finally']);
  });

  test('pap releases its other side when it is not given a function', async () => {
    expect(await stateAtEnd(api.pap(holder)(api.after(1)(4217)))).toEqual(refusalBy('pap'));
    expect(log).toEqual(['released']);
  });

  test('a refusal inside a limited job frees its slot', () => {
    const limit = limiter(1);
    expect(stateNow(limit(resolve(1).chain(() => 4217)))).toEqual(refusalBy('chain'));
    expect(limit.active).toBe(0);
  });

  test.each([
    ['the fork method', (future, options) => future.fork(String, String, options)],
    ['promise', api.promise],
    ['start', api.start],
  ])('%s starts nothing when it refuses its options', (_, run) => {
    const future = api.attempt(() => log.push('started'));
    expect(() => run(future, { signal: 4217 })).toThrow(TypeError);
    expect(() => run(future, AbortSignal.abort())).toThrow(TypeError);
    expect(log).toEqual([]);
  });

  test('the ap method crashes when its receiver holds no function', () => {
    expect(stateNow(resolve(4217).ap(resolve(1)))).toEqual(refusalBy('ap'));
  });

  test.each([
    ['ap', ap],
    ['alt', alt],
  ])('%s refuses a Future paired with a Par, either way round', (name, operator) => {
    const refusal = new RegExp(`^${name} .*4217`);
    expect(() => operator(Par(never))(resolve(4217))).toThrow(refusal);
    expect(() => operator(never)(Par(resolve(4217)))).toThrow(refusal);
  });

  test('all refuses one Future, although a Future is iterable', () => {
    expect(() => all(resolve(4217))).toThrow(TypeError);
    expect(() => all(resolve(4217))).toThrow(/^all .*4217/);
  });

  test.each([
    ['all', all, resolve, 'value', { polluted: true }],
    ['allSettled', allSettled, resolve, 'value', { tag: 'Resolved', value: { polluted: true } }],
    ['any', any, reject, 'reason', { polluted: true }],
  ])('%s keeps a __proto__ key as data', (_, combine, settle, field, expected) => {
    const result = stateNow(combine({ ['__proto__']: settle({ polluted: true }) }))[field];
    expect(Object.entries(result)).toEqual([['__proto__', expected]]);
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
  });

  test('select names a __proto__ key like any other', () => {
    expect(stateNow(select({ ['__proto__']: resolve(1) })).value).toEqual({ key: '__proto__', value: 1 });
  });
});
