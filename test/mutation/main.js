// `npm test --prefix test/mutation -- [--concurrency 1] [src/shared/cache.ts[:10-20] ...]`
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Stryker } from '@stryker-mutator/core';

const MUTATED = [
  'src/{runtime,shared,concurrent,sources}/*.ts',
  'src/operators/{resource,scope,stopping}.ts',
  'src/outside/awaiting.ts',
  'src/streams/*.ts',
];

const { values, positionals } = parseArgs({ options: { concurrency: { type: 'string' } }, allowPositionals: true });

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
// As in test/quick.config.js.
delete process.env.NODE_EXTRA_CA_CERTS;

const mutants = await new Stryker({
  mutate: positionals.length > 0 ? positionals : MUTATED,
  ignorePatterns: ['/*', '!/src', '!/laws', '!/test', '!/dist', '!/docs', '!/package.json'],
  buildCommand: 'tsc --project test/mutation/tsconfig.sandbox.json',
  disableTypeChecks: false,
  plugins: [new URL('runner.js', import.meta.url).href],
  testRunner: 'in-process',
  concurrency: Number(values.concurrency ?? Math.min(availableParallelism(), 8)),
  // A timeout counts as a catch, so it is a last resort, far beyond a slow run. harness.js finds most hangs at once.
  timeoutFactor: 3,
  timeoutMS: 20_000,
  reporters: ['progress-append-only', 'json'],
  jsonReporter: { fileName: 'reports/mutation.json' },
  thresholds: { high: 95, low: 90, break: 90 },
}).runMutationTest();
if (mutants.length === 0)
  throw new Error('Nothing was mutated. Give paths from the root, such as src/shared/cache.ts.');

const describe = ({ fileName, location: { start }, status, mutatorName, replacement }) =>
  `${relative('.', fileName)}:${start.line}:${start.column} ${status} ${mutatorName}: ${replacement.replace(/\s+/g, ' ')}`;
const statuses = [...new Set(mutants.map(({ status }) => status))].sort();
const counts = statuses.map((status) => `${mutants.filter((mutant) => mutant.status === status).length} ${status}`);
const summary = `${mutants.length} mutants: ${counts.join(', ')}`;
const left = mutants.filter(({ status }) => status !== 'Killed').map(describe);
left.sort(new Intl.Collator('en', { numeric: true }).compare);

writeFileSync('reports/mutation-survivors.txt', [summary, ...left, ''].join('\n'));
console.log(`${summary}. Those that failed no test are in reports/mutation-survivors.txt.`);
