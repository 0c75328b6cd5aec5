import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import * as F from '../../src/index.js';
import { range, same, throwing, useVirtualTime } from '../support/probes.js';
import { ROOT, startNode, startScript } from '../support/process.js';
import { stateAtEnd, stateNow } from '../support/run.js';
import { wrappers } from '../support/wrappers.js';

const { after, debugMode, resolve } = F;

/** The places that debug mode added to a stack, innermost first. */
const sitesOf = (stack) =>
  stack
    .split(/\n\s*from (?=\S+, built)/)
    .slice(1)
    .map((text) => ({ name: text.match(/[^,]+/)[0], text }));
const namesOf = (state) => sitesOf(state.exception.stack).map(({ name }) => name);
const bug = () => {
  throw new Error('bug');
};

describe('in this process', () => {
  useVirtualTime();
  beforeEach(() => debugMode(true));
  afterEach(() => debugMode(false));

  test('a crash names the failing step and those around it, across waits', async () => {
    const state = await stateAtEnd(F.timeout(9)(after(1)(1).map(bug).mapRej(same)));
    expect(namesOf(state)).toEqual(['map', 'mapRej', 'timeout']);
    expect(state.exception.stack).toMatch(/^Error: bug\n/);
    expect(state.exception.stack.slice(state.exception.stack.indexOf('from map'))).not.toContain('node:internal');
  });

  test("a crash leads to the user's function that built the step", async () => {
    const buildOrder = () => after(1)(1).map(bug);
    expect(sitesOf((await stateAtEnd(buildOrder())).exception.stack)[0].text).toContain('buildOrder');
  });

  test('a step in tail position is shown with the one that led to it', () => {
    expect(namesOf(stateNow(resolve(1).chain(() => F.lazy(() => resolve(1).map(bug)))))).toEqual([
      'map',
      'lazy',
      'chain',
    ]);
  });

  test('what counts is whether it was on when the step was built', () => {
    const traced = resolve(1).map(bug);
    debugMode(false);
    const plain = resolve(1).map(bug);
    expect(namesOf(stateNow(traced))).toEqual(['map']);
    debugMode(true);
    expect(namesOf(stateNow(plain))).toEqual([]);
  });

  test('a place is shown once, however often the same Error passes it', () => {
    const future = resolve(1).map(throwing(new Error('bug')));
    stateNow(future);
    expect(namesOf(stateNow(future))).toEqual(['map']);
  });

  test('only the innermost places are shown, so the stack stays short', () => {
    const layers = wrappers('waits').map(([, wrap]) => wrap);
    const names = namesOf(
      stateNow(
        resolve(1)
          .map(bug)
          .pipe(...layers),
      ),
    );
    expect(names[0]).toBe('map');
    expect(names.length).toBeLessThan(layers.length / 2);
  });

  test('a long loop shows its latest steps, and not its first', () => {
    const loop = range(20).reduce((inner) => F.lazy(() => inner), resolve(1).map(bug));
    expect(namesOf(stateNow(resolve(1).chain(() => loop)))).toEqual(['map', 'lazy']);
  });

  test('an Error with a long message is traced too', () => {
    expect(namesOf(stateNow(resolve(1).map(throwing(new Error('long '.repeat(5000))))))).toEqual(['map']);
  });

  test('a frozen Error, and one that is only a reason, are left as they were', () => {
    const [frozen, reason] = [Object.freeze(new Error('frozen')), new Error('reason')];
    expect(stateNow(resolve(1).map(throwing(frozen))).exception).toBe(frozen);
    expect(sitesOf(stateNow(F.reject(reason).map(same)).reason.stack)).toEqual([]);
  });

  test('where the engine gives no stack lines, nothing is added', () => {
    jest.replaceProperty(Error, 'stackTraceLimit', 0);
    debugMode(true);
    expect(stateNow(resolve(1).map(bug)).exception.stack).toBe('Error: bug');
  });

  test.each(wrappers())('%s resolves, rejects and prints as it does without it', async (_, wrap) => {
    const traced = [wrap(after(1)(1)), wrap(F.rejectAfter(1)(2))];
    expect([await stateAtEnd(traced[0]), await stateAtEnd(traced[1])]).toEqual([F.Resolved(1), F.Rejected(2)]);
    debugMode(false);
    expect(String(traced[0])).toBe(String(wrap(after(1)(1))));
  });

  test('it takes only true or false', () => {
    expect(() => debugMode('yes')).toThrow(/debugMode.*"yes"/);
  });
});

describe.each([
  ['V8', (name, place) => `    at ${name} (${place})`],
  ['Firefox and Safari', (name, place) => `${name}@${place}`],
])('with stack lines as in %s', (_, line) => {
  const { prepareStackTrace } = Error;
  afterEach(() => {
    Error.prepareStackTrace = prepareStackTrace;
    debugMode(false);
  });

  /** What is added to a crash if every stack has these lines. */
  function siteWith(lines) {
    const error = Object.assign(new Error('bug'), { stack: '' });
    Error.prepareStackTrace = () => lines.join('\n');
    debugMode(true);
    return stateNow(resolve(1).map(throwing(error))).exception.stack;
  }

  const user = [line('order', 'file:///app.js:10:5'), line('main', 'file:///app.js:20:15')];
  const inFile = (file) => [line('callers', `${file}:1:1`), line('debugMode', `${file}:2:1`)];

  test("the package's lines and Node's are left out", () => {
    const lines = [...inFile('file:///future.js'), ...user, line('run', 'node:internal/main:3:7')];
    expect(siteWith(lines).split('\n')).toEqual(['', '  from map, built', ...user]);
  });

  test('no line of a bundle is left out', () => {
    const lines = [...inFile('file:///app.js'), ...user];
    expect(siteWith(lines).split('\n')).toEqual(['', '  from map, built', ...lines]);
  });
});

describe('in a program of its own', () => {
  const program = (body) =>
    `import { after, chain, debugMode, go, map, promise, timeout } from 'lawful-future'; debugMode(true);\n${body}
    promise(order()).catch((error) => console.log(error.stack));`;
  const METHODS = `function order() { return after(1)('{')
    .chain(after(1))
    .map(JSON.parse); }`;

  test.each([
    ['a chain of methods', METHODS, { map: 4 }],
    [
      'a multi-line pipe',
      `const order = () => after(1)('{').pipe(
        chain(after(1)),
        map(JSON.parse),
        timeout(60000),
      );`,
      { map: 4, timeout: 5 },
    ],
    [
      'go',
      `const order = () => go(function* () {
        const text = yield* after(1)('{');
        return yield* after(1)(text).map(JSON.parse);
      });`,
      { map: 4, go: 2 },
    ],
  ])("the first line of each place is the user's own, in %s", async (_, body, expected) => {
    const sites = sitesOf((await startScript(program(body)).exited).stdout);
    const lines = sites.map(({ name, text }) => [name, Number(text.split('\n')[1].match(/\[eval\d*\]:(\d+)/)?.[1])]);
    expect(Object.fromEntries(lines)).toEqual(expected);
  });

  test("the user's function is shown when the package is bundled with it", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'trace-'));
    try {
      const stdin = { contents: program(METHODS), resolveDir: ROOT };
      const [bundle] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
      writeFileSync(join(folder, 'app.mjs'), bundle.text);
      const { stdout } = await startNode([join(folder, 'app.mjs')]).exited;
      expect(sitesOf(stdout)[0].text).toContain('at order ');
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
