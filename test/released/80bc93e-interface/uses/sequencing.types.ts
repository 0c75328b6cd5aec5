import * as F from 'lawful-future';
import { Future } from 'lawful-future';
import { id, is, isFutureOf, load, text, type NotFound, type Offline, type User } from './fixtures.js';

// The checks can fail.
// @ts-expect-error -- a wider reason
isFutureOf<Offline | NotFound, number>()(id);
// @ts-expect-error -- any is not number
isFutureOf<Offline, number>()(id.map((n) => JSON.parse(String(n))));

// Covariant in both.
const wider: Future<Error, number | string> = id;
// @ts-expect-error -- a reason cannot be forgotten
const noReason: Future<never, number> = id;
// @ts-expect-error -- nor a value narrowed
const literal: Future<Offline, 1> = id;
// @ts-expect-error -- not a thenable
const thenable: PromiseLike<number> = id;
void [wider, noReason, literal, thenable];

// Constructors.
isFutureOf<Error, string>()(Future<Error, string>((_, resolve) => resolve('')));
isFutureOf<Error, string>()(new Future<Error, string>(() => () => {}));
isFutureOf<unknown, unknown>()(Future(() => {}));
isFutureOf<never, number>()(Future.of(1));
isFutureOf<string, never>()(Future.rejected(''));
isFutureOf<never, never>()(Future.empty());
isFutureOf<never, Promise<number>>()(F.resolve(Promise.resolve(1)));

// What is thrown or comes from a Promise is unknown unless it is named.
isFutureOf<unknown, number>()(F.attempt(() => 1));
isFutureOf<unknown, number>()(F.attemptP(async () => 1));
isFutureOf<unknown, boolean>()(F.abortable(async (signal) => signal.aborted));
isFutureOf<unknown, string>()(F.encase((n: number) => String(n))(1));
isFutureOf<unknown, string>()(F.encaseP(async (n: number) => String(n))(1));
isFutureOf<unknown, string>()(F.request((response) => response.text())('/'));
isFutureOf<unknown, unknown>()(F.node((done) => done(null, 1)));
isFutureOf<Offline, number>()(F.attemptP<Offline, number>(async () => 1));
// @ts-expect-error -- a Promise is not a Future
id.chain(async (n) => n);
// @ts-expect-error -- nor in a pipe
id.pipe(F.chain(async (n) => n));

// Methods.
isFutureOf<Offline, string>()(id.map(String));
isFutureOf<Offline | NotFound, User>()(id.chain(load));
isFutureOf<Offline | NotFound, string | number>()(id.chain((n) => (n ? id : text)));
isFutureOf<NotFound, number | string>()(id.chainRej(() => text));
isFutureOf<NotFound, number | string>()(id.orElse(() => text));
isFutureOf<never, number | null>()(id.chainRej(() => F.resolve(null)));
isFutureOf<'Offline', number>()(id.mapRej((error) => error.name));
isFutureOf<string, boolean>()(
  id.bimap(
    (error) => error.message,
    (n) => n > 0,
  ),
);
isFutureOf<number, Offline>()(id.swap());
isFutureOf<never, string | number>()(
  id.fold(
    (error) => error.message,
    (n) => n,
  ),
);
isFutureOf<never, string | number>()(id.cata({ Rejected: (error) => error.message, Resolved: (n) => n }));
isFutureOf<Offline | NotFound, number | string>()(id.concat(text));
isFutureOf<Offline | NotFound, string>()(text.map((s) => (n: number) => s + n).ap(id));
// @ts-expect-error -- the receiver must hold a function
text.ap(id);

// The same through pipe, with no annotation.
isFutureOf<Offline, string>()(id.pipe(F.map((n) => n.toFixed())));
isFutureOf<Offline | NotFound, string>()(
  id.pipe(
    F.chain(load),
    F.map((user) => user.name),
  ),
);
isFutureOf<Offline | NotFound, string | number>()(id.pipe(F.chain((n) => (n > 0 ? id : text))));
isFutureOf<NotFound, number | string>()(id.pipe(F.chainRej((error) => (error.message ? text : text))));
isFutureOf<Offline | NotFound, number | string>()(id.pipe(F.chainRej((error) => (error.message ? id : text))));
isFutureOf<'Offline', number>()(id.pipe(F.mapRej((error) => error.name)));
isFutureOf<string, string>()(id.pipe(F.bimap(String)((n) => n.toFixed())));
isFutureOf<never, string | number>()(id.pipe(F.coalesce(String)((n) => n + 1)));
isFutureOf<NotFound, string | User>()(id.pipe(F.bichain(() => text)((n) => load(n))));
isFutureOf<Offline | NotFound, string>()(id.pipe(F.and(text)));
isFutureOf<NotFound, string | number>()(id.pipe(F.alt(text)));
isFutureOf<Offline | NotFound, number>()(id.pipe(F.lastly(text)));
isFutureOf<Offline | NotFound, string>()(
  text.pipe(
    F.map((s) => (n: number) => s + n),
    F.ap(id),
  ),
);
isFutureOf<Offline, number>()(id.pipe(F.tap((n) => n.toFixed())));
isFutureOf<Offline, number>()(id.pipe(F.tap(console.log), F.tapRej(console.error)));
isFutureOf<Offline | NotFound, number>()(id.pipe(F.tap((n) => load(n))));
isFutureOf<Offline | NotFound, number>()(id.pipe(F.tapRej((error) => (error.message ? text : undefined))));
isFutureOf<number, Offline>()(id.pipe(F.swap));
isFutureOf<Offline | NotFound, number | string>()(F.lazy(() => (Math.random() ? id : text)));
is<Promise<number>>()(id.pipe(F.cache, F.promise));
// @ts-expect-error -- the function does not fit the value
id.pipe(F.map((s: string) => s));
// @ts-expect-error -- a Promise is no Functor
F.map((n: number) => n)(Promise.resolve(1));

// An operator that is made first, and used later or in generic code.
const increment = F.map((n: number) => n + 1);
isFutureOf<Offline, number>()(increment(id));
isFutureOf<Offline, number>()(id.pipe(increment, increment));
is<F.Par<Offline, number>>()(increment(F.Par(id)));
export function lengthOf<E, A>(future: Future<E, A[]>): Future<E | Offline, number> {
  return future.pipe(
    F.map((items) => items.length),
    F.chain((n) => id.map((m) => m + n)),
  );
}
export function loop(n: number): Future<NotFound, User> {
  return load(n).chain((user) => (user.id ? F.resolve(user) : loop(n + 1)));
}

// go.
isFutureOf<Offline | NotFound, string>()(
  F.go(function* () {
    const user = yield* load(yield* id);
    is<User>()(user);
    return user.name;
  }),
);
isFutureOf<Offline | NotFound, void>()(
  F.go(function* () {
    const value = yield id;
    // @ts-expect-error -- a plain yield gives no type, and not any either
    value.toFixed();
    yield text;
  }),
);
isFutureOf<never, number>()(
  F.go(function* () {
    return 1;
  }),
);
export function twice<E, A>(future: Future<E, A>): Future<E, [A, A]> {
  return F.go(function* () {
    return [yield* future, yield* future];
  });
}
// @ts-expect-error -- a Promise cannot be yielded
F.go(function* () {
  yield Promise.resolve(1);
});
// @ts-expect-error -- nor may the generator be async
F.go(async function* () {});

// A union of Futures, as a function with two branches returns it, has the methods too.
const either = Math.random() < 0.5 ? id : text;
isFutureOf<Offline | NotFound | F.TimeoutError, number | string>()(either.pipe(F.timeout(5)));
isFutureOf<Offline | NotFound, string>()(either.pipe(F.map(String)));
isFutureOf<Offline | NotFound, boolean>()(either.chain((value) => F.resolve(value === 1)));
isFutureOf<never, number | string | Offline | NotFound>()(either.chainRej((error) => F.resolve(error)));
isFutureOf<never, number | string | null>()(either.orElse(() => F.resolve(null)));

// An async callback would crash the run, so it does not compile.
// @ts-expect-error A Promise is not waited for.
id.pipe(F.tap(async () => {}));
// @ts-expect-error A Promise is not waited for.
id.pipe(F.tapRej(async () => {}));
// @ts-expect-error A Promise is not waited for.
id.pipe(F.ensure(async () => {}));
declare const anything: () => unknown;
isFutureOf<Offline, number>()(id.pipe(F.tap(anything), F.ensure(anything)));
isFutureOf<Offline, number>()(id.pipe(F.ensure(() => JSON.parse('1'))));

// Generic code keeps its type parameters.
export const limited = <E, A>(future: F.Future<E, A>): F.Future<E | F.TimeoutError, A[]> =>
  future.pipe(
    F.timeout(5),
    F.map((value) => [value]),
    F.tap((values) => values.length),
  );
export const fixed = <T extends F.Future<Offline, number>>(future: T): F.Future<Offline, string> =>
  future.pipe(
    F.mapRej((error) => error),
    (same) => same.map((n) => n.toFixed()),
  );
export const seen = <E, A>(future: F.Future<E, A>, seen: A[]): F.Future<E, A> =>
  future.pipe(F.tap((value) => seen.push(value)));
