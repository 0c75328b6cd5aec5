// The rows of ./clear-refusals-table.ts for `lawful-future/react`.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import * as react from '../../src/interop/react.js';
import { array, boolean, optional, options, plainFunction } from './clear-refusals-kinds.js';

/** A hook can be called only by a component. */
const inComponent =
  (hook) =>
  (...args) =>
    renderToString(createElement(() => void hook(...args)));
const hooks = Object.fromEntries(Object.entries(react).map(([name, hook]) => [name, inComponent(hook)]));

export const REACT = [
  'lawful-future/react',
  () => hooks,
  {
    useFuture: [[plainFunction, array, options({ keep: optional(boolean) })]],
    useAction: [[plainFunction, optional(array)]],
  },
];
