import { SHAPES } from './application/shapes.js';
import { SHAPES as PIPELINES } from './sources/shapes.js';
import { WORKLOADS } from './workloads.js';

/** Each contender is a file in its suite's folder. The first is this package. */
export const SUITES = {
  application: {
    folder: 'application',
    workloads: SHAPES,
    contenders: { future: 'This package', effect: 'Effect', await: 'async/await' },
  },
  store: {
    folder: 'application',
    usesStore: true,
    workloads: { handler: { ...SHAPES.handler, title: 'The handler, with an `AsyncLocalStorage` store' } },
    contenders: { future: 'This package', effect: 'Effect', await: 'async/await' },
  },
  sources: {
    folder: 'sources',
    workloads: PIPELINES,
    contenders: { future: 'This package', effect: 'Effect', generators: 'Generators' },
  },
  operators: {
    folder: 'contenders',
    workloads: WORKLOADS,
    contenders: { methods: 'Methods', curried: 'Curried', fluture: 'Fluture', effect: 'Effect', promise: 'Promises' },
  },
};
