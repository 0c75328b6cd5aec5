// Reads two files, joins them, and prints each state of the run.
import { readFile } from 'node:fs';
import { resolve as resolvePath } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cata, Future, observe } from 'lawful-future';

const read = (path) =>
  Future((reject, resolve) => {
    const stop = new AbortController();
    readFile(path, { encoding: 'utf8', signal: stop.signal }, (error, text) => (error ? reject(error) : resolve(text)));
    return () => stop.abort();
  }).mapRej((error) => `Cannot read ${path}: ${error.code === 'ENOENT' ? 'no such file' : error.message}`);

const join = (first, second) => read(first).chain((intro) => read(second).map((outro) => intro + outro));

function fail(problem, exitCode = 1) {
  console.error(problem);
  process.exitCode = exitCode;
}

const show = cata({
  Idle: () => {},
  Pending: () => {},
  Canceled: () => {},
  Crashed: fail,
  Rejected: fail,
  Resolved: (text) => process.stdout.write(`\n${text}`),
});

// `npm start` moves to the package's folder, and keeps the folder that it was typed in as INIT_CWD.
const typedIn = process.env.npm_lifecycle_event === 'start' ? (process.env.INIT_CWD ?? '.') : '.';
const given = process.argv.slice(2).map((name) => resolvePath(typedIn, name));
const samples = ['texts/intro.txt', 'texts/outro.txt'].map((name) => fileURLToPath(new URL(name, import.meta.url)));
const paths = given.length > 0 ? given : samples;

if (paths.length === 2) {
  const story = join(...paths); // Nothing has been read yet.
  observe((state) => {
    console.log(state.tag);
    show(state);
  })(story);
} else {
  fail('Usage: npm start -- [first-file second-file]', 2);
}
