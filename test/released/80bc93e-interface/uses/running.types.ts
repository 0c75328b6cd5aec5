import { EventEmitter } from 'node:events';
import * as F from 'lawful-future';
import { id, is, isFutureOf, text, type NotFound, type Offline } from './fixtures.js';

id.fork(
  (reason) => is<Offline>()(reason),
  (value) => is<number>()(value),
  { onCrash: (error) => is<Error>()(error) },
);
is<F.Cancel>()(id.pipe(F.fork(console.error)((value) => is<number>()(value))));
is<F.Cancel>()(id.pipe(F.done((error, value) => [is<Offline | null>()(error), is<number | undefined>()(value)])));
is<Promise<number>>()(F.promise(id, { signal: AbortSignal.abort() }));
// @ts-expect-error -- value is for Futures that cannot reject
F.value(console.log)(id);

// States narrow by tag and by `is`.
id.pipe(
  F.observe((state) => {
    if (state.tag === 'Canceled') isFutureOf<Offline, number>()(state.future);
    if (F.Resolved.is(state)) is<number>()(state.value);
    else if (F.Rejected.is(state)) is<Offline>()(state.reason);
    else is<'Idle' | 'Pending' | 'Canceled' | 'Crashed'>()(state.tag);
  }),
);
const others = { Idle: () => 0, Pending: () => 0, Canceled: () => 0, Crashed: () => null };
id.pipe(
  F.observe(F.cata({ ...others, Rejected: (reason) => is<Offline>()(reason), Resolved: (n) => is<number>()(n) })),
);
is<number | string | null>()(F.cata({ ...others, Rejected: String, Resolved: (n: number) => n })(F.start(id).state));
// @ts-expect-error -- all six are needed
F.cata({ ...others, Rejected: String });

// Running work and shared state.
const execution = F.start(id);
is<F.State<Offline, number>>()(execution.state);
isFutureOf<Offline | F.CancelError, number>()(execution.result);
is<Promise<void>>()(execution.cancel());
isFutureOf<NotFound | F.CancelError, string>()(F.deferred<NotFound, string>().future);
isFutureOf<NotFound, string>()(text.pipe(F.limiter(1)));
isFutureOf<F.ClosedError, string>()(F.channel<string>(1).take);
// @ts-expect-error -- the wrong kind of value
F.channel<string>(1).put(1);
isFutureOf<never, Event>()(F.once('click')(new EventTarget()));
isFutureOf<unknown, unknown>()(F.once('data')(new EventEmitter()));
isFutureOf<unknown, string>()(F.once<string>('data')(new EventEmitter()));

export async function disposes(): Promise<void> {
  await using job = F.start(id);
  using answer = F.deferred();
  void [job, answer];
}

export function narrows(error: F.TimeoutError | F.CancelError | F.ClosedError): void {
  if (error.name === 'TimeoutError') is<F.TimeoutError>()(error);
  else if (error.name === 'CancelError') is<F.CancelError>()(error);
  else is<F.ClosedError>()(error);
}
