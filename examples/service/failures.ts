import { chainCrash, chainRej, resolve, type Future } from 'lawful-future';
import { log } from './log.js';

/** For work whose failure must not end the service. A cancel still passes. */
export const logFailures = <A>(work: Future<unknown, A>) =>
  work.pipe(
    chainRej((reason) => resolve(log('Failed', { reason: String(reason) }))),
    chainCrash((error) => resolve(log('Crashed', { stack: error.stack }))),
  );
