// Streams and interfaces that their owner goes on using.
import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import * as F from '../../src/index.js';

const collect = F.traverse(F.resolve);
const chunksOf = (stream) => F.source(() => stream.iterator({ destroyOnReturn: false }));

test.each([[[]], [['a']]])('a stream that is timed out while idle keeps its next chunk, after %j', async (before) => {
  const stream = new PassThrough({ objectMode: true });
  for (const chunk of before) stream.write(chunk);
  await expect(F.promise(F.timeout(5)(collect(chunksOf(stream))))).rejects.toThrow(F.TimeoutError);
  stream.write('b');
  const rest = F.promise(collect(chunksOf(stream)));
  setImmediate(() => stream.end('c'));
  expect(await rest).toEqual(['b', 'c']);
});

test("a borrowed stream's failure is the reason", async () => {
  const stream = new PassThrough();
  const read = F.promise(collect(chunksOf(stream)));
  setImmediate(() => stream.destroy(new Error('reset')));
  await expect(read).rejects.toThrow('reset');
});

test("a readline whose owner closes it at its input's close gives its lines, and the end", async () => {
  const input = new PassThrough();
  const lines = createInterface({ input, crlfDelay: Infinity });
  const read = F.promise(collect(lines));
  input.on('close', () => lines.close());
  input.write('a\nb\n');
  setImmediate(() => input.destroy());
  expect(await read).toEqual(['a', 'b']);
});

test.each([[[]], [['a']]])(
  "a stream's usual iterator destroys it when it is timed out while idle, after %j",
  async (before) => {
    const stream = new PassThrough({ objectMode: true });
    for (const chunk of before) stream.write(chunk);
    await expect(F.promise(F.timeout(5)(collect(stream[Symbol.asyncIterator]())))).rejects.toThrow(F.TimeoutError);
    expect([stream.destroyed, Object.hasOwn(stream, 'read')]).toEqual([true, false]);
  },
);
