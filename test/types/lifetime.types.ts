import { AsyncLocalStorage } from 'node:async_hooks';
import * as F from '../../src/index.js';
import { id, is, isFutureOf, load, text, type NotFound, type Offline, type User } from './fixtures.js';

// routine keeps the parameters, `this` and the type parameters, and joins the reasons.
const greet = F.routine(function* greet(greeting: string, loud?: boolean) {
  const user = yield* load(yield* id);
  is<User>()(user);
  return loud ? greeting.toUpperCase() : greeting + user.name;
});
is<[greeting: string, loud?: boolean | undefined]>()([] as unknown as Parameters<typeof greet>);
isFutureOf<NotFound | Offline, string>()(greet('hello'));
// @ts-expect-error -- the wrong kind of argument
greet(1);

const twice = F.routine(function* <E, A>(future: F.Future<E, A>) {
  return [yield* future, yield* future] as const;
});
isFutureOf<Offline, readonly [number, number]>()(twice(id));
isFutureOf<NotFound, readonly [string, string]>()(twice(text));

const shop = {
  stock: 1,
  count: F.routine(function* (this: { stock: number }) {
    return this.stock + (yield* id);
  }),
};
isFutureOf<Offline, number>()(shop.count());
const { count } = shop;
// @ts-expect-error -- it needs its `this`
count();

isFutureOf<never, number>()(
  F.routine(function* () {
    return 1;
  })(),
);
// @ts-expect-error -- an async generator
F.routine(async function* () {});
// @ts-expect-error -- only Futures can be yielded
F.routine(function* () {
  yield Promise.resolve(1);
});

// scoped takes a generator function, or a function that returns a Future.
declare const file: F.Future<NotFound, Disposable & { path: string }>;
declare const socket: F.Future<Offline, AsyncDisposable>;
isFutureOf<NotFound | Offline, string>()(
  F.scoped(function* (scope) {
    is<F.Scope>()(scope);
    const { path } = yield* scope.acquire(file);
    yield* scope.acquire(socket);
    return path;
  }),
);
isFutureOf<Offline, number>()(F.scoped((scope) => scope.acquire(id, () => {})));
isFutureOf<NotFound | Offline, number | string>()(F.scoped(() => (Math.random() < 0.5 ? id : text)));
// @ts-expect-error -- an async body
F.scoped(async () => 1);

declare const scope: F.Scope;
// A release's rejection is a crash, so it adds no reason.
isFutureOf<Offline, number>()(
  scope.acquire(id, (resource, state) => {
    is<number>()(resource);
    is<F.FinalState<unknown, unknown>>()(state);
    return text;
  }),
);
// @ts-expect-error -- a number needs a release
scope.acquire(id);
// @ts-expect-error -- nothing would wait for the Promise
scope.acquire(id, async () => {});
isFutureOf<never, F.Execution<never, number>>()(scope.spawn(F.after(1)(1 as number)));
// @ts-expect-error -- rejections have to be handled first
scope.spawn(id);

// chainCrash handles no rejection, so it only adds to both types.
isFutureOf<Offline | NotFound, number | string>()(id.pipe(F.chainCrash((error) => (is<Error>()(error), text))));
isFutureOf<Offline, number | null>()(id.pipe(F.chainCrash(() => F.resolve(null))));
// @ts-expect-error -- its function has to return a Future
F.chainCrash(() => null);

const storage = new AsyncLocalStorage<string>();
const tagged = F.within((go) => storage.run('request', go));
isFutureOf<Offline, number>()(id.pipe(tagged));
isFutureOf<NotFound, string>()(tagged(text));
// @ts-expect-error -- one argument at a time
F.within((go) => go(), id);

// Of an `any`, 0.2.0 inferred `unknown` and 0.3.0 `never`. No type serves both, so Upgrading says to name them.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
declare const untyped: any;
isFutureOf<never, void>()(F.uncancelable(untyped).map(() => {}));
isFutureOf<unknown, unknown>()(F.uncancelable<unknown, unknown>(untyped));
