// Places an order, kills its worker halfway, and lets a second worker finish it.
import { attemptP, scoped } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { startServer, startWorker, untilCharged } from './local.js';
import { approve, placeOrder } from './workflow.js';

const main = scoped(function* (scope) {
  const { address, client } = yield* startServer(scope);
  const first = yield* startWorker(scope, address, (line) => console.log('First worker:', line));

  const args = { id: 'order-1', address: process.argv[2] ?? 'home', approveWithin: 3_600_000 };
  const order = yield* attemptP(() =>
    client.workflow.start(placeOrder, { workflowId: args.id, taskQueue: 'orders', args: [args] }),
  );
  yield* untilCharged(order);
  yield* first.kill;
  console.log('Killed the first worker.');

  yield* startWorker(scope, address, (line) => console.log('Second worker:', line));
  yield* attemptP(() => order.signal(approve));
  console.log('The order is', yield* attemptP(() => order.result().catch(() => 'undone')));
});

runMain(main);
