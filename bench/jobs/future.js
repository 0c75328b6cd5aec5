import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { createInterface } from 'node:readline';
import * as library from 'lawful-future';
import { AT_ONCE, getPage, readJson, TIMEOUT, toCsv } from './work.js';

// A release from before 1.0.0 has no `generate`, and a named import of it would fail.
const { abortable, forEach, generate, lazy, produce, promise, reduce } = library;
const { request, resolve, source, timeout, traverse, writeTo } = library;

const hashFile = (path) =>
  lazy(() =>
    source(() => createReadStream(path))
      .pipe(reduce((hash, chunk) => resolve(hash.update(chunk)))(createHash('sha256')))
      .map((hash) => hash.digest('hex')),
  );

function* everyRow(emit) {
  for (let from = 0; from !== undefined;) {
    const page = yield* abortable((signal) => getPage(from, signal));
    yield* forEach(emit)(page.rows);
    from = page.next;
  }
}

const rowsIn = (path) =>
  source((signal) => createInterface({ input: createReadStream(path, { signal }), crlfDelay: Infinity })).map((line) =>
    JSON.parse(line),
  );

const save = (rows, output) => rows.map(toCsv).pipe(writeTo(() => createWriteStream(output)));
const getRow = (url) => request(readJson)(url).pipe(timeout(TIMEOUT));

export const workloads = {
  hash: ({ paths }, signal) => promise(traverse(hashFile, { concurrency: AT_ONCE })(paths), { signal }),
  pages: ({ output }, signal) => promise(save(produce(everyRow), output), { signal }),
  generate: generate && (({ output }, signal) => promise(save(generate(everyRow), output), { signal })),
  lines: ({ path, output }, signal) => promise(save(rowsIn(path), output), { signal }),
  requests: ({ urls }, signal) => promise(traverse(getRow, { concurrency: AT_ONCE })(urls), { signal }),
};
