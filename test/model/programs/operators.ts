// Every operator that programs are made of. An entry has:
// - `parts`: how many programs it takes, or the least and the most;
// - `options`: for each option, the values to pick from;
// - `make(F, at, options)`: the Future, given either side's API and the entry's place in the program.
import { CONCURRENT } from './concurrent.js';
import { LEAVES } from './leaves.js';
import { RESOURCES } from './resources.js';
import { SCOPES } from './scopes.js';
import { SEQUENTIAL } from './sequential.js';
import { SHARED } from './shared.js';
import { STOPPING } from './stopping.js';

export const OPERATORS = {
  ...LEAVES,
  ...SEQUENTIAL,
  ...RESOURCES,
  ...SCOPES,
  ...CONCURRENT,
  ...STOPPING,
  ...SHARED,
};
