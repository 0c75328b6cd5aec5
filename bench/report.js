// Turns the measured figures into Markdown, and into the rows of the chart.
import { availableParallelism, cpus } from 'node:os';
import { geometricMean } from './measure.js';
import { STEPS, WORKLOADS } from './workloads.js';

export const CONTENDERS = {
  methods: 'Methods',
  curried: 'Curried',
  fluture: 'Fluture',
  effect: 'Effect',
  promise: 'Promises',
};

const names = Object.keys(CONTENDERS);
const workloads = Object.entries(WORKLOADS);

const whole = (n) => Math.round(n).toLocaleString('en');
const ratio = (n) => n.toFixed(2) + '×';
const table = (head, rows) =>
  [head, head.map((_, column) => (column ? '--:' : '--')), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

function speed(figures) {
  const ratios = (times) => [
    Math.min(times.fluture, times.effect) / times.methods,
    Math.min(times.fluture, times.effect) / times.curried,
    times.promise / times.methods,
  ];
  const all = workloads.map(([name]) => ratios(figures[name]));
  const lead = (n) => (n < 1 ? `**${ratio(n)}**` : ratio(n));
  return [
    `### Speed\n\nMilliseconds for ${whole(STEPS)} steps.`,
    table(
      ['Workload', ...Object.values(CONTENDERS)],
      workloads.map(([workload, { title }]) => [title, ...names.map((name) => figures[workload][name].toFixed(2))]),
    ),
    'How many times as fast this package is. "The best peer" is the faster of Fluture and Effect. Losses are bold.',
    table(
      ['Workload', 'Methods, against the best peer', 'Curried, against the best peer', 'Methods, against Promises'],
      [
        ...workloads.map(([, { title }], row) => [title, ...all[row].map(lead)]),
        ['Geometric mean', ...all[0].map((_, column) => lead(geometricMean(all.map((row) => row[column]))))],
      ],
    ),
    '### Heap',
    table(
      ['', ...Object.values(CONTENDERS)],
      [['Bytes for a waiting run', ...names.map((name) => whole(figures.heap[name]))]],
    ),
  ];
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

export function report(figures, alone, versions) {
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`;
  const heading = `Measured on ${machine}, with Node ${process.versions.node}, ${versions.join(' and ')}.`;
  return [heading, ...speed(figures), ...growth(alone)].join('\n\n');
}

export function chartRows(figures) {
  return workloads.flatMap(([workload, { title }]) =>
    names.map((name) => ({
      workload: title,
      contender: CONTENDERS[name],
      relative: figures[workload][name] / figures[workload].methods,
    })),
  );
}
