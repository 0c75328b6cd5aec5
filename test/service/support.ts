// A real server for each test file, and faults that are set up in the database, so that the service has no test hooks.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { never, scoped, start } from 'lawful-future';
import { throwawayDatabase } from '../../examples/service/throwaway.js';
import { ROOT, startNode } from '../support/process.js';

const pg = createRequire(join(ROOT, 'examples/service/package.json'))('pg');

/** Repeats an assertion until it holds. The limit is for a hung test. */
export async function eventually(assertion) {
  for (let triesLeft = 5000; ; triesLeft--) {
    try {
      return await assertion();
    } catch (error) {
      if (triesLeft === 0) throw error;
      await pause(10);
    }
  }
}

/** The start of an order's id chooses what goes wrong, at its INSERT or at its COMMIT. */
export const FAULTS = `
  CREATE SEQUENCE clashes;
  CREATE FUNCTION wait_at_gate(id text) RETURNS void LANGUAGE sql AS $$
    SELECT set_config('application_name', id, true);
    SELECT pg_advisory_xact_lock_shared(1);
  $$;
  CREATE FUNCTION die() RETURNS void LANGUAGE sql AS $$
    SELECT pg_terminate_backend(pg_backend_pid());
    SELECT pg_sleep(3600);
  $$;
  CREATE FUNCTION at_insert() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    CASE split_part(NEW.id, '-', 1)
      WHEN 'stall' THEN PERFORM wait_at_gate(NEW.id);
      WHEN 'kill' THEN PERFORM die();
      WHEN 'vanish' THEN RETURN NULL;
      ELSE NULL;
    END CASE;
    RETURN NEW;
  END $$;
  CREATE FUNCTION at_commit() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    CASE split_part(NEW.id, '-', 1)
      WHEN 'slowcommit' THEN PERFORM wait_at_gate(NEW.id);
      WHEN 'killcommit' THEN PERFORM die();
      WHEN 'forbidden' THEN RAISE check_violation;
      WHEN 'clash' THEN IF nextval('clashes') % 2 = 1 THEN RAISE serialization_failure; END IF;
      ELSE NULL;
    END CASE;
    RETURN NULL;
  END $$;
  CREATE TRIGGER at_insert BEFORE INSERT ON orders FOR EACH ROW EXECUTE FUNCTION at_insert();
  CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON orders INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION at_commit();`;

const OTHERS = "FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()";

/** Starts a server for this file. Each test gets it empty, with the gate shut. */
export function useDatabase() {
  let server, admin;
  // The client takes one query at a time.
  let last: Promise<unknown> = Promise.resolve();
  const sql = (text, values?) => {
    const result = last.then(() => admin.query(text, values)).then(({ rows }) => rows);
    last = result.catch(() => {});
    return result;
  };
  const database = {
    url: '',
    sql,
    openGate: () => sql('SELECT pg_advisory_unlock_all()'),
    atGate: async () =>
      (await sql(`SELECT application_name AS id ${OTHERS} AND wait_event = 'advisory'`)).map(({ id }) => id),
    reachedGate: (id) => eventually(async () => expect(await database.atGate()).toContain(id)),
    busy: () => sql(`SELECT state, query ${OTHERS} AND state <> 'idle'`),
    quiet: () => eventually(async () => expect(await database.busy()).toEqual([])),
    stored: async () => (await sql('SELECT id FROM orders ORDER BY id')).map(({ id }) => id),
    kill: (which = '') => sql(`SELECT pg_terminate_backend(pid) FROM (SELECT pid ${OTHERS} ${which}) AS chosen`),
    serverLog: () => readFileSync(join(decodeURIComponent(new URL(database.url).hostname), 'log'), 'utf8'),
  };

  beforeAll(async () => {
    jest.spyOn(console, 'log').mockImplementation(() => {});
    database.url = await new Promise((ready, failed) => {
      server = start(
        scoped((scope) =>
          throwawayDatabase(scope)
            .map(ready)
            .chain(() => never),
        ),
      );
      server.subscribe((state) => state.tag !== 'Pending' && failed(state.reason ?? state.exception));
    });
    admin = new pg.Client(database.url);
    await admin.connect();
  });
  beforeEach(async () => {
    await database.kill();
    await sql('DROP SCHEMA public CASCADE; CREATE SCHEMA public; SELECT pg_advisory_lock(1)');
  });
  afterAll(async () => {
    await admin?.end();
    await server.cancel();
  });
  return database;
}

const children = [];

afterEach(async () => {
  for (const { child, exited } of children.splice(0)) {
    child.kill('SIGKILL');
    await exited;
  }
});

/** The limits are out of any test's reach, unless it sets its own. */
export const environment = (env) => ({
  ...process.env,
  DATABASE_URL: '',
  PORT: '0',
  TIME_LIMIT: '3600000',
  GRACE: '3600000',
  ...env,
});

export function launch(env, { args = ['--import=tsx', 'examples/service/main.ts'], ...options } = {}) {
  const started = startNode(args, { env: environment(env), ...options });
  children.push(started);
  return started;
}

/** Waits until a launched service listens. */
export async function listening(started) {
  const [, origin] = await started.printed(/"Listening","url":"(.*?)"/);
  const lines = () =>
    started.output.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  const logged = (line) => eventually(() => expect(lines()).toContainEqual(expect.objectContaining(line)));

  async function post(body, { query = '', ...init } = {}) {
    const response = await fetch(`${origin}/orders${query}`, { method: 'POST', body, ...init });
    return { status: response.status, body: await response.json(), headers: response.headers };
  }
  /** The request gets the order's id as its own. */
  const order = (id, { product = 'tea', quantity = 1, ...init } = {}) =>
    post(JSON.stringify({ id, product, quantity }), { headers: { 'x-request-id': id }, ...init });
  const health = async () => (await fetch(`${origin}/health`)).json();

  return { ...started, origin, lines, logged, post, order, health };
}

export async function startService(database, env = {}) {
  const service = await listening(launch({ DATABASE_URL: database.url, ...env }));
  await database.sql(FAULTS);
  return service;
}
