// Whole jobs, on real files and sockets. `prepare(folder)` runs in the benchmark's own process, so neither it nor the
// server counts as a contender's time. It gives the job's `input`, and the text that the job must make of that: in the
// file `input.output` if there is one, and otherwise as the JSON of its result.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { range } from '../workloads.js';
import { rowOf, ROWS, toCsv } from './work.js';

export const digestOf = (data) => createHash('sha256').update(data).digest('hex');

const eachRow = (print) =>
  range(ROWS)
    .map((id) => print(rowOf(id)))
    .join('');

function smallFiles(folder) {
  const files = range(3000).map((n) => ({ path: join(folder, `${n}.txt`), text: `File ${n}\n`.repeat(200) }));
  for (const { path, text } of files) writeFileSync(path, text);
  return {
    input: { paths: files.map(({ path }) => path) },
    expected: JSON.stringify(files.map(({ text }) => digestOf(text))),
  };
}

const csvFile = (folder) => ({ input: { output: join(folder, 'rows.csv') }, expected: eachRow(toCsv) });

function jsonLines(folder) {
  const path = join(folder, 'rows.jsonl');
  const lines = eachRow((row) => JSON.stringify(row) + '\n');
  writeFileSync(path, lines);
  const { input, expected } = csvFile(folder);
  return { input: { ...input, path }, expected };
}

async function rowServer() {
  const server = createServer((request, response) => response.end(JSON.stringify(rowOf(Number(request.url.slice(1))))));
  // A contender's connections stay open while the others take their turns.
  server.keepAliveTimeout = 600_000;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const ids = range(2000);
  return {
    input: { urls: ids.map((id) => `http://127.0.0.1:${server.address().port}/${id}`) },
    expected: JSON.stringify(ids.map(rowOf)),
    close: () => server.close().closeAllConnections(),
  };
}

export const JOBS = {
  hash: { title: 'Hash 3,000 small files, 16 at once', prepare: smallFiles },
  pages: { title: '300,000 rows in pages of 100, by `produce`, to a file', prepare: csvFile },
  generate: { title: 'The same pages, by `generate`', prepare: csvFile },
  lines: { title: '300,000 lines from a file, parsed, to a file', prepare: jsonLines },
  requests: { title: '2,000 requests with a timeout, 16 at once', prepare: rowServer },
};
