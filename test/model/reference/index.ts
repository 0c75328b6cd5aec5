// A second implementation of the package's API, written to be plainly right: it recurses freely, checks no arguments
// and shares no code with src/.
export { Future } from './task.js';
export { and, attempt, attemptP, bichain, bimap, chain, chainRej, coalesce, encase } from './sequence.js';
export { encaseP, lastly, lazy, map, mapRej, never, node, reject, resolve, runOn, swap } from './sequence.js';
export { chainCrash, tap, tapRej } from './sequence.js';
export { bracket, ensure, go, hook, once, routine } from './resource.js';
export * from './concurrent.js';
export { after, delay, poll, rejectAfter, retry, sleep, timeout, yieldNow } from './time.js';
export { cache, channel, deferred, limiter } from './shared.js';
export { graceful, uncancelable } from './stopping.js';
export { scoped } from './scope.js';
export * from './outside.js';
export * from './everyday.js';
export * from './edge.js';
