// package.json accepts any version of a peer, so that none blocks an install. The check is here instead.
import { fieldOf } from '../src/core/refuse.js';

function expectPeer(name: string, oldest: string, found: string | undefined): void {
  if (found !== undefined && found.localeCompare(oldest, 'en', { numeric: true }) >= 0) return;
  throw new Error(
    `lawful-future/laws needs ${name} ${oldest} or later, but found ${found ?? 'an older one'}. ` +
      `Run: npm install --save-dev ${name}@latest`,
  );
}

/** Refuses a fast-check or a sanctuary-type-classes that is too old for the laws. */
export function expectPeers(fastCheck: unknown, typeClasses: unknown): void {
  expectPeer('fast-check', '3.0.0', fieldOf<string>(fastCheck, '__version'));
  // It tells its version only in the links to its manual.
  const link = fieldOf<string>(fieldOf(typeClasses, 'Functor'), 'url');
  expectPeer('sanctuary-type-classes', '8.0.0', link?.match(/\/v(\d+\.\d+\.\d+)/)?.[1]);
}
