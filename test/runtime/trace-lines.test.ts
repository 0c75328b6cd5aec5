import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as F from '../../src/index.js';
import { ignore, throwing, useVirtualTime } from '../support/probes.js';
import { ROOT, startNode } from '../support/process.js';
import { stateAtEnd, stateNow } from '../support/run.js';

const { debugMode, ensure, never, reject, resolve } = F;

/** The step and the first stack line of each place that was added to a stack. */
const placesIn = (stack) =>
  [...stack.matchAll(/^ {2}from (\S+), built\n(.*)/gm)].map(([, step, line]) => ({ step, line }));

describe('in this process', () => {
  useVirtualTime();
  beforeEach(() => debugMode(true));
  afterEach(() => debugMode(false));

  const closed = (values) => (values.close(), values);
  const canceled = (work) => (work.cancel(), work);
  const runAll = F.forEach(resolve);

  test.each([
    ['TimeoutError', 'timeout', () => F.timeout(5)(never)],
    ['CancelError', 'Future', () => canceled(F.start(never)).result],
    ['CancelError', 'Future', () => canceled(F.deferred()).future],
    ['CancelError', 'latest', (newest = F.latest()) => F.all([newest(never), newest(never)])],
    ['CancelError', 'chain', () => F.scoped((scope) => scope.spawn(never).chain((child) => canceled(child).result))],
    ['ClosedError', 'take', () => closed(F.channel(1)).take],
    ['ClosedError', 'put', () => closed(F.channel(1)).put(1)],
    ['TypeError', 'chain', () => F.sleep(1).chain(ignore)],
    ['TypeError', 'memoize', () => F.memoize(ignore)(1)],
    ['TypeError', 'scoped', () => F.scoped(ignore)],
    ['TypeError', 'acquire', () => F.scoped((scope) => scope.acquire(F.after(1)(7)))],
    ['TypeError', 'forEach', () => runAll(F.source(async () => 7))],
    ['Error', 'spawn', () => F.scoped(resolve).chain((scope) => scope.spawn(never))],
    ['Error', 'scoped', () => F.scoped((scope) => F.and(never)(scope.spawn(F.rejectAfter(1)('text'))))],
    ['Error', 'map', () => F.sleep(1).map(throwing('text'))],
    ['Error', 'ensure', () => ensure(() => reject('text'))(F.sleep(1))],
    ['AggregateError', 'ensure', () => ensure(throwing(new Error('bug')))(F.rejectAfter(1)('text'))],
  ])("the package's %s leads to the user's line that built %s", async (name, step, make) => {
    const { reason, exception: error = reason } = await stateAtEnd(make());
    expect(error.name).toBe(name);
    expect(placesIn(error.stack)).toContainEqual({ step, line: expect.stringContaining(__filename) });
  });

  test("a timeout's first place is the line that set it, and not the one that applied it", async () => {
    const [limit, { stack }] = [F.timeout(5), new Error()];
    const [here] = stack.match(/\.test\.ts:\d+:/);
    const { reason } = await stateAtEnd(never.pipe(limit).map(ignore));
    expect(placesIn(reason.stack)[0]).toEqual({ step: 'timeout', line: expect.stringContaining(here) });
  });

  test.each([
    ['an undefined message', () => Object.assign(new Error(), { message: undefined })],
    ['a number for its message', () => Object.assign(new Error(), { message: 7 })],
    ['no stack', () => Object.assign(new Error('bug'), { stack: undefined })],
    ['a stack that throws', () => Object.defineProperty(new Error('bug'), 'stack', { get: throwing(new Error('no')) })],
  ])('an Error with %s arrives as itself', (_, make) => {
    const error = make();
    expect(stateNow(resolve().map(throwing(error)).map(ignore)).exception === error).toBe(true);
  });

  /** Each operator that has options, called with all of them and with `extra`. */
  describe.each(
    Object.entries({
      fork: (extra) => resolve().fork(ignore, ignore, { onCrash: ignore, signal: undefined, ...extra }),
      promise: (extra) => F.promise(resolve(), { signal: undefined, ...extra }),
      start: (extra) => F.start(resolve(), { signal: undefined, ...extra }),
      all: (extra) => F.all([], { concurrency: 1, ...extra }),
      allSettled: (extra) => F.allSettled([], { concurrency: 1, ...extra }),
      traverse: (extra) => F.traverse(resolve, { concurrency: 1, ...extra }),
      forEach: (extra) => F.forEach(resolve, { concurrency: 1, ...extra }),
      completions: (extra) => F.completions([], { concurrency: 1, ...extra }),
      retry: (extra) => F.retry({ times: 1, delay: 1, while: () => true, ...extra }),
      backoff: (extra) => F.backoff({ base: 1, factor: 2, max: 9, jitter: true, ...extra }),
      poll: (extra) => F.poll({ interval: 1, immediate: true, until: () => true, ...extra }),
      abortable: (extra) => F.abortable(async () => {}, { wait: true, discard: ignore, ...extra }),
      batches: (extra) => F.batches(2, { maxWait: 1, ...extra }),
      memoize: (extra) => F.memoize(resolve, { key: String, ttl: 1, max: 1, ...extra }),
      rateLimiter: (extra) => F.rateLimiter({ count: 1, per: 1, ...extra }),
    }),
  )('%s', (name, call) => {
    const warningsOf = (extra) => {
      const warn = jest.spyOn(console, 'warn').mockImplementation(ignore);
      call(extra);
      return warn.mock.calls.map(([text]) => text.split('\n'));
    };

    test("warns of a misspelled option and of no other, with the user's line", () => {
      const warning = new RegExp(`^${name} has no option "typo"\\. Its options are \\w+(, \\w+)*\\.$`);
      expect(warningsOf({ typo: 1 })).toEqual([[expect.stringMatching(warning), expect.stringContaining(__filename)]]);
    });

    test('takes it in silence when debug mode is off', () => {
      debugMode(false);
      expect(warningsOf({ typo: 1 })).toEqual([]);
    });
  });

  test("request does not warn of fetch's options, which differ between hosts", () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(ignore);
    F.request(String)('data:,', { method: 'GET', dispatcher: undefined });
    expect(warn).not.toHaveBeenCalled();
  });
});

describe('the trace is the same wherever the program is', () => {
  const PROGRAM = `import { after, all, chain, debugMode, map, promise, retry, timeout } from 'lawful-future';
    debugMode(true);
    function order() {
      const parsed = after(1)('{').pipe(
        chain(after(1)),
        map(JSON.parse),
        retry({ times: 1 }),
        timeout(60000),
      );
      return all([parsed]);
    }
    promise(order()).catch((error) => console.log(error.stack));`;

  let top;
  beforeAll(() => void (top = realpathSync(mkdtempSync(join(tmpdir(), 'trace-')))));
  afterAll(() => rmSync(top, { recursive: true }));

  test.each([
    ['a short path', 'a', []],
    ['a long path with spaces', `my (old) work@home/${'long name '.repeat(20)}x`, []],
    ['a short path, with source maps', 'b', ['--enable-source-maps']],
    [
      'a long path with spaces, with source maps',
      `my (new) work@home/${'long name '.repeat(20)}x`,
      ['--enable-source-maps'],
    ],
  ])('under %s', async (_, path, flags) => {
    const [app, installed] = ['app.mjs', 'node_modules/lawful-future'].map((name) => join(top, path, name));
    mkdirSync(installed, { recursive: true });
    for (const file of ['package.json', 'dist/index.js', 'dist/index.js.map'])
      cpSync(join(ROOT, file), join(installed, file));
    writeFileSync(app, PROGRAM);
    const { stdout, stderr } = await startNode([...flags, app]).exited;
    const trace = stdout.slice(stdout.indexOf('  from ')).replace(/at .*app\.mjs:(\d+):\d+\)?/g, '$1');
    expect(stderr + trace.trim().replace(/\s+/g, ' ')).toBe(
      'from map, built 6 12 from retry, built 7 12 from timeout, built 8 12 from all, built 10 12',
    );
  });
});
