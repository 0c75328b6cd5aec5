// Every part that pipelines are made of. An entry has:
// - `inputs`: how many parts it takes, or the least and the most;
// - `options`: for each option, the values to pick from, the simplest first;
// - `needs`: the public name without which it is left out;
// - `make(F, site, options)`: its items or, for a consumer, its Future;
// - `role(options, index)`: what the manual says that it does to the items of that input. See roles.ts.
import { BODIES } from './bodies.js';
import { CONSUMERS } from './consumers.js';
import { EVENTS } from './events.js';
import { ITERABLES } from './iterables.js';
import { OPERATORS } from './operators.js';
import { STREAMS } from './streams.js';

export const INPUTS = { ...ITERABLES, ...STREAMS, ...EVENTS, ...BODIES };
export { CONSUMERS, OPERATORS };
export const PARTS = { ...INPUTS, ...OPERATORS, ...CONSUMERS };
