import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import pMap from 'p-map';
import { AT_ONCE, getPage, readJson, TIMEOUT, toCsv } from './work.js';

async function hashFile(path, signal) {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { signal })) hash.update(chunk);
  return hash.digest('hex');
}

async function* csvOfPages(signal) {
  for (let from = 0; from !== undefined;) {
    const page = await getPage(from, signal);
    for (const row of page.rows) yield toCsv(row);
    from = page.next;
  }
}

async function* csvOfLines(path, signal) {
  const lines = createInterface({ input: createReadStream(path, { signal }), crlfDelay: Infinity });
  for await (const line of lines) yield toCsv(JSON.parse(line));
}

async function getRow(url, signal) {
  return readJson(await fetch(url, { signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT)]) }));
}

const pages = ({ output }, signal) => pipeline(csvOfPages(signal), createWriteStream(output), { signal });

export const workloads = {
  hash: ({ paths }, signal) => pMap(paths, (path) => hashFile(path, signal), { concurrency: AT_ONCE, signal }),
  pages,
  generate: pages,
  lines: ({ path, output }, signal) => pipeline(csvOfLines(path, signal), createWriteStream(output), { signal }),
  requests: ({ urls }, signal) => pMap(urls, (url) => getRow(url, signal), { concurrency: AT_ONCE, signal }),
};
