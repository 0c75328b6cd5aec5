import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { requestId } from 'hono/request-id';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { attemptP, chainCrash, chainRej, ensure, lazy, promise, reject, resolve, routine } from 'lawful-future';
import type { Future, TimeoutError } from 'lawful-future';
import type { Pool } from 'pg';
import { log, withId } from './log.js';
import { parseOrder, placeOrder, Refusal } from './orders.js';
import type { QueryError, UnknownOutcome } from './transaction.js';

/** A handler that can reject with anything else does not compile. */
type Failure = Refusal | TimeoutError | QueryError | UnknownOutcome;

/** Nor does this, if it leaves a failure out. */
function explain(failure: Failure): [ContentfulStatusCode, string] {
  switch (failure.name) {
    case 'BadRequest':
      return [400, failure.message];
    case 'NotFound':
      return [404, failure.message];
    case 'SoldOut':
    case 'IdTaken':
      return [409, failure.message];
    case 'TimeoutError':
      return [503, 'That took too long, and stored nothing. Try again.'];
    case 'QueryError':
      return failure.code.startsWith('23')
        ? [409, 'That conflicts with what is stored.']
        : [503, 'The database could not do that, and stored nothing. Try again.'];
    case 'UnknownOutcome':
      return [504, 'The order may have been stored. Send it again with the same id.'];
  }
}

function answerFailure(c: Context, failure: Failure) {
  const [status, message] = explain(failure);
  log('Failed', { error: failure.name, reason: failure.message });
  return c.json({ error: failure.name, message }, status);
}

function answerCrash(c: Context, error: Error) {
  // Hono calls this too, from outside any Future.
  log('Crashed', { id: c.get('requestId'), stack: error.stack });
  return c.json({ error: 'Crash', message: 'Internal Server Error' }, 500);
}

/** Makes a Hono handler from one that returns a Future. The request's signal aborts when the client leaves. */
const handle = (handler: (c: Context) => Future<Failure, Response>) => (c: Context) => {
  const { method, path, raw } = c.req;
  const answer = lazy(() => handler(c)).pipe(
    chainRej((failure: Failure) => resolve(answerFailure(c, failure))),
    chainCrash((error) => resolve(answerCrash(c, error))),
    ensure((state) => log(`${method} ${path}`, { status: state.tag === 'Resolved' ? state.value.status : state.tag })),
    withId(c.get('requestId')),
  );
  return promise(answer, { signal: raw.signal }).catch((error: unknown) => {
    // No one reads this answer. Anything but the signal's reason is a crash in cleanup, for onError.
    if (raw.signal.aborted && error === raw.signal.reason) return c.body(null, 408);
    throw error;
  });
};

export function createApp(pool: Pool, timeLimit: number) {
  const postOrder = routine(function* postOrder(c: Context) {
    const asked = Number(c.req.query('timeout') ?? timeLimit);
    if (!(asked > 0)) return yield* reject(new Refusal('BadRequest', 'timeout must be a number of milliseconds.'));
    const body = yield* attemptP(() => c.req.json<unknown>()).mapRej(
      () => new Refusal('BadRequest', 'The body must be JSON.'),
    );
    const order = yield* parseOrder(body);
    const isNew = yield* placeOrder(pool, order, Math.min(asked, timeLimit));
    return c.json(order, isNew ? 201 : 200);
  });

  return new Hono()
    .use(
      requestId(),
      bodyLimit({
        maxSize: 10_000,
        onError: (c) => c.json({ error: 'TooLarge', message: 'The body is too large.' }, 413),
      }),
    )
    .onError((error, c) => answerCrash(c, error))
    .post('/orders', handle(postOrder))
    .get('/health', (c) => c.json({ open: pool.totalCount, idle: pool.idleCount, waiting: pool.waitingCount }));
}
