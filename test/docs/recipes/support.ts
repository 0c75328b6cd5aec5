// A recipe is a file of examples/recipes/, or a block of the manual that names its file in its first line.
// The files import the built package, as a user's do, so their tests use that too.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import ts from 'typescript';
import * as library from '../../../dist/index.cjs';
import { eventually, run } from '../../examples/support.js';
import { ROOT } from '../../support/process.js';
import { pageExamples } from '../extract.js';
import { createProject, requireLibrariesOf } from '../project.js';

/** Limits for a hung test, not speed targets. */
export const LONG = 3_600_000;
export const ON_FAKE_TIME = { timeout: 60_000, advance: () => jest.advanceTimersToNextTimer() };

export const GRACE_RAN_OUT = /^runMain: a grace of \d+ ms ran out.*\n$/;

export const START = Date.UTC(2030, 0);

export const UPGRADE = [
  'GET / HTTP/1.1',
  'Host: shop',
  'Connection: Upgrade',
  'Upgrade: websocket',
  'Sec-WebSocket-Version: 13',
  `Sec-WebSocket-Key: ${btoa('sixteen letters!')}`,
  '\r\n',
].join('\r\n');

export const get = (path) => `GET ${path} HTTP/1.1\r\nHost: shop\r\n\r\n`;
/** More than the system's buffers hold. */
export const LARGE = 32_000_000;

export const range = (length) => Array.from({ length }, (_, n) => n);
export const sorted = (numbers) => [...numbers].sort((a, b) => a - b);
export const pass = (ms) => jest.advanceTimersByTimeAsync(ms);

const { folder, remove } = createProject();
const clients = [];
afterAll(remove);
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
  for (const client of clients.splice(0)) client.destroy();
});

function compiled(name, module) {
  const block = pageExamples().find(({ code }) => code.trimStart().startsWith(`// ${name}.ts\n`));
  const code = block?.code ?? readFileSync(join(ROOT, 'examples/recipes', `${name}.ts`), 'utf8');
  requireLibrariesOf(code);
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module, esModuleInterop: true };
  return ts.transpileModule(code, { compilerOptions }).outputText;
}

/** The exports of a new copy of a recipe. */
export async function load(name) {
  const exports = {};
  const body = `return (async () => {${compiled(name, ts.ModuleKind.CommonJS)}})()`;
  await new Function('exports', 'require', body)(exports, (path) =>
    path === 'lawful-future' ? library : jest.requireActual(path),
  );
  return exports;
}

export async function loadOnFakeTime(name) {
  const recipe = await load(name);
  jest.useFakeTimers({ now: START });
  return recipe;
}

/** Starts a program that imports recipes as `./name.mjs`, and has the main entry as `F`. */
export function startProgram(code, args = []) {
  for (const [, name] of code.matchAll(/'\.\/(\S+)\.mjs'/g)) {
    writeFileSync(join(folder, `${name}.mjs`), compiled(name, ts.ModuleKind.ES2022));
  }
  const imports = `import * as F from 'lawful-future'; import { runMain } from 'lawful-future/node';`;
  writeFileSync(join(folder, 'main.mjs'), imports + code);
  // Express logs nothing at all when NODE_ENV is 'test'.
  return run([join(folder, 'main.mjs'), ...args], { env: { ...process.env, NODE_ENV: 'development' } });
}

/** `afterSignal` resolves only once the signal has come, so work that waits for it is under way until then. */
const PRELUDE = `
  const say = (line) => F.attempt(() => console.log(line));
  const signal = new Promise((heard) => process.once('SIGTERM', () => setImmediate(heard)));
  const afterSignal = F.attemptP(() => signal);
  setInterval(() => {}, 1000);`;

/** Sends the signal once the program has printed `ready`, and gives all its lines. */
export async function linesAfterSigterm(program, ready, stderrPattern = /^$/) {
  const { child, printed, exited } = startProgram(PRELUDE + program);
  await printed(ready);
  child.kill('SIGTERM');
  const { code, stdout, stderr } = await exited;
  expect({ code, stderr }).toEqual({ code: 143, stderr: expect.stringMatching(stderrPattern) });
  return stdout.trimEnd().split('\n');
}

/** A client that reads only when it is told to. `ending` gives all that it has read, and the code of its error. */
export async function rawClient(port, text = '') {
  const socket = connect(Number(port), '127.0.0.1');
  clients.push(socket);
  const client = { socket, text: '', error: undefined };
  const closed = new Promise((done) => socket.on('error', ({ code }) => (client.error = code)).on('close', done));
  await once(socket, 'connect');
  if (text) socket.write(text);
  let isReading = false;
  function read() {
    if (!isReading) socket.setEncoding('latin1').on('data', (chunk) => (client.text += chunk));
    isReading = true;
  }
  return {
    socket,
    reset: () => (socket.resetAndDestroy(), closed),
    received: (pattern) => (read(), eventually(() => expect(client.text).toMatch(pattern))),
    ending: () => (read(), closed.then(() => ({ text: client.text, error: client.error }))),
  };
}

export const connectionsOf = (server) => new Promise((done) => server.getConnections((_, count) => done(count)));
