import { Future } from './index.js';

/**
 * Runs a program's main Future, and exits when it has ended and its output is written: with 0 on a resolve, or with 1 on
 * a rejection or a crash, which is printed to stderr. SIGINT and SIGTERM cancel it, wait for cleanup, and exit with 130
 * and 143; a second signal exits at once. If it can no longer settle, that is reported, it is canceled, and the code
 * is 13. If the reader of its output leaves, it is canceled and the code is 141; any other failed write gives 1.
 *
 * Where `sh` is bash, `npm run` delivers one Ctrl-C twice, which skips the cleanup: start such a program with `node`.
 *
 * @example
 * import { runMain } from 'lawful-future/node';
 *
 * runMain(after(5)('tea').map(console.log));
 */
declare function runMain(future: Future<unknown, unknown>): void;

export { runMain };
