import * as F from '../../src/index.js';
import { id, is, isFutureOf, load, text, type NotFound, type Offline, type User } from './fixtures.js';

type Either = Offline | NotFound;

isFutureOf<Either, number | string>()(id.pipe(F.race(text)));
isFutureOf<Either, [number, string]>()(F.both(id)(text));
isFutureOf<Either, [string, number]>()(id.pipe(F.both(text)));
isFutureOf<Either, string>()(F.pap(id)(text.map((s) => (n: number) => s + n)));
isFutureOf<Either, (number | string)[]>()(F.parallel(2)([id, text]));
isFutureOf<Either, number | string>()(F.seq(F.alt(F.Par(id))(F.Par(text))));
isFutureOf<Either, string>()(F.seq(F.ap(F.Par(id))(F.Par(text.map((s) => (n: number) => s + n)))));

// A Par in plain code.
const label = (n: number) => (s: string) => s + n;
isFutureOf<Either, string>()(F.Par.of(label).ap(F.Par(id)).ap(F.Par(text)).pipe(F.seq));
is<F.Par<never, number>>()(F.Par.of(1));
is<F.Par<Offline, string>>()(F.Par(id).map((n) => n.toFixed()));
// prettier-ignore
isFutureOf<Offline, string>()(F.Par(id).pipe(F.map((n) => n.toFixed()), F.seq));
declare const eitherPar: F.Par<Offline, number> | F.Par<NotFound, string>;
isFutureOf<Either, number | string>()(eitherPar.pipe(F.seq));
// @ts-expect-error -- the function takes a number first
F.Par.of(label).ap(F.Par(text));
// @ts-expect-error -- a Future would not run at once
F.Par.of(label).ap(id);
// @ts-expect-error -- it holds no function
F.Par(id).ap(F.Par(id));

// A result has its group's shape.
interface Page {
  id: typeof id;
  text: typeof text;
}
declare const page: Page;
isFutureOf<Either, [number, string]>()(F.all([id, text]));
isFutureOf<Either, [number, string]>()(F.all([id, text] as const, { concurrency: 1 }));
isFutureOf<Either, { id: number; text: string }>()(F.all({ id, text }));
isFutureOf<Either, { id: number; text: string }>()(F.all(page));
isFutureOf<NotFound, User[]>()(F.all([1, 2].map(load)));
isFutureOf<Offline, number[]>()(F.all(new Set([id])));
isFutureOf<never, []>()(F.all([]));
isFutureOf<Either, [User, string]>()(id.chain((n) => F.all([load(n), text])));
isFutureOf<Either, { user: User }>()(id.pipe(F.chain((n) => F.all({ user: load(n) }))));
isFutureOf<Either, string>()(
  F.go(function* () {
    const [n, { s }] = yield* F.all([id, F.all({ s: text })]);
    return s.repeat(n);
  }),
);
isFutureOf<never, [F.Settled<Offline, number>, F.Settled<NotFound, string>]>()(F.allSettled([id, text]));
isFutureOf<[Offline, NotFound], number | string>()(F.any([id, text]));
isFutureOf<{ id: Offline; text: NotFound }, number | string>()(F.any({ id, text }));
isFutureOf<Either, number | string>()(F.raceAll([id, text]));
export function allOf<E, A>(futures: F.Future<E, A>[]): F.Future<E, A[]> {
  return F.all(futures);
}
// @ts-expect-error -- one Future is not a group
F.all(id);
// @ts-expect-error -- a member is not a Future
F.all([id, 1]);
// @ts-expect-error -- nor here
F.all({ id, other: Promise.resolve(1) });

F.select({ id, text }).map((winner) => (winner.key === 'id' ? is<number>()(winner.value) : is<string>()(winner.value)));
F.select([id, text]).map((winner) => (winner.key === 0 ? is<number>()(winner.value) : is<string>()(winner.value)));

// Items.
isFutureOf<NotFound, User[]>()(F.traverse(load)([1, 2]));
isFutureOf<NotFound, void>()(F.forEach(load, { concurrency: 2 })(F.channel<number>(1)));
isFutureOf<Either, User[]>()(id.map((n) => [n]).chain(F.traverse((n) => load(n))));
isFutureOf<NotFound, number>()(F.reduce((sum: number, n: number) => load(n).map((user) => sum + user.id))(0)([1]));
is<AsyncIterable<F.Settled<Either, number | string>>>()(F.completions([id, text]));

// Resources: a release's own rejection is a crash, so it is not in the type.
declare const close: (n: number) => F.Future<'stuck', void>;
isFutureOf<Either, User>()(F.bracket(id)((n, state) => (state.tag === 'Resolved' ? close(n) : text))(load));
isFutureOf<Either, User>()(F.hook(id)(close)((n) => load(n)));
isFutureOf<Offline, number>()(
  id.pipe(
    F.ensure(() => close(1)),
    F.uncancelable,
  ),
);
isFutureOf<Offline, number>()(id.pipe(F.ensure((state) => is<F.FinalState<Offline, number>>()(state))));
const logged = F.ensure((state) => console.log(state.tag));
isFutureOf<Offline, number>()(logged(id));
isFutureOf<NotFound, string>()(text.pipe(logged));
export function withId<E, A>(use: (n: number) => F.Future<E, A>): F.Future<Offline | E, A> {
  return F.bracket(id)(close)(use);
}

// Time.
isFutureOf<Offline | F.TimeoutError, number>()(id.pipe(F.delay(1), F.timeout(1), F.runOn(queueMicrotask)));
isFutureOf<Offline | F.TimeoutError, number>()(
  id.pipe(
    F.timeout(1),
    F.retry({ times: 1, while: (error) => error.name === 'TimeoutError', delay: F.backoff({ base: 1 }) }),
  ),
);
isFutureOf<Offline, number>()(F.retry({ times: 1 })(id));
isFutureOf<Offline, number>()(
  id.pipe(F.retry({ times: 1, delay: (attempt, error) => attempt * error.message.length })),
);
isFutureOf<Offline, number>()(id.pipe(F.poll({ interval: 1, until: (n) => n > 1 })));
isFutureOf<Offline, number>()(
  id.pipe(
    F.timeout(1),
    F.chainRej((error) => (error.name === 'TimeoutError' ? F.resolve(0) : F.reject(error))),
  ),
);
