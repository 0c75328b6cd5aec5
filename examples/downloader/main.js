// Downloads the given URLs, a few at a time. Given none, it downloads from a flaky server of its own.
import { mkdir, mkdtemp, readdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { allSettled, attempt, attemptP, ensure, lazy, reject, Resolved, routine } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { download } from './download.js';
import { withFlakyServer } from './flaky-server.js';
import { namer } from './names.js';
import { progressDisplay } from './progress.js';

const USAGE = 'Usage: node examples/downloader/main.js [--out folder] [--concurrency n] [--timeout ms] [url ...]';

function readArguments() {
  const options = { out: { type: 'string' }, concurrency: { type: 'string' }, timeout: { type: 'string' } };
  const { values, positionals: urls } = parseArgs({ options, allowPositionals: true });
  const count = (name, fallback) => {
    const n = Number(values[name] ?? fallback);
    if (!Number.isInteger(n) || n < 1) throw new Error(`--${name} takes a whole number above 0.`);
    return n;
  };
  const timeLimit = count('timeout', urls.length > 0 ? 60_000 : 2500);
  return { urls, out: values.out, concurrency: count('concurrency', 3), timeLimit };
}

const explain = (error) => (error.cause?.message ? `${error.message} (${error.cause.message})` : error.message);

const display = progressDisplay();

function save(address, folder, nameFor, timeLimit) {
  const url = URL.canParse(address) && new URL(address);
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    display.log(`failed    ${address}: not an http or https URL`);
    return reject(address);
  }
  const name = nameFor(url);
  display.begin(name);
  return download(url, join(folder, name), {
    timeLimit,
    onProgress: (received, size) => display.update(name, received, size),
    onSetback: (error) => display.log(`setback   ${name}: ${explain(error)}`),
  }).pipe(
    ensure((state) => {
      if (state.tag === 'Resolved') display.end(name, `saved     ${name}`);
      else if (state.tag === 'Rejected') display.end(name, `failed    ${name}: ${explain(state.reason)}`);
      else display.end(name, `stopped   ${name}`);
    }),
  );
}

const openFolder = (out) =>
  attemptP(async () => {
    const folder = out ?? (await mkdtemp(join(tmpdir(), 'downloads-')));
    await mkdir(folder, { recursive: true });
    return { folder, nameFor: namer(await readdir(folder)) };
  }).mapRej((error) => `Cannot use the folder: ${error.message}`);

const saveAll = routine(function* saveAll(urls, { out, concurrency, timeLimit }) {
  const { folder, nameFor } = yield* openFolder(out);
  display.log(`Saving to ${folder}`);
  const jobs = urls.map((url) => lazy(() => save(url, folder, nameFor, timeLimit)));
  const saved = (yield* allSettled(jobs, { concurrency })).filter(Resolved.is).length;
  display.log(`Saved ${saved} of ${urls.length}.`);
  if (saved < urls.length) yield* reject('Some downloads failed.');
});

runMain(
  attempt(readArguments)
    .mapRej((error) => `${error.message}\n${USAGE}`)
    .chain(({ urls, ...options }) =>
      urls.length > 0 ? saveAll(urls, options) : withFlakyServer((own) => saveAll(own, options)),
    ),
);
