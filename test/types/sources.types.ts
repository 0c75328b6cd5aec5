import { EventEmitter } from 'node:events';
import { createWriteStream } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { Just, type Maybe } from 'purify-ts';
import { pipe } from 'remeda';
import * as F from '../../src/index.js';
import { batches, chain, forEach, map, mapEach, on, produce, reduce, resolve, Source, take } from '../../src/index.js';
import { takeUntil, traverse, writeTo, type Emit, type Future, type OverflowError } from '../../src/index.js';
import { id, is, isFutureOf, load, text, type NotFound, type Offline, type User } from './fixtures.js';

declare function getPage(url: string): Future<Offline, { users: User[]; next?: string }>;
declare const response: ServerResponse;

const users = produce(function* (emit: Emit<User>) {
  const page = yield* getPage('/users');
  yield* forEach(emit)(page.users);
});
is<Source<Offline, User>>()(users);
is<Source<Offline, number>>()(produce((emit: Emit<number>) => id.chain(emit)));
is<Source<never, number>>()(produce(function* (_emit: Emit<number>) {}));
// @ts-expect-error: it emits numbers
produce((emit: Emit<number>) => text.chain(emit));

// A whole pipe needs no annotation.
isFutureOf<Offline | NotFound | Error, void>()(
  users
    .filter((user) => user.id > 0)
    .pipe(
      mapEach((user) => load(user.id), { concurrency: 8 }),
      take(1000),
      takeUntil(F.never),
      batches(10),
      map((batch) => batch.map((user) => user.name)),
      chain((names) => Source.from(names)),
    )
    .map((name) => name.toUpperCase())
    .pipe(writeTo(() => createWriteStream('report.txt'))),
);
isFutureOf<Offline | NotFound, void>()(users.pipe(forEach((user) => load(user.id), { concurrency: 2 })));
isFutureOf<Offline | NotFound, User[]>()(
  users.pipe(
    take(2),
    traverse((user) => load(user.id)),
  ),
);
isFutureOf<Offline, User[]>()(users.pipe(traverse(resolve)));
isFutureOf<Offline, number>()(users.pipe(reduce((sum: number, user: User) => resolve(sum + user.id))(0)));
const piped = pipe(
  users,
  take(2),
  forEach((user) => load(user.id)),
);
isFutureOf<Offline | NotFound, void>()(piped.pipe());

// Nor does a step that was made earlier lose the Source's reason.
const loadAll = forEach((user: User) => load(user.id));
isFutureOf<Offline | NotFound, void>()(users.pipe(loadAll));
isFutureOf<Offline | NotFound | F.TimeoutError, void>()(users.pipe(take(1), loadAll, F.timeout(5)));
isFutureOf<never, void>()(users.pipe((items) => loadAll(items).chainRej(() => resolve<void>(undefined))));

// Point-free, and on other items.
is<Source<NotFound, User>>()(mapEach(load)([1, 2]));
is<Source<Offline | NotFound, User>>()(mapEach(load)(users.map((user) => user.id)));
is<Source<never, number>>()(take(1)(F.channel<number>(1)));
is<Source<Offline | NotFound, User>>()(takeUntil(text)(users));
is<Source<Offline, string>>()(map((user: User) => user.name)(users));
isFutureOf<Error, void>()(writeTo(() => response)(['a']));
isFutureOf<Error, void>()(writeTo(() => process.stdout, { end: false })(['a']));
isFutureOf<Error, void>()(writeTo(() => new WritableStream<string>())(['a']));
// @ts-expect-error: it takes strings
writeTo(() => new WritableStream<string>())([1]);
// @ts-expect-error: the jobs take numbers
mapEach(load)(users);
// @ts-expect-error: map, not mapEach, takes a plain function
users.pipe(mapEach((user) => user.id));

// The methods.
is<Source<Offline | NotFound, User>>()(users.chain((user) => mapEach(load)([user.id])));
is<Source<Offline, number>>()(users.chain((user) => [user.id]));
is<Source<Offline, User>>()(users.chain((user) => (user.id ? users : Source.empty())));
is<Source<Offline, User | number>>()(users.concat(Source.of(1)));
is<Source<never, number>>()(Source.from([1, undefined]).filter((n) => n !== undefined));
is<Source<Offline, User>>()(Source.from(users));
// @ts-expect-error: a Future is no Source
users.chain((user) => load(user.id));
// @ts-expect-error: nor may a Future go on with a Source
id.pipe(chain(() => users));
const countFrom = (n: number): Source<never, number> => Source.of(n).concat(Source.of(n + 1).chain(countFrom));

for await (const user of users) is<User>()(user);
Readable.from(users);

is<Source<unknown, string>>()(on<string>('line')(new EventEmitter()));
is<Source<OverflowError, Event>>()(on('click', { capacity: 5, drop: 'oldest', end: 'close' })(new EventTarget()));
declare const small: {
  on(name: 'ping', f: (n: number) => void): void;
  off(name: 'ping', f?: (n: number) => void): void;
};
is<Source<unknown, number>>()(on<number>('ping')(small));
isFutureOf<unknown, number>()(F.once<number>('ping')(small));
is<boolean>()(F.channel<number>(1).offer(1));

// Another Chain is for its own kind.
declare function half(n: number): Maybe<number>;
is<Maybe<number>>()(chain(half)(Just(4)));
// @ts-expect-error: the run would crash
resolve(4).pipe(chain(half));
// @ts-expect-error: also point-free
chain(half)(resolve(4));

// Stopping.
isFutureOf<Offline | NotFound, User>()(
  F.uncancelable(function* (cancelable) {
    const claimed = yield* id;
    return yield* cancelable(load(claimed));
  }),
);
isFutureOf<Offline | NotFound, User>()(F.uncancelable((cancelable) => id.chain((n) => cancelable(load(n)))));
isFutureOf<Offline, number>()(id.pipe(F.uncancelable));
is<Future<Offline, number>[]>()([id].map(F.uncancelable));
isFutureOf<Offline, number>()(F.uncancelable<Offline, number>(id));
isFutureOf<NotFound, void>()(F.graceful(5)((stopping) => forEach(load)(takeUntil(stopping)(countFrom(1)))));
isFutureOf<Offline, number>()(
  F.graceful(5)(function* (stopping) {
    yield* stopping;
    return yield* id;
  }),
);
