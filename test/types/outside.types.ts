import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { abortable, batches, channel, forEach, reduce, request, resolve, source, traverse } from '../../src/index.js';
import type { Source } from '../../src/index.js';
import { is, isFutureOf, load, type NotFound, type Offline, type User } from './fixtures.js';

declare function toOffline(thrown: unknown): Offline;
declare function pages(signal: AbortSignal): AsyncGenerator<number>;
declare const stream: ReadableStream<number>;

const ids = source(pages, toOffline);
is<Source<Offline, number>>()(ids);
is<Source<unknown, number>>()(source(() => [1, 2]));
is<Source<Offline, number>>()(source(() => stream, toOffline));
is<Source<Offline, number>>()(source(async () => stream, toOffline));
is<Source<Offline, string>>()(
  source((signal) => createInterface({ input: createReadStream('ids.txt', { signal }) }), toOffline),
);
// @ts-expect-error: a number has no items
source(() => 7);
// @ts-expect-error: without toReason, the reason is unknown
is<Source<Offline, number>>()(source(pages));

// A Source's reason joins that of the jobs.
isFutureOf<NotFound | Offline, User[]>()(traverse(load)(ids));
isFutureOf<NotFound | Offline, void>()(forEach(load)(ids));
isFutureOf<Offline, number>()(reduce((sum: number, n: number) => resolve(sum + n))(0)(ids));
// @ts-expect-error: the jobs take numbers
forEach(load)(source(() => ['a']));

is<Source<Offline, number[]>>()(batches(2)(ids));
is<Source<Offline, number[][]>>()(batches(2)(batches(2, { maxWait: 5 })(ids)));
is<Source<never, number[]>>()(batches(2)([1, 2]));
is<Source<never, User[]>>()(batches(2)(channel<User>(1)));
isFutureOf<NotFound | Offline, User[][]>()(traverse(traverse(load))(batches(2)(ids)));
isFutureOf<NotFound, void>()(forEach(forEach(load))(batches(2)([1, 2])));
// @ts-expect-error: the jobs get arrays
forEach(load)(batches(2)(ids));

// Both of a Source's types widen, and neither narrows.
export const wider: Source<Error, number | string> = ids;
// @ts-expect-error: it may fail
export const narrower: Source<never, number> = ids;

isFutureOf<unknown, number>()(abortable(async () => 1, { wait: true, discard: (late) => is<number>()(late) }));
isFutureOf<unknown, string>()(request((response) => response.text())(new URL('data:,tea')));
