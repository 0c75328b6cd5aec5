import { abortable, attemptP, ensure, hook, lazy, reject, resolve, tapRej, uncancelable } from 'lawful-future';
import type { Future } from 'lawful-future';
import pg from 'pg';

/** The transaction stored nothing. `code` is the SQLSTATE, if it was the server that said no. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
  readonly code: string;

  constructor(cause: unknown) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
    this.code = (cause instanceof pg.DatabaseError && cause.code) || '';
  }
}

/** COMMIT got no clear answer, so the transaction may or may not be stored. */
export class UnknownOutcome extends Error {
  override readonly name = 'UnknownOutcome';
}

export type Query = <Row extends object = object>(sql: string, values?: unknown[]) => Future<QueryError, Row[]>;

/** A serialization failure or a deadlock: another try may well succeed. */
export const isConflict = (error: unknown): boolean =>
  error instanceof QueryError && (error.code === '40001' || error.code === '40P01');

/** Bad data, a constraint, a trigger's exception or a conflict. A connection that dies has a code too, but not these. */
const isRefusal = (error: QueryError): boolean => /^(22|23|P0)/.test(error.code) || isConflict(error);

/** An 'error' event with no listener ends the process. */
export function createPool(config: pg.PoolConfig, onIdleError: (error: Error) => void): pg.Pool {
  const pool = new pg.Pool(config);
  pool.on('error', onIdleError);
  // The pool does not listen to a client that is checked out. Its next query reports the failure.
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

/** The setting makes the server notice a closed connection in the middle of a query, and stop it. */
const BEGIN = 'BEGIN; SET LOCAL client_connection_check_interval = 100';

const send = <Row extends object>(client: pg.PoolClient, sql: string, values?: unknown[]) =>
  attemptP(() => client.query<Row>(sql, values))
    .mapRej((cause) => new QueryError(cause))
    .pipe(
      ensure((state) => {
        // The statement is still running. It must not hold up the next one, or be committed with it.
        if (state.tag === 'Canceled') void client.end();
      }),
    );

const commit = (client: pg.PoolClient) =>
  send(client, 'COMMIT')
    .mapRej((error) => (isRefusal(error) ? error : new UnknownOutcome('COMMIT got no clear answer.', { cause: error })))
    // After a failed statement the server answers COMMIT with ROLLBACK, and no error.
    .chain(({ command }) =>
      command === 'COMMIT' ? resolve(undefined) : reject(new QueryError('A statement failed.')),
    );

/** Runs `work` in a transaction, and resolves with its value once that is committed. */
export function transaction<E, A>(
  pool: pg.Pool,
  work: (query: Query) => Future<E, A>,
): Future<E | QueryError | UnknownOutcome, A> {
  return lazy(() => {
    let isOver = false;
    const checkOut = abortable(() => pool.connect(), { discard: (late) => late.release() });
    // A connection goes back only if its transaction is known to be over. Any other is closed, which rolls it back.
    const checkIn = (client: pg.PoolClient) => resolve(client.release(!isOver));

    const use = (client: pg.PoolClient) => {
      const markOver = () => (isOver = true);
      const rollBack = () => send(client, 'ROLLBACK').map(markOver).chainRej(resolve);
      const query: Query = <Row extends object>(sql: string, values?: unknown[]) =>
        lazy(() => {
          if (isOver) throw new Error('This query ran after its transaction. Run it inside the work.');
          return send<Row>(client, sql, values).map(({ rows }) => rows);
        });
      return send(client, BEGIN)
        .chain(() => work(query))
        .chain((value) => uncancelable(commit(client).map(markOver)).map(() => value))
        .pipe(tapRej(rollBack));
    };
    return hook(checkOut.mapRej((cause) => new QueryError(cause)))(checkIn)(use);
  });
}
