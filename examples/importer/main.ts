import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { attempt, scoped } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { messageOf } from './errors.ts';
import { importRows, type Progress } from './import.ts';
import { serveSample } from './sample.ts';
import { createTable, insert } from './table.ts';

const USAGE = 'Usage: npm run example importer -- [file or URL] [--out file] [--batch rows]';

function readArguments() {
  try {
    const options = { out: { type: 'string' }, batch: { type: 'string', default: '500' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (positionals.length > 1) throw new Error('Give one file or URL.');
    if (!/^[1-9]\d*$/.test(values.batch)) throw new Error('--batch takes a whole number from 1.');
    return { location: positionals.at(0), out: values.out, batchSize: Number(values.batch) };
  } catch (thrown) {
    console.error(`${messageOf(thrown)}\n${USAGE}`);
    process.exit(2);
  }
}

const describe = ({ rows, offset }: Progress) => `${rows} rows (${(offset / 1e6).toFixed(1)} MB)`;

let lastShown = -Infinity;

/** At most one line a second. */
function showProgress(saved: Progress): void {
  if (performance.now() - lastShown < 1000) return;
  lastShown = performance.now();
  console.log(`Saved ${describe(saved)}`);
}

const { location, out = join(mkdtempSync(join(tmpdir(), 'import-')), 'rows.ndjson'), batchSize } = readArguments();

const main = scoped(function* (scope) {
  const table = yield* scope.acquire(createTable(out));
  const saved = yield* importRows({
    location: location ?? (yield* serveSample(scope)),
    batchSize,
    save: (rows) => insert(table, rows),
    onProgress: showProgress,
    onRetry: (reason, { line }) => console.log(`${reason.message} Trying again from line ${line + 1}.`),
  });
  console.log(`Imported ${describe(saved)} into ${out}`);
});

runMain(
  main.chainRej((error) =>
    attempt(() => {
      console.error(`${error.name}: ${error.message}`);
      process.exitCode = 1;
    }),
  ),
);
