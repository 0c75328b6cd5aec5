// A library's module, compiled with `declaration`: the compiler has to write down each of these types.
import * as F from 'lawful-future';
import * as laws from 'lawful-future/laws';
import * as sanctuary from 'lawful-future/sanctuary';

const next = (n: number) => F.resolve(n + 1);

export const future = F.resolve(1);
export const par = F.Par(future);
export const running = F.start(future);
export const shared = [F.deferred<Error, number>(), F.channel<number>(1), F.limiter(1)] as const;
export const states = [F.Idle, F.Pending(() => {}), F.Canceled(future), F.Crashed(new Error())] as const;
export const settled = [F.Rejected('no'), F.Resolved(1)] as const;
export const constructors = [F.Future, F.Par, F.Pending, F.Canceled, F.Crashed, F.Rejected, F.Resolved] as const;
export const finished = F.completions([future]);

export const map = F.map((n: number) => n + 1);
export const bimap = F.bimap(String)((n: number) => n + 1);
export const chain = F.chain(next);
export const chainRej = F.chainRej(next);
export const bichain = F.bichain(next);
export const coalesce = F.coalesce(String);
export const pairs = [F.ap(future), F.alt(future), F.race(future), F.both(future), F.pap(future)] as const;
export const timing = [F.timeout(5), F.delay(5), F.runOn(queueMicrotask), F.after(5)] as const;
export const repeating = [F.retry({ times: 1 }), F.poll({ interval: 1 })] as const;
export const looking = [F.tap(next), F.tapRej(next), F.ensure(() => {})] as const;
export const once = F.once('ring');
export const request = F.request((response) => response.text());
export const parallel = F.parallel(2);
export const overItems = [F.traverse(next), F.forEach(next), F.reduce(next)(0)] as const;
export const resources = [F.bracket(future), F.hook(future), F.hook(future)(next)] as const;
export const runners = [F.fork(String), F.forkCatch(String), F.observe(String), F.done(String)] as const;

export const sources = [
  F.Source.of(1),
  F.Source.from,
  F.on('ring'),
  F.take(1),
  F.takeUntil(future),
  F.mapEach(next),
] as const;
export const writing = F.writeTo(() => new WritableStream<string>());
export const stopping = [F.graceful(5), F.uncancelable((cancelable) => cancelable(future))] as const;
export const rescuing = F.rescue({ Gone: () => future });
export const piped = <E extends Error>(items: F.Source<E, number>) => items.chain(() => items).pipe(F.forEach(next));
export const drained = [[1]].map(F.traverse(next));

export const all = <T extends F.Future<unknown, unknown>[]>(...futures: T) => F.all(futures);
export const allOf = <T extends Record<string, F.Future<Error, number>>>(futures: T) => F.all(futures);
export const allSettled = <T extends F.Future<unknown, unknown>[]>(futures: T) => F.allSettled(futures);
export const any = <T extends F.Future<unknown, unknown>[]>(futures: T) => F.any(futures);
export const raceAll = <T extends F.Future<unknown, unknown>[]>(futures: T) => F.raceAll(futures);
export const select = <T extends F.Future<unknown, unknown>[]>(futures: T) => F.select(futures);
export const pair = <E, A>(one: F.Future<E, A>) => F.all([one, one]);
export const mapped = <E, A>(one: F.Future<E, A>) => one.pipe(F.map(String));
export const program = <E, A>(one: F.Future<E, A>) =>
  F.go(function* () {
    return yield* one;
  });
export function* helper() {
  return yield* future;
}

export const kit = [laws.functorLaws(laws.futureSubject), laws.parSubject, laws.futureEquivalence()] as const;
export const types = [sanctuary.env, sanctuary.FutureType({})] as const;
