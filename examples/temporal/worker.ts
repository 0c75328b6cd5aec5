// A worker process. Its argument is the address of the server.
import { fileURLToPath } from 'node:url';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { activities } from './activities.js';

Runtime.install({ logger: new DefaultLogger('ERROR') });

const worker = await Worker.create({
  connection: await NativeConnection.connect({ address: process.argv[2] }),
  taskQueue: 'orders',
  workflowsPath: fileURLToPath(new URL('workflow.ts', import.meta.url)),
  activities,
  // How long the server waits for the worker that last had a workflow, before it asks another.
  stickyQueueScheduleToStartTimeout: '1 second',
});
await worker.run();
