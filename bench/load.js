import { register } from 'node:module';

/** Imports a contender. With `build`, the URL of a built main entry, that is what it gets as `lawful-future`. */
export function loadContender(file, build) {
  if (build) register('./load-hooks.js', import.meta.url, { data: build });
  return import(`./${file}`);
}
