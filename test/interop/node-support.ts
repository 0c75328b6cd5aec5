// Programs for child processes, which load the built package.
const NAMES =
  '{ after, attempt, attemptP, deferred, ensure, never, once, promise, reject, resolve, scoped, sleep, start, swap, uncancelable }';
export const HEADERS = {
  module: `import ${NAMES} from 'lawful-future'; import { runMain } from 'lawful-future/node';`,
  commonjs: `const ${NAMES} = require('lawful-future'); const { runMain } = require('lawful-future/node');`,
};

export const nodeArgs = (type, source) => [`--input-type=${type}`, '--eval', `${HEADERS[type]}\n${source}`];

/** Holds the process open, and says when a signal may be sent. */
export const WORKING = `attempt(() => console.log('ready')).chain(() => sleep(1e9))`;
export const SLOW_CLEANUP = `ensure((state) => sleep(20).map(() => console.log('cleaned up after', state.tag)))`;
