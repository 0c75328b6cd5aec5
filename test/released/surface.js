// Prints what other libraries can see of the package in a folder, as JSON with one fact under each key.
// Usage: node surface.js FOLDER js|cjs
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sanctuary from 'sanctuary';
import { callsOf, handedOut } from './samples.js';

const [folder, extension] = process.argv.slice(2);
const facts = {};

/** How many members deep a value is looked into. */
const DEPTH = 2;

const isObject = (value) => Object(value) === value;

/** The fields of a Future, and the symbol by which copies of one version know each other, are private. */
function publicKeys(value) {
  const isFuture = typeof value === 'object' && /^lawful-future\/Future@/.test(value['@@type']);
  if (isFuture && value.constructor.prototype !== value) return [];
  const own = Reflect.ownKeys(value).filter((key) => !/^Symbol\(lawful-future/.test(String(key)));
  const ofLanguage = typeof value === 'function' ? ['name', 'length', 'arguments', 'caller', 'prototype'] : ['stack'];
  return value instanceof Promise ? [] : own.filter((key) => !ofLanguage.includes(key));
}

function note(path, value, depth = DEPTH) {
  const { namespace, name, version } = sanctuary.type(value);
  facts[`${path}: Sanctuary type`] = `${sanctuary.maybe('')((text) => `${text}/`)(namespace)}${name}@${version}`;
  if (typeof value === 'function') {
    facts[`${path}: name`] = value.name;
    facts[`${path}: length`] = value.length;
  }
  if (!isObject(value) || depth === 0) return;
  for (const key of publicKeys(value)) {
    const { enumerable } = Object.getOwnPropertyDescriptor(value, key);
    facts[`${path}: own key ${String(key)}`] = enumerable ? 'enumerable' : 'hidden';
    if (key === '@@type') facts[`${path}: @@type`] = value[key];
    else note(`${path}.${String(key)}`, value[key], depth - 1);
  }
}

/** A function that has no sample is noted, so that a release cannot have one. */
function noteCalls(path, exported, calls, depth) {
  if (calls === undefined) facts[`${path}: no sample`] = true;
  else if (calls === 'new') note(`new ${path}()`, new exported());
  else if (calls !== 'elsewhere') {
    let value = exported;
    for (const args of calls) note((path += '(…)'), (value = value(...args)), depth);
  }
}

const load = (file) => (extension === 'js' ? import(pathToFileURL(file)) : createRequire(import.meta.url)(file));

const entries = {};
for (const file of readdirSync(join(folder, 'dist')).filter((name) => name.endsWith('.d.ts'))) {
  const entry = file.replace('.d.ts', '');
  entries[entry] = await load(join(folder, 'dist', `${entry}.${extension}`));
}

const F = entries.index;
for (const [entry, exports] of Object.entries(entries)) {
  // Further in, these hold the insides of sanctuary-def, fast-check and ESLint.
  const depth = ['sanctuary', 'laws', 'eslint'].includes(entry) ? 1 : DEPTH;
  const calls = callsOf(entry, F, exports);
  note(entry, exports, 1);
  for (const [name, exported] of Object.entries(exports)) {
    const path = entry === 'index' ? name : `${entry}.${name}`;
    note(path, exported, depth);
    // `require` gives the constructor, whose statics are noted but are no exports.
    const isStatic = entry === 'index' && /^(of|rejected|empty|fantasy-land\/.*)$/.test(name);
    if (typeof exported === 'function' && !isStatic) noteCalls(path, exported, calls[name], depth);
  }
}
for (const name of ['Future', 'Par']) note(`${name}.prototype`, F[name].prototype, 1);
for (const [path, get] of Object.entries(handedOut(F, entries))) note(path, get());

console.log(JSON.stringify(facts));
