import { after, channel, forEach, generate, idleTimeout, merge, reject, resumeWith, Source } from '../../src/index.js';
import { takeWhile, type Emit, type Future, type TimeoutError } from '../../src/index.js';
import { id, is, isFutureOf, load, text, type NotFound, type Offline, type User } from './fixtures.js';

declare const users: Source<Offline, User>;
declare const mixed: Source<NotFound, string | number>;
declare const numbers: number[];
declare const backoff: Future<'gave up', void>;

is<Source<Offline, number>>()(generate((emit: Emit<number>) => id.chain(emit)));
is<Source<Offline, number>>()(
  generate(function* (emit: Emit<number>) {
    yield* emit(yield* id);
  }),
);
// @ts-expect-error: it emits numbers
generate((emit: Emit<number>) => text.chain(emit));

is<Source<Offline | NotFound, User | string | number>>()(merge([users, mixed]));
is<Source<Offline, User | boolean | Date>>()(merge([users, [true], channel<Date>(1)]));
is<Source<Offline, User>>()(merge([1, 2].map(() => users)));
is<Source<never, never>>()(merge([]));
// @ts-expect-error: a Future is no items
merge([users, id]);
// @ts-expect-error: it takes an array
merge(users, users);

is<Source<Offline, User>>()(users.pipe(takeWhile((user) => user.id < 5)));
is<Source<Offline, User>>()(users.pipe(takeWhile((user) => user.id < 5, { inclusive: true })));
is<Source<never, number>>()(takeWhile((n: number) => n < 5)(numbers));
is<Source<NotFound, string>>()(mixed.pipe(takeWhile((item) => typeof item === 'string')));
is<Source<NotFound, string | number>>()(mixed.pipe(takeWhile((item) => typeof item === 'string', { inclusive: true })));
const isText = (item: unknown): item is string => typeof item === 'string';
is<Source<NotFound, string>>()(mixed.pipe(takeWhile(isText)));
is<Source<NotFound, string | number>>()(mixed.pipe(takeWhile(isText, { inclusive: true })));
is<Source<Offline, User>>()(users.pipe(takeWhile((user: { id: number }) => user.id < 5)));
is<Source<Offline, User>>()(takeWhile((user: { id: number }) => user.id < 5)(users));

is<Source<Offline | TimeoutError, User>>()(users.pipe(idleTimeout(5)));

is<Source<never, User | Offline>>()(users.pipe(resumeWith((reason) => [reason])));
is<Source<NotFound, User | string | number>>()(users.pipe(resumeWith(() => mixed)));
is<Source<Offline | 'gave up', User>>()(users.pipe(resumeWith(() => backoff.map(() => users))));
is<Source<Offline, User>>()(users.pipe(resumeWith((reason) => reject(reason))));
is<Source<Offline | TimeoutError, User>>()(
  users.pipe(
    idleTimeout(5),
    resumeWith((reason) => (reason instanceof Error ? after(5)(users) : reject<Offline | TimeoutError>(reason))),
  ),
);
// @ts-expect-error: a number is no items
users.pipe(resumeWith(() => id));
// @ts-expect-error: nor is a Promise
users.pipe(resumeWith(async () => users));
// @ts-expect-error: the reason is not a number
users.pipe(resumeWith((reason: number) => [reason]));

// A whole pipe needs no annotation.
isFutureOf<Offline | NotFound, void>()(
  merge([users, users]).pipe(
    idleTimeout(5),
    resumeWith(() => Source.empty()),
    takeWhile((user) => user.id < 5),
    forEach((user) => id.chain(() => load(user.id))),
  ),
);
