// The rows of ./clear-refusals-table.ts for `lawful-future/node`.
import * as node from '../../src/interop/node.js';
import { future } from './clear-refusals-kinds.js';

export const NODE = ['lawful-future/node', () => node, { runMain: [[future]] }];
