// Turns the measured figures into Markdown, and into the rows of the chart.
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { joinRuns } from './compare.js';
import { geometricMean } from './measure.js';
import { SUITES } from './suites.js';
import { STEPS } from './workloads.js';

const PAGE = fileURLToPath(new URL('../docs/performance.md', import.meta.url));
export const tidy = async (markdown) => format(markdown, { ...(await resolveConfig(PAGE)), filepath: PAGE });

const whole = (n) => Math.round(n).toLocaleString('en');
const ratio = (n) => n.toFixed(2) + '×';
const table = (head, rows) =>
  [head, head.map((_, column) => (column ? '--:' : '--')), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const bestPeer = (times) => Math.min(times.fluture, times.effect);

const againstEffect = (times) => times.effect / times.future;
const againstAwait = (times) => times.future / times.await;
const againstGenerators = (times) => times.future / times.generators;
const againstPlain = (times) => times.future / times.plain;
const ON_APPLICATIONS = { 'As fast as Effect': againstEffect, "Of async/await's time": againstAwait };

/** The columns of ratios in each suite's table. One is NaN where a contender does not have the workload. */
const RATIOS = {
  jobs: { "Of plain Node's time": againstPlain },
  application: ON_APPLICATIONS,
  store: ON_APPLICATIONS,
  sources: { 'As fast as Effect': againstEffect, "Of the generators' time": againstGenerators },
  operators: {
    'Methods, as fast as the best peer': (times) => bestPeer(times) / times.methods,
    'Curried, as fast as the best peer': (times) => bestPeer(times) / times.curried,
    'Methods, as fast as Promises': (times) => times.promise / times.methods,
  },
};

export const ratiosOf = (suite) => RATIOS[suite];

function withRange(runs, figureOf) {
  const each = runs.map(figureOf);
  return `${ratio(figureOf(joinRuns(runs)))} (${ratio(Math.min(...each))} to ${ratio(Math.max(...each))})`;
}

const ratiosOver = (suite, ratioOf) => (figures) =>
  Object.keys(SUITES[suite].workloads)
    .map((workload) => ratioOf(figures[workload]))
    .filter(Number.isFinite);
const meanOf = (suite, ratioOf) => (figures) => geometricMean(ratiosOver(suite, ratioOf)(figures));

function headlines(hosts) {
  const [methods, curried, againstPromises] = Object.values(RATIOS.operators);
  const slowest = (figures) => Math.min(...[methods, curried].flatMap((of) => ratiosOver('operators', of)(figures)));
  const rows = [
    ["Whole jobs: of plain Node's processor time", 'jobs', meanOf('jobs', againstPlain)],
    ['Application code: as fast as Effect', 'application', meanOf('application', againstEffect)],
    ["Application code: of async/await's time", 'application', meanOf('application', againstAwait)],
    ["The request handler: of async/await's time", 'application', ({ handler }) => againstAwait(handler)],
    ["The handler with a store: of async/await's time", 'store', ({ handler }) => againstAwait(handler)],
    ['Sources: as fast as Effect', 'sources', meanOf('sources', againstEffect)],
    ["Sources: of async generators' time", 'sources', meanOf('sources', againstGenerators)],
    ['Single operators, methods: as fast as the best peer', 'operators', meanOf('operators', methods)],
    ['Single operators, curried: as fast as the best peer', 'operators', meanOf('operators', curried)],
    ['Single operators, the worst case: as fast as the best peer', 'operators', slowest],
    ['Single operators, methods: as fast as Promises', 'operators', meanOf('operators', againstPromises)],
    ["Heap for a waiting run: of Effect's", 'operators', ({ heap }) => heap.methods / heap.effect],
  ];
  const row = ([title, suite, figureOf]) => [title, ...hosts.map(({ runs }) => withRange(runs[suite], figureOf))];
  return [
    `### Headlines\n\nIn brackets is the range over ${hosts[0].runs.application.length} runs.`,
    table(['', ...hosts.map(({ name }) => name)], rows.map(row)),
  ];
}

/** A row for each workload that the runs measured. `columns` has the heading of each contender. */
export function speedTable(
  suite,
  runs,
  { columns = SUITES[suite].contenders, ratios = RATIOS[suite], hasRanges } = {},
) {
  const [unit, scale] = suite === 'jobs' ? ['Milliseconds of processor time', 1] : ['Nanoseconds a step', 1e6 / STEPS];
  const figures = joinRuns(runs);
  const ratioCell = (figureOf) => {
    if (!Number.isFinite(figureOf(figures))) return '';
    return hasRanges ? withRange(runs, figureOf) : ratio(figureOf(figures));
  };
  const row = ([workload, { title }]) => [
    title,
    ...Object.keys(columns).map((name) => (name in figures[workload] ? whole(figures[workload][name] * scale) : '')),
    ...Object.values(ratios).map((ratioOf) => ratioCell((run) => ratioOf(run[workload]))),
  ];
  const measured = Object.entries(SUITES[suite].workloads).filter(([workload]) => workload in figures);
  return table([unit, ...Object.values(columns), ...Object.keys(ratios)], measured.map(row));
}

export function heapTable(runs, columns = SUITES.operators.contenders) {
  const bytes = Object.keys(columns).map((name) => whole(joinRuns(runs).heap[name]));
  return table(['', ...Object.values(columns)], [['Bytes for a waiting run', ...bytes]]);
}

function growth({ sizes, times, memory }) {
  return [
    '### Ten times the work\n\nHow many times as long it takes. Linear is 10×.',
    table(
      ['Workload', ...sizes.slice(1).map((n, index) => `${whole(sizes[index])} to ${whole(n)}`)],
      Object.entries(times).map(([title, ms]) => [title, ...ms.slice(1).map((t, index) => whole(t / ms[index]) + '×')]),
    ),
    '### Endless loops',
    table(
      ['Loop', 'Heap growth in bytes, over 900,000 rounds'],
      Object.entries(memory).map(([title, bytes]) => [title, whole(bytes)]),
    ),
  ];
}

/** The figures of docs/performance.md. */
export function summary(hosts, versions) {
  const [{ name, runs }] = hosts;
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`;
  return [
    `Measured on ${machine}, with ${versions.join(' and ')}. All but the headlines are of ${name}.`,
    ...headlines(hosts),
    '### Whole jobs\n\n"Plain Node" is the same abortable job with `pipeline`, async generators and p-map.',
    speedTable('jobs', runs.jobs, { hasRanges: true }),
  ].join('\n\n');
}

/** The figures of bench/README.md. */
export function details(runs, alone) {
  return [
    '### Application code',
    speedTable('application', runs.application),
    speedTable('store', runs.store),
    '### Sources\n\nA step is one item. "Generators" are async generators, with p-map.',
    speedTable('sources', runs.sources),
    '### Single operators\n\n"The best peer" is the faster of Fluture and Effect.',
    speedTable('operators', runs.operators),
    '### Heap',
    heapTable(runs.operators),
    ...growth(alone),
  ].join('\n\n');
}

export function chartRows(runs) {
  const { workloads, contenders } = SUITES.application;
  const figures = joinRuns(runs);
  return Object.entries(workloads).flatMap(([workload, { title }]) =>
    Object.keys(contenders)
      .filter((name) => name in figures[workload])
      .map((name) => ({
        workload: title.replaceAll('`', ''),
        contender: contenders[name],
        relative: figures[workload][name] / figures[workload].future,
      })),
  );
}
