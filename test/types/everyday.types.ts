import { pipe } from 'remeda';
import * as F from '../../src/index.js';
import { id, is, isFutureOf, load, text, type NotFound, type Offline, type User } from './fixtures.js';

declare const toOffline: (thrown: unknown) => Offline;
declare const read: () => Promise<number>;

// toReason
isFutureOf<Offline, number>()(F.attempt(() => 1, toOffline));
isFutureOf<Offline, number>()(F.attemptP(read, toOffline));
isFutureOf<string, number>()(F.attemptP(read, (thrown) => (is<unknown>()(thrown), String(thrown))));
isFutureOf<NotFound, number>()(
  text.pipe(
    F.chain(() => F.attemptP(read, toOffline)),
    F.rescue({ Offline: () => F.resolve(0) }),
  ),
);
isFutureOf<unknown, number>()(F.attemptP(read));
isFutureOf<Offline, number>()(F.attempt<Offline, number>(() => 1));
is<F.Future<unknown, number>[]>()([read].map(F.attemptP));
is<F.Future<unknown, number>[]>()([() => 1].map(F.attempt));
isFutureOf<unknown, number>()(pipe(read, F.attemptP));
// @ts-expect-error -- anything may be thrown
F.attemptP(read, (thrown: Error) => thrown.message);

// onRetry
isFutureOf<Offline, number>()(
  id.pipe(F.retry({ times: 1, onRetry: (attempt, reason) => (is<number>()(attempt), is<Offline>()(reason)) })),
);
isFutureOf<Offline | NotFound, number>()(id.pipe(F.retry({ times: 1, onRetry: (attempt) => load(attempt) })));
isFutureOf<Offline | NotFound, number>()(id.pipe(F.retry({ times: 1, onRetry: (n) => (n > 1 ? text : undefined) })));
const refreshing = F.retry({ times: 1, onRetry: () => text });
isFutureOf<Offline | NotFound, number>()(refreshing(id));
const logging: F.RetryOptions<Offline> = { times: 1, onRetry: (attempt) => console.log(attempt) };
isFutureOf<Offline, number>()(F.retry(logging)(id));
// @ts-expect-error -- this type would not record the rejection
export const lossy: F.RetryOptions<Offline> = { times: 1, onRetry: () => text };
// @ts-expect-error -- nothing would wait for the Promise
F.retry({ times: 1, onRetry: read });

// memoize
declare const options: F.MemoizeOptions<number> | undefined;
const loaders = [
  F.memoize(load, { ttl: (user) => (is<User>()(user), user.id) }),
  F.memoize<F.Future<NotFound, User>, number>(load, { key: (n) => n }),
  pipe(load, F.memoize),
  F.memoize((n) => load(n), { key: (n: number) => n }),
  F.memoize(load, { key: JSON.stringify }),
  F.memoize(load, { key: String }),
  F.memoize(load, { key: () => 0 }),
  F.memoize(load, { key: undefined }),
  F.memoize(load, options),
] as const;
is<F.Memoized<number, NotFound, User>>()(loaders[0 as number]!);
is<number | undefined>()(options?.ttl);
export const wrapped = <X, E, A>(f: (x: X) => F.Future<E, A>, o?: F.MemoizeOptions<X>): F.Memoized<X, E, A> =>
  F.memoize(f, o);

declare const list: (user: string, page: number) => F.Future<Offline, string[]>;
const page = F.memoize(list, { key: (user, n) => (is<string>()(user), is<number>()(n)), ttl: (rows) => rows.length });
isFutureOf<Offline, string[]>()(page('ann', 1));
isFutureOf<Offline, string[]>()(id.pipe(F.chain((n) => page('ann', n))));
page.delete('ann', 1);
// @ts-expect-error -- the page is missing
page('ann');
// @ts-expect-error -- the page is missing
page.delete('ann');
// @ts-expect-error -- the wrong kind of page
page('ann', '1');
// @ts-expect-error -- the key leaves the page out
F.memoize(list, { key: (user) => user });
// @ts-expect-error -- there is no key
F.memoize(list, { ttl: 1 });
// @ts-expect-error -- these further parameters are not the function's
F.memoize(list, { key: JSON.stringify });

// A parameter that the function can do without is passed only if the key declares it.
declare const search: (query: string, limit?: number) => F.Future<Offline, string[]>;
const [plain, byQuery] = [F.memoize(search), F.memoize(search, { key: (query) => query })];
is<F.Memoized<string, Offline, string[]>>()(plain);
is<F.Memoized<string, Offline, string[]>>()(byQuery);
isFutureOf<Offline, string[]>()(F.memoize(search, { key: (query, limit) => `${query} ${limit}` })('tea', 1));

// A rate limiter
const polite = F.rateLimiter({ count: 2, per: 1 });
is<F.RateLimiter>()(polite);
isFutureOf<Offline, number>()(id.pipe(polite.cost(2)));
isFutureOf<NotFound, string>()(polite.cost(2)(text));
isFutureOf<Offline, number>()(id.pipe(F.tapRej(() => polite.pause(1))));
is<number>()(polite.waiting);
export const asOperator: <E, A>(future: F.Future<E, A>) => F.Future<E, A> = polite;
export const unlimited: ReturnType<typeof F.rateLimiter> = (future) => future;

// A release that returns nothing
isFutureOf<Offline | NotFound, User>()(F.bracket(id)((n, state) => console.log(n.toFixed(), state.tag))(load));
isFutureOf<Offline | NotFound, User>()(F.hook(id)(console.log)(load));
isFutureOf<Offline | NotFound, User>()(id.pipe(F.hook)((n) => (n ? text : undefined))(load));
// @ts-expect-error -- nothing would wait for the Promise
F.bracket(id)(read);
// @ts-expect-error -- nothing would wait for the Promise
F.hook(id)(read);

export const closing = <Close extends F.Future<unknown, unknown>>(close: () => Close) => F.bracket(id)(close)(load);

// A scope
declare const scope: F.Scope;
declare const file: F.Future<Offline, Disposable | null>;
isFutureOf<Offline, Disposable | null>()(scope.acquire(file));
isFutureOf<never, F.Execution<never, number>>()(scope.spawn(F.resolve(1)));
scope.spawn(F.Future((_, resolve) => resolve(1)));

// The states' constructors, point-free
isFutureOf<Offline, F.Resolved<number>>()(id.map(F.Resolved));
isFutureOf<Offline, F.Resolved<number>>()(id.pipe(F.map(F.Resolved)));
isFutureOf<F.Rejected<Offline>, number>()(id.pipe(F.mapRej(F.Rejected)));
isFutureOf<never, F.Rejected<Offline> | F.Resolved<number>>()(id.fold(F.Rejected, F.Resolved));
is<F.Canceled<Offline, number>[]>()([id].map(F.Canceled));
export const recognizer: F.Recognizes<F.Resolved<unknown>> = F.Resolved;

// What docs/guide.md gives where a curried function cannot know the reason, or a default's type is lost.
id.fork(
  (reason) => is<Offline>()(reason),
  (value) => is<number>()(value),
);
isFutureOf<string, string>()(
  id.bimap(
    (reason) => reason.message,
    (value) => value.toFixed(),
  ),
);
isFutureOf<NotFound, User>()(id.fold((reason) => load(reason.message.length), load).chain((next) => next));
const limited = F.routine(function* (query: string, limit: number = 10) {
  return yield* search(query, limit);
});
isFutureOf<Offline, string[]>()(limited('tea'));
