// Loaded ahead of a program, this answers each message with what the process holds.
import { readdirSync } from 'node:fs';

process.on('message', () => {
  const descriptors = readdirSync('/dev/fd').length;
  const handles = process.getActiveResourcesInfo().sort();
  globalThis.gc();
  process.send({ descriptors, handles, heap: process.memoryUsage().heapUsed });
});
