// Calls the package in a folder as other code calls functions, and prints each program's result as JSON.
// Usage: node callers.js FOLDER
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { basename, join, normalize } from 'node:path/posix';
import { pathToFileURL } from 'node:url';
import { format, inspect } from 'node:util';
import * as R from 'ramda';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { callsOf } from './samples.js';

const load = (entry) => import(`${pathToFileURL(process.argv[2])}/dist/${entry}.js`);
const F = await load('index');
const react = await load('react').catch(() => undefined);
const { reject, resolve } = F;

function collecting(visit) {
  return (f, items) => {
    const results = [];
    visit((...args) => results.push(f(...args)), items);
    return results;
  };
}

/** Each calls `f` with every item, and most pass more than the item. */
const CALLERS = {
  'array.map': (f, items) => items.map(f),
  'Array.from': (f, items) => Array.from(items, f),
  "a Set's forEach": collecting((f, items) => new Set(items).forEach(f)),
  "a Map's forEach": collecting((f, items) => new Map(items.map((item, place) => [`key ${place}`, item])).forEach(f)),
  'an emitter': collecting((f, items) => {
    const emitter = new EventEmitter().on('item', f);
    for (const item of items) emitter.emit('item', item, { isLast: false });
  }),
  'R.map of R.curry': (f, items) => R.map(R.curry(f), items),
};

/** Most have further parameters of their own, so an added argument changes what they give. */
const HOST = {
  parseInt,
  String,
  basename,
  normalize,
  join,
  format,
  inspect,
  'JSON.stringify': JSON.stringify,
  'Array.of': Array.of,
};

const TEXTS = ['10', '20', '30'];
const programs = {};

// Each step of each function that takes one argument: whether a caller gets what a direct call does.
for (const [name, calls] of Object.entries(callsOf('index', F))) {
  if (!F[name] || !Array.isArray(calls)) continue;
  for (const [step, given] of calls.entries()) {
    if (given.length !== 1) continue;
    for (const [caller, call] of Object.entries(CALLERS)) {
      const resultWith = (apply) =>
        String(calls.reduce((f, args, place) => (place === step ? apply(f) : f(...args)), F[name]));
      programs[`call ${step + 1} of ${name}, by ${caller}`] = () => {
        const [called, direct] = [resultWith((f) => call(f, given)[0]), resultWith((f) => f(...given))];
        assert.equal(called, direct);
        return resolve('as a direct call');
      };
    }
  }
}

function fail() {
  throw '10';
}

const failLater = () => ({ then: (_, onRejected) => onRejected('10') });

/** The functions that have gained a parameter or a kind of argument, each with items for it. */
const GAINED = {
  attempt: () => [F.attempt, [() => 1, fail]],
  attemptP: () => [F.attemptP, [async () => 1, failLater]],
  uncancelable: () => [F.uncancelable, [resolve(1), reject(2)]],
  "a rateLimiter's operator": () => [F.rateLimiter({ count: 9, per: 1 }), [resolve(1), reject(2)]],
  memoize: () => [(...args) => F.memoize(...args)('10'), [resolve, reject]],
};

/** What a memoized function may be. Each shows the arguments that it gets. */
const LOADERS = {
  'one parameter': (id) => resolve(id),
  'a default': (id, page = 'first') => resolve([id, page]),
  'a rest parameter': (...args) => resolve(args),
};

for (const [kind, loader] of Object.entries(LOADERS)) {
  for (const [name, key] of [['none'], ...Object.entries(HOST)]) {
    GAINED[`memoized with ${kind} and the key ${name}`] = () => [F.memoize(loader, { key }), TEXTS];
  }
}

for (const [caller, call] of Object.entries(CALLERS)) {
  for (const [name, make] of Object.entries(GAINED)) {
    programs[`${name}, by ${caller}`] = () => F.allSettled(call(...make()));
  }

  programs[`a memoized function's delete, by ${caller}`] = () => {
    let loads = 0;
    const load = F.memoize((id) => resolve([id, ++loads]), { key: parseInt });
    const loadAll = F.traverse((id) => load(id))(TEXTS);
    return loadAll.map(() => call(load.delete, TEXTS)).chain(() => loadAll);
  };

  programs[`useAction, by ${caller}`] = () => {
    const Actions = () => call(react.useAction, [resolve, reject]).map(([state]) => state.tag);
    return resolve(renderToString(createElement(Actions)));
  };
}

/** Gives what `f` returned in each call. The operator gets a count in its place, as `wrap` makes it. */
function answers(f, use, wrap = resolve) {
  const results = [];
  return use((...args) => wrap(results.push(f(...args)))).map(() => results);
}

/** The places that take a callback. */
const TAKERS = {
  map: (f) => F.map(f)(resolve('10')),
  mapRej: (f) => F.mapRej(f)(reject('10')),
  encase: (f) => F.all(TEXTS.map(F.encase(f))),
  encaseP: (f) => F.all(TEXTS.map(F.encaseP(async (...args) => f(...args)))),
  chain: (f) => answers(f, (step) => F.chain(step)(resolve('10'))),
  tap: (f) => answers(f, (step) => F.tap(step)(resolve('10'))),
  traverse: (f) => answers(f, (step) => F.traverse(step)(TEXTS)),
  forEach: (f) => answers(f, (step) => F.forEach(step)(TEXTS)),
  "hook's release": (f) => answers(f, (step) => F.hook(resolve('10'))(step)(resolve)),
  "bracket's use": (f) => answers(f, (step) => F.bracket(resolve('10'))(resolve)(step)),
  "retry's while": (f) => answers(f, (step) => F.retry({ times: 1, while: step })(reject('10')).swap(), Boolean),
  // Versions before 0.3.0 ignore a `toReason`.
  ...(F.Source && {
    "attempt's toReason": (f) => F.attempt(fail, f),
    "attemptP's toReason": (f) => F.attemptP(failLater, f),
  }),
  "a Source's map": (f) => F.traverse(resolve)(F.Source.from(TEXTS).map(f)),
  "a Source's filter": (f) => answers(f, (step) => F.traverse(resolve)(F.Source.from(TEXTS).filter(step)), Boolean),
  mapEach: (f) => answers(f, (step) => F.traverse(resolve)(F.mapEach(step)(TEXTS))),
};

for (const [taker, use] of Object.entries(TAKERS)) {
  for (const [name, f] of Object.entries(HOST)) programs[`${name} as the callback of ${taker}`] = () => use(f);
}

const print = (value) => JSON.stringify(value, (_, part) => (part instanceof Error ? String(part) : part));

/** Gives null for a program that this version refuses, crashes in, or lacks a name for. */
function resultOf(program) {
  return new Promise((settle, refuse) => {
    const tell = (ending) => (value) => settle(`${ending} ${print(value)}`);
    F.forkCatch(refuse)(tell('rejected'))(tell('resolved'))(program());
  }).catch(() => null);
}

const results = {};
for (const [name, program] of Object.entries(programs)) results[name] = await resultOf(program);
console.log(JSON.stringify(results));
