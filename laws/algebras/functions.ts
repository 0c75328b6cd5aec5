import type { Fn } from '../values.js';

export const identity: Fn = (value) => value;

export const after =
  (f: Fn) =>
  (g: Fn): Fn =>
  (value) =>
    f(g(value));
