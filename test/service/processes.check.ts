// Three processes share one database. The gate holds their work, so the signals land in the middle of it on any machine.
import { eventually, FAULTS, launch, listening, useDatabase } from './support.js';

const NAMES = ['stopped', 'killed', 'survivor'];
const JOBS_AT_ONCE = 4;
const CLIENTS = 6;
const PRODUCTS = 30;
const STOCK = 1000;

const database = useDatabase();

/** A worker waits at the gate in the step that `held` names, under its process's name and its job's id. */
const HOLDS = `
  CREATE TABLE held (step text);
  CREATE FUNCTION at_update() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF (CASE WHEN NEW.receipt_due IS NULL THEN 'acknowledgement' ELSE 'claim' END) IN (SELECT step FROM held) THEN
      PERFORM wait_at_gate(current_setting('application_name') || ' ' || NEW.id);
    END IF;
    RETURN NEW;
  END $$;
  CREATE TRIGGER at_update BEFORE UPDATE ON orders FOR EACH ROW EXECUTE FUNCTION at_update();
  INSERT INTO products (name, stock) SELECT 'item' || n, ${STOCK} FROM generate_series(0, ${PRODUCTS - 1}) AS n;`;

const jobsHeldBy = async (name) =>
  (await database.atGate()).filter((id) => id.startsWith(`${name} `)).map((id) => id.split(' ')[1]);

const receiptsOf = (service) =>
  service
    .lines()
    .filter(({ message }) => message === 'Receipt')
    .map(({ id }) => id.replace('receipt-', ''));

const unacknowledged = async () =>
  (await database.sql('SELECT id FROM orders WHERE receipt_due IS NOT NULL')).map(({ id }) => id);

/** Clients that send an order to one process after another, until one confirms it. */
function clientsOf(services) {
  const confirmed = [];
  let count = 0;

  async function place(id, n) {
    let turn = n;
    const product = `item${n % PRODUCTS}`;
    await eventually(async () => {
      const { status } = await services[turn++ % services.length].order(id, { product });
      expect([200, 201]).toContain(status);
    });
    confirmed.push(id);
  }
  function send(orders) {
    const last = count + orders;
    const client = async () => {
      while (count < last) await place(`plain-${count}`, count++);
    };
    return Promise.all(Array.from({ length: CLIENTS }, client));
  }
  return { confirmed, place, send };
}

test.each([
  ['claim', 'within the grace'],
  ['claim', 'after the grace'],
  ['acknowledgement', 'within the grace'],
  ['acknowledgement', 'after the grace'],
])(
  'SIGTERM and SIGKILL during each %s, which ends %s, lose no order or receipt, and SIGTERM repeats none',
  async (step, when) => {
    const isInTime = when === 'within the grace';
    const start = (name) =>
      launch({ DATABASE_URL: `${database.url}?application_name=${name}`, ...(isInTime ? {} : { GRACE: '0' }) });
    const services = await Promise.all(NAMES.map((name) => listening(start(name))));
    const [stopped, killed, survivor] = services;
    await database.sql(FAULTS + HOLDS);
    const { confirmed, place, send } = clientsOf(services);
    await send(60);

    // Every worker has its hands full, and each of the two processes has a request in its transaction.
    await database.sql('INSERT INTO held VALUES ($1)', [step]);
    await send(30);
    for (const name of NAMES) await eventually(async () => expect(await jobsHeldBy(name)).toHaveLength(JOBS_AT_ONCE));
    const [heldByStopped, heldByKilled] = [await jobsHeldBy('stopped'), await jobsHeldBy('killed')];
    const stalled = [place('stall-stopped', 0), place('stall-killed', 1)];
    await database.reachedGate('stall-stopped');
    await database.reachedGate('stall-killed');
    if (step === 'acknowledgement') {
      await eventually(() => expect(receiptsOf(killed)).toEqual(expect.arrayContaining(heldByKilled)));
    }

    const load = send(120);
    await eventually(() => expect(confirmed.length).toBeGreaterThan(100));
    stopped.child.kill('SIGTERM');
    killed.child.kill('SIGKILL');
    await killed.exited;
    await stopped.logged(isInTime ? { message: 'Draining' } : { id: 'stall-stopped', status: 'Canceled' });
    await database.openGate();
    await Promise.all([load, ...stalled]);
    const stderr = isInTime ? '' : 'runMain: a grace of 0 ms ran out, and the work that was left is canceled.\n';
    expect(await stopped.exited).toMatchObject({ code: 143, stderr });

    // It finished the jobs that it held or gave them back, and took no other.
    const drain = stopped.lines().slice(stopped.lines().findIndex(({ message }) => message === 'Draining'));
    const sentInDrain = receiptsOf({ lines: () => drain });
    expect(sentInDrain.sort()).toEqual(step === 'claim' && isInTime ? heldByStopped.sort() : []);

    // Only what the killed process had claimed has to wait for its minute to pass.
    const stranded = step === 'acknowledgement' ? heldByKilled.sort() : [];
    await eventually(async () =>
      expect(await database.sql('SELECT id FROM orders WHERE receipt_due <= now()')).toEqual([]),
    );
    await eventually(async () => expect((await unacknowledged()).filter((id) => !stranded.includes(id))).toEqual([]));
    await database.sql('UPDATE orders SET receipt_due = now() WHERE receipt_due IS NOT NULL');
    await eventually(async () => expect(await unacknowledged()).toEqual([]));
    survivor.child.kill('SIGTERM');
    // With no grace, it cuts work off only if the signal comes in the middle of a look for jobs.
    const last = await survivor.exited;
    expect(last.code).toBe(143);
    expect(['', stderr]).toContain(last.stderr);

    expect(confirmed).toHaveLength(212);
    expect((await database.stored()).sort()).toEqual(confirmed.sort());
    const sold = `SELECT sum(${STOCK} - stock)::int AS sold FROM products WHERE name LIKE 'item%'`;
    expect(await database.sql(sold)).toEqual([{ sold: confirmed.length }]);
    // A receipt goes out twice only if SIGKILL came between it and its acknowledgement.
    expect(services.flatMap(receiptsOf).sort()).toEqual([...confirmed, ...stranded].sort());
  },
);
