// Typed Fluture code that compiles after changing its import.
import * as F from 'lawful-future';

declare const count: F.FutureInstance<Error, number>;
declare const show: F.FutureInstance<Error, (n: number) => string>;

export const futures: F.FutureInstance<Error, string>[] = [
  F.Future<Error, string>((_: F.RejectFunction<Error>, __: F.ResolveFunction<string>): F.Cancel => () => {}),
  F.attempt(() => ''),
  F.attemptP<Error, string>(async () => ''),
  F.encase<Error, string, number>(String)(1),
  F.encaseP<Error, string, number>(async (n) => String(n))(1),
  F.node((done: F.Nodeback<Error, string>) => done(null, '')),
  F.map<number, string>(String)(count),
  F.chain<Error, number, string>((n) => F.resolve(String(n)))(count),
  F.chain((n: number) => F.attempt<Error, string>(() => String(n)))(count),
  F.ap<Error, number>(count)<string>(show),
  F.pap<Error, number>(count)<string>(show),
  F.lastly<Error>(count)<string>(F.resolve('')),
  F.hook<Error, number>(count)(F.resolve)<string>((n) => F.resolve(String(n))),
  F.parallel(1)<Error, number>([count]).map(String),
  F.both<Error, number>(count)<number>(count).map(String),
  F.go<Error, string>(function* () {
    const n: number = yield count;
    return String(n);
  }),
  F.go(function* () {
    const n: number = yield count;
    return String(n);
  }),
  F.go(function* (): Generator<F.FutureInstance<Error, number>, string, number> {
    return String(yield count);
  }),
  F.Future['fantasy-land/chainRec']<Error, number, string>((next, done, n) => F.resolve(n ? next(n - 1) : done('')), 3),
];

export const pars: F.ConcurrentFutureInstance<Error, number>[] = [
  F.Par<Error, number>(count),
  F.Par['fantasy-land/of']<Error, number>(1),
  F.Par['fantasy-land/zero']<Error, number>(),
];
