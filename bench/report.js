// Turns the measured figures into Markdown, and into the rows of the chart.
import { availableParallelism, cpus } from 'node:os';
import { joinRuns } from './compare.js';
import { geometricMean } from './measure.js';
import { SUITES } from './suites.js';
import { STEPS } from './workloads.js';

const whole = (n) => Math.round(n).toLocaleString('en');
const ratio = (n) => n.toFixed(2) + '×';
const table = (head, rows) =>
  [head, head.map((_, column) => (column ? '--:' : '--')), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const bestPeer = (times) => Math.min(times.fluture, times.effect);

const againstEffect = (times) => times.effect / times.future;
const againstAwait = (times) => times.future / times.await;
const againstGenerators = (times) => times.future / times.generators;
const ON_APPLICATIONS = { 'As fast as Effect': againstEffect, "Of async/await's time": againstAwait };

/** The columns of ratios in each suite's table. One is NaN where a contender does not have the workload. */
const RATIOS = {
  application: ON_APPLICATIONS,
  store: ON_APPLICATIONS,
  sources: { 'As fast as Effect': againstEffect, "Of the generators' time": againstGenerators },
  operators: {
    'Methods, as fast as the best peer': (times) => bestPeer(times) / times.methods,
    'Curried, as fast as the best peer': (times) => bestPeer(times) / times.curried,
    'Methods, as fast as Promises': (times) => times.promise / times.methods,
  },
};

const ratiosOver = (suite, ratioOf) => (figures) =>
  Object.keys(SUITES[suite].workloads)
    .map((workload) => ratioOf(figures[workload]))
    .filter(Number.isFinite);
const meanOf = (suite, ratioOf) => (figures) => geometricMean(ratiosOver(suite, ratioOf)(figures));

function headlines(hosts) {
  const [methods, curried, againstPromises] = Object.values(RATIOS.operators);
  const slowest = (figures) => Math.min(...[methods, curried].flatMap((of) => ratiosOver('operators', of)(figures)));
  const rows = [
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
  const cell = (runs, figureOf) => {
    const each = runs.map(figureOf);
    return `${ratio(figureOf(joinRuns(runs)))} (${ratio(Math.min(...each))} to ${ratio(Math.max(...each))})`;
  };
  const row = ([title, suite, figureOf]) => [title, ...hosts.map(({ runs }) => cell(runs[suite], figureOf))];
  return [
    `### Headlines\n\nIn brackets is the range over ${hosts[0].runs.application.length} runs.`,
    table(['', ...hosts.map(({ name }) => name)], rows.map(row)),
  ];
}

function speed(suite, figures) {
  const { workloads, contenders } = SUITES[suite];
  const cell = (print, n) => (Number.isFinite(n) ? print(n) : '');
  const row = ([workload, { title }]) => [
    title,
    ...Object.keys(contenders).map((name) => cell(whole, (figures[workload][name] * 1e6) / STEPS)),
    ...Object.values(RATIOS[suite]).map((ratioOf) => cell(ratio, ratioOf(figures[workload]))),
  ];
  const head = ['Nanoseconds a step', ...Object.values(contenders), ...Object.keys(RATIOS[suite])];
  return table(head, Object.entries(workloads).map(row));
}

function heap(bytes) {
  const { contenders } = SUITES.operators;
  const row = ['Bytes for a waiting run', ...Object.keys(contenders).map((name) => whole(bytes[name]))];
  return table(['', ...Object.values(contenders)], [row]);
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

export function report(hosts, alone, versions) {
  const [{ name, runs }] = hosts;
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`;
  const operators = joinRuns(runs.operators);
  return [
    `Measured on ${machine}, with ${versions.join(' and ')}. All but the headlines are of ${name}.`,
    ...headlines(hosts),
    '### Application code',
    speed('application', joinRuns(runs.application)),
    speed('store', joinRuns(runs.store)),
    '### Sources\n\nA step is one item. "Generators" are async generators, with p-map.',
    speed('sources', joinRuns(runs.sources)),
    '### Single operators\n\n"The best peer" is the faster of Fluture and Effect.',
    speed('operators', operators),
    '### Heap',
    heap(operators.heap),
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
