// The laws of the `cancelable` that `uncancelable` gives to a body.
import { and, bracket, ensure, resolve, uncancelable, type Cancelable } from '../src/index.js';
import { always, futures, releases, uses } from './cancel-cases.js';
import { equation } from './equation.js';
import { cleanups, type AnyFuture } from './futures.js';
import type { Law } from './law.js';

/** `region` is the only operator that can be replaced here, so one that takes only a Future is never given a body. */
export function cancelableLaws(region: (body: (cancelable: Cancelable) => AnyFuture) => AnyFuture): Law[] {
  return [
    equation(
      'cancelable undoes its region',
      'uncancelable((cancelable) => cancelable(m)) = m',
      always,
      { m: futures },
      ({ m }) => [region((cancelable) => cancelable(m)), m],
    ),
    equation(
      'a region with no cancelable is uncancelable',
      'uncancelable(() => m) = uncancelable(m)',
      always,
      { m: futures },
      ({ m }) => [region(() => m), uncancelable(m)],
    ),
    equation(
      'nested regions open from the inside out',
      'uncancelable((outer) => uncancelable((inner) => inner(outer(m)))) = m',
      always,
      { m: futures },
      ({ m }) => [region((outer) => region((inner) => inner(outer(m)))), m],
    ),
    equation(
      'nested regions do not open from the outside in',
      'uncancelable((outer) => uncancelable((inner) => outer(inner(m)))) = uncancelable(m)',
      always,
      { m: futures },
      ({ m }) => [region((outer) => region((inner) => outer(inner(m)))), uncancelable(m)],
    ),
    equation(
      "cancelable does not open a caller's region",
      'uncancelable(uncancelable((cancelable) => cancelable(m))) = uncancelable(m)',
      always,
      { m: futures },
      ({ m }) => [uncancelable(region((cancelable) => cancelable(m))), uncancelable(m)],
    ),
    equation(
      'cancelable does not open a finalizer',
      'uncancelable((cancelable) => ensure(() => cancelable(c))(resolve())) = ensure(() => c)(resolve())',
      always,
      { c: cleanups },
      ({ c }) => [
        region((cancelable) => ensure(() => cancelable(c))(resolve(undefined))),
        ensure(() => c)(resolve(undefined)),
      ],
    ),
    equation(
      'a region goes on once its cancelable has settled',
      'uncancelable((cancelable) => and(m)(cancelable(uncancelable(c)))) = uncancelable(and(m)(c))',
      always,
      { m: futures, c: cleanups },
      ({ m, c }) => [region((cancelable) => and(m)(cancelable(uncancelable(c)))), uncancelable(and(m)(c))],
    ),
    equation(
      'a region with a cancelable use is bracket',
      'uncancelable((cancelable) => m.chain((x) => ensure(() => release(x))(cancelable(use(x))))) = bracket(m)(release)(use)',
      always,
      { m: futures, release: releases, use: uses },
      ({ m, release, use }) => [
        region((cancelable) => m.chain((x) => ensure(() => release(x))(cancelable(use(x))))),
        bracket(m)(release)(use),
      ],
    ),
  ];
}
