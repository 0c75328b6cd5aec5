import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import * as esm from 'lawful-future';

export const UMD = readFileSync('node_modules/lawful-future/dist/lawful-future.umd.js', 'utf8');

export const copies = {
  esm,
  commonjs: createRequire(import.meta.url)('lawful-future'),
  realm: runInNewContext(`${UMD};Future`, { setTimeout, clearTimeout, queueMicrotask }),
};
