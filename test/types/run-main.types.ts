import { runMain } from '../../src/interop/node.js';
import { id } from './fixtures.js';

runMain(id, { signals: ['SIGTERM'], deadline: 10, afterSignal: 'raise' });
[id].forEach(runMain);
new Set([id]).forEach(runMain);

// @ts-expect-error It is an exit code, or 'raise'.
runMain(id, { afterSignal: 'exit' });
// @ts-expect-error There is no such option.
runMain(id, { timeout: 10 });
