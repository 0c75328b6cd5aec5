// A transaction helper for PostgreSQL and pg.
//
// - Make the pool with `createPool`. Without its two listeners, a connection that dies ends the process.
// - Give the pool a `query_timeout`. Nothing else limits the wait for a COMMIT on a network that has gone silent.
// - `client_connection_check_interval` needs PostgreSQL 14 or later, on a system that supports it, such as Linux. Elsewhere,
//   set `statement_timeout` in its place: an abandoned query then runs until that limit, and is still never committed.
// - A query that is canceled takes the whole transaction with it. So does one that fails in pg and not on the server, as
//   with `query_timeout`. To give up on one statement and go on, use a savepoint and `statement_timeout`.
// - Queries that you run at once, with `all`, take turns on the transaction's one connection.
// - A query with no values may hold several statements. It gives the rows of the last.
// - For another isolation level, start the work with `query('SET TRANSACTION ISOLATION LEVEL SERIALIZABLE')`.
import { abortable, attemptP, ensure, hook, lazy, limiter, reject, resolve, tapRej, uncancelable } from 'lawful-future';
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
  // The pool does not listen to a client that is checked out, also before a transaction has it.
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

/** The setting makes the server notice a closed connection in the middle of a query, and stop it. */
const BEGIN = 'BEGIN; SET LOCAL client_connection_check_interval = 100';

/** For several statements in one string, pg gives an array of results, though its types do not say so. */
function lastOf<Result>(results: Result): Result {
  return Array.isArray(results) ? results.at(-1) : results;
}

const ignoreFailure = () => resolve(undefined);

/** A connection, for the length of one transaction. */
class Session {
  private readonly client: pg.PoolClient;
  /** A connection runs one statement at a time, and pg's own queue for them is deprecated. */
  private readonly inTurn = limiter(1);
  /** Why the connection is closed, if it is. */
  private lost: QueryError | undefined;
  /** The error that aborted the transaction, until a ROLLBACK TO SAVEPOINT mends that. */
  private aborted: QueryError | undefined;
  private takesQueries = true;
  private isOver = false;

  constructor(client: pg.PoolClient) {
    this.client = client.on('error', this.close);
  }

  /** Closing stops a statement that is still running, and rolls the transaction back. */
  private readonly close = (cause: unknown) => {
    this.lost ??= new QueryError(cause);
    void this.client.end();
    // In pipeline mode, `end` would wait for the statement.
    this.client.connection.stream.destroy();
  };

  private send<Row extends object>(sql: string, values?: unknown[]): Future<QueryError, pg.QueryResult<Row>> {
    if (this.lost) return reject(this.lost);
    return attemptP(() => this.client.query<Row>(sql, values))
      .mapRej((cause) => new QueryError(cause))
      .pipe(
        ensure((state) => {
          if (state.tag === 'Resolved') this.aborted = undefined;
          if (state.tag === 'Canceled') this.close('A statement was canceled, and its transaction with it.');
          if (state.tag !== 'Rejected') return;
          // Only the server's own error undoes a statement. After one of pg's, such as query_timeout, it may take effect.
          if (state.reason.code) this.aborted ??= state.reason;
          else this.close(state.reason.cause);
        }),
      );
  }

  private end(sql: 'COMMIT' | 'ROLLBACK') {
    this.takesQueries = false;
    return this.send(sql).pipe(
      ensure((state) => {
        this.isOver = state.tag === 'Resolved';
      }),
    );
  }

  readonly begin = lazy(() => this.send(BEGIN));

  readonly query: Query = <Row extends object>(sql: string, values?: unknown[]) =>
    lazy(() => {
      if (!this.takesQueries) throw new Error('This query ran after its transaction. Run it inside the work.');
      return this.send<Row>(sql, values).map((results) => {
        // What came next would be stored at once. An older pg cannot tell.
        if (this.client.getTransactionStatus?.() === 'I') throw new Error('The work must not send COMMIT or ROLLBACK.');
        return lastOf(results).rows;
      });
    }).pipe(this.inTurn);

  readonly commit = lazy((): Future<QueryError | UnknownOutcome, unknown> => {
    // The outcome can be unknown only if COMMIT is sent.
    const failure = this.lost ?? this.aborted;
    if (failure) return reject(failure);
    return (
      this.end('COMMIT')
        .mapRej((cause) => (isRefusal(cause) ? cause : new UnknownOutcome('COMMIT got no clear answer.', { cause })))
        // If the transaction was aborted, the server answers with ROLLBACK, and no error.
        .chain(({ command }) =>
          command === 'COMMIT' ? resolve(undefined) : reject(new QueryError('A statement failed.')),
        )
    );
  }).pipe(this.inTurn, uncancelable);

  /** If ROLLBACK fails, `checkIn` closes the connection, and the caller still gets the reason that led here. */
  readonly rollBack = lazy(() => this.end('ROLLBACK'))
    .pipe(this.inTurn)
    .chainRej(ignoreFailure);

  /** A connection goes back only if its transaction is known to be over. */
  checkIn(): void {
    this.takesQueries = false;
    if (!this.isOver) this.close('The transaction was abandoned.');
    this.client.off('error', this.close).release(!this.isOver);
  }
}

/** Runs `work` in a transaction, and resolves with its value once that is committed. */
export function transaction<E, A>(
  pool: pg.Pool,
  work: (query: Query) => Future<E, A>,
): Future<E | QueryError | UnknownOutcome, A> {
  const checkOut = abortable(() => pool.connect(), { discard: (late) => late.release() })
    .mapRej((cause) => new QueryError(cause))
    .map((client) => new Session(client));
  const checkIn = (session: Session) => resolve(session.checkIn());
  const use = (session: Session) =>
    session.begin
      .chain(() => work(session.query))
      .chain((value) => session.commit.map(() => value))
      .pipe(tapRej(() => session.rollBack));
  return hook(checkOut)(checkIn)(use);
}
