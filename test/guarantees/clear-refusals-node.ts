// The rows of ./clear-refusals-table.ts for `lawful-future/node`.
import * as node from '../../src/interop/node.js';
import { array, future, number, optional, options } from './clear-refusals-kinds.js';

// No kind here has `free` values: a call that is accepted would end the process.
const runMainOptions = options({
  signals: optional(array),
  deadline: optional(number(1)),
  afterSignal: optional(number(0, -1, 256, 1.5, Infinity)),
});

export const NODE = ['lawful-future/node', () => node, { runMain: [[future, runMainOptions]] }];
