import { setTimeout as pause } from 'node:timers/promises';
import { eventually, startService, useDatabase } from './support.js';

const REQUESTS = 5000;
const CLIENTS = 50;
const POOL_SIZE = 10;
const STOCK = 1_000_000;

/** A limit for a hung test, not a speed target. */
const HUNG_MS = 900_000;

const database = useDatabase();

test(
  '5,000 troubled requests from 50 clients lose nothing, repeat nothing and leave nothing open',
  async () => {
    const service = await startService(database);
    await database.sql(
      `INSERT INTO products (name, stock) SELECT 'item' || n, ${STOCK} FROM generate_series(0, 99) AS n`,
    );
    const stockAtFirst = await database.sql('SELECT name, stock FROM products ORDER BY name');

    const answers = [];
    async function send(id, options) {
      const { status, body } = await service.order(id, options).catch((error) => {
        if (!options.signal?.aborted) throw error;
        return { status: 'left', body: {} };
      });
      answers.push({ id, status, error: body.error, product: options.product });
    }
    async function leave(id, product, moment) {
      const client = new AbortController();
      const sent = send(id, { product, signal: client.signal });
      await moment(sent);
      client.abort();
      await sent;
    }
    /** A random kill may end the request before it gets there. */
    const atGate = (id) => async (sent) => {
      let isAnswered = false;
      sent.finally(() => (isAnswered = true)).catch(() => {});
      while (!isAnswered && !(await database.atGate()).includes(id)) await pause(10);
    };

    // Each sends one request. The first kinds go wrong at a set point, and the later ones wherever they happen to hit.
    const TROUBLES = [
      (n, product) => send(`stall-${n}`, { product, query: '?timeout=20' }),
      (n, product) => leave(`stall-${n}`, product, atGate(`stall-${n}`)),
      (n, product) => send(`clash-${n}`, { product }),
      (n, product) => send(`forbidden-${n}`, { product }),
      (n, product) => send(`kill-${n}`, { product }),
      (n, product) => send(`killcommit-${n}`, { product }),
      (n, product) => send(`vanish-${n}`, { product }),
      (n) => send(`scarce-${n}`, { product: 'coffee' }),
      (n, product) => send(`hasty-${n}`, { product, query: `?timeout=${1 + (n % 7)}` }),
      (n, product) => leave(`fickle-${n}`, product, () => pause(n % 197)),
      (n, product) => Promise.all([send(`plain-${n}`, { product }), database.kill('ORDER BY random() LIMIT 1')]),
      (n) => send(`twice-${Math.floor(n / 100)}`, { product: 'item0' }),
    ];
    let next = 0;
    async function client() {
      while (next < REQUESTS) {
        const n = next++;
        const trouble = n % 4 === 0 ? TROUBLES[(n / 4) % TROUBLES.length] : undefined;
        const product = `item${n % 97}`;
        await (trouble ? trouble(n, product) : send(`plain-${n}`, { product }));
      }
    }
    await Promise.all(Array.from({ length: CLIENTS }, client));
    expect(answers).toHaveLength(REQUESTS);

    // No transaction is open, though the gate is still shut. None went back to the pool open, either.
    await eventually(async () => {
      const { open, idle, waiting } = await service.health();
      expect({ inUse: open - idle, waiting }).toEqual({ inUse: 0, waiting: 0 });
    });
    await database.quiet();
    expect(database.serverLog()).not.toContain('already a transaction in progress');

    // Each kind of trouble happened.
    const seen = new Set(answers.map(({ id, status, error }) => `${id.split('-')[0]} ${status} ${error ?? ''}`.trim()));
    expect([...seen]).toEqual(
      expect.arrayContaining([
        'plain 201',
        'twice 200',
        'clash 201',
        'stall 503 TimeoutError',
        'stall left',
        'forbidden 409 QueryError',
        'scarce 409 SoldOut',
        'kill 503 QueryError',
        'killcommit 504 UnknownOutcome',
        'vanish 500 Crash',
      ]),
    );
    await service.logged({ message: 'Conflict', id: expect.stringMatching(/^clash-/) });
    await service.logged({ status: 'Canceled', id: expect.stringMatching(/^stall-/) });

    // Each confirmed order is stored once, and no refused one is. The key forbids a second row, but not a second sale.
    const stored = new Set(await database.stored());
    const idsWith = (...statuses) => answers.filter(({ status }) => statuses.includes(status)).map(({ id }) => id);
    expect(idsWith(200, 201).filter((id) => !stored.has(id))).toEqual([]);
    expect(new Set(idsWith(201)).size).toBe(idsWith(201).length);
    const notRefused = new Set(idsWith(200, 201, 504, 'left'));
    expect([...stored].filter((id) => !notRefused.has(id) || id.startsWith('stall-'))).toEqual([]);
    const stockAndSold = await database.sql(`
    SELECT name, (stock + coalesce(sum(quantity), 0))::int AS stock
    FROM products LEFT JOIN orders ON product = name GROUP BY name ORDER BY name`);
    expect(stockAndSold).toEqual(stockAtFirst);

    // A client that was left in doubt can find out.
    for (const { id, product, status } of answers) {
      if (![504, 'left'].includes(status) || !/^(plain|fickle|hasty)-/.test(id)) continue;
      await eventually(async () => expect([200, 201]).toContain((await service.order(id, { product })).status));
    }

    // The pool is whole: all of its connections can be at work at once.
    const last = Array.from({ length: POOL_SIZE }, (_, n) => service.order(`stall-last${n}`, { quantity: 1000 }));
    await eventually(async () => expect(await database.atGate()).toHaveLength(POOL_SIZE));
    await database.openGate();
    await Promise.all(last);

    // Nothing was uncaught, and nothing crashed but what was meant to.
    service.child.kill('SIGTERM');
    const { code, stderr } = await service.exited;
    expect({ code, stderr }).toEqual({ code: 143, stderr: '' });
    const lines = service.lines();
    expect(lines.at(-1).message).toBe('Pool closed');
    expect(lines.filter(({ id, message }) => message === 'Crashed' && !id.startsWith('vanish-'))).toEqual([]);

    // Each answer was logged under its own request's id.
    const logged = new Set(lines.map(({ id, status }) => `${id} ${status}`));
    expect(answers.filter(({ id, status }) => status !== 'left' && !logged.has(`${id} ${status}`))).toEqual([]);
  },
  HUNG_MS,
);
