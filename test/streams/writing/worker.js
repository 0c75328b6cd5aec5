// Has a worker thread write to its standard output, and then log a line. Its arguments are the writer and how the run ends.
import { Readable } from 'node:stream';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { WRITERS } from './writers.js';

if (isMainThread) {
  new Worker(new URL(import.meta.url), { workerData: process.argv.slice(2) });
} else {
  const [writer, ending] = workerData;
  const items = new Readable({ objectMode: true, read() {} });
  const run = WRITERS[writer](items, process.stdout, true);
  items.push('a row\n');
  await new Promise((resolve) => setImmediate(resolve));
  if (ending === 'Resolved') items.push(null);
  if (ending === 'Rejected') items.destroy(new Error('The source has failed.'));
  if (ending === 'Canceled') run.cancel();
  console.log((await run.ended).tag);
}
