import { SHAPES } from './application/shapes.js';
import { WORKLOADS } from './workloads.js';

/** Each contender is a file in its suite's folder. The first is this package. */
export const SUITES = {
  application: {
    folder: 'application',
    workloads: SHAPES,
    contenders: { future: 'This package', effect: 'Effect', await: 'async/await' },
  },
  operators: {
    folder: 'contenders',
    workloads: WORKLOADS,
    contenders: { methods: 'Methods', curried: 'Curried', fluture: 'Fluture', effect: 'Effect', promise: 'Promises' },
  },
};
