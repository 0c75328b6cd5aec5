import { SHAPES } from './application/shapes.js';
import { JOBS } from './jobs/shapes.js';
import { SHAPES as PIPELINES } from './sources/shapes.js';
import { WORKLOADS } from './workloads.js';

/** Each contender is a file in its suite's folder. Those in `own` use this package. */
export const SUITES = {
  jobs: {
    folder: 'jobs',
    workloads: JOBS,
    own: ['future'],
    contenders: { future: 'This package', plain: 'Plain Node' },
  },
  application: {
    folder: 'application',
    workloads: SHAPES,
    own: ['future'],
    contenders: { future: 'This package', effect: 'Effect', await: 'async/await' },
  },
  store: {
    folder: 'application',
    usesStore: true,
    workloads: { handler: { ...SHAPES.handler, title: 'The handler, with an `AsyncLocalStorage` store' } },
    own: ['future'],
    contenders: { future: 'This package', effect: 'Effect', await: 'async/await' },
  },
  sources: {
    folder: 'sources',
    workloads: PIPELINES,
    own: ['future'],
    contenders: { future: 'This package', effect: 'Effect', generators: 'Generators' },
  },
  operators: {
    folder: 'contenders',
    workloads: WORKLOADS,
    own: ['methods', 'curried'],
    contenders: { methods: 'Methods', curried: 'Curried', fluture: 'Fluture', effect: 'Effect', promise: 'Promises' },
  },
};
