// Node streams and web streams.
import { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import { give, mark, offer } from '../harness/items.js';
import { handle, opened, reading } from './opening.js';
import { CLEANUP, COUNT, ENDS, PACE } from './options.js';

const OPTIONS = { count: COUNT, pace: PACE, ends: ENDS, endsWithLast: [false, true] };

/** Answers each read after the pace. Returns `pull`, and `halt`, which calls off the answer that is due. */
function feeder(site, { count, pace, ends, endsWithLast }, { push, end, fail }) {
  const items = site.items(count);
  let isHalted = false;
  function answer() {
    if (isHalted) return;
    const error = reading(site, !items.length);
    if (isHalted) return;
    if (error) return fail(error);
    if (!items.length) return end();
    const isLast = items.length === 1;
    push(offer(items.shift()));
    if (isLast && endsWithLast && ends === 'ends' && !isHalted) end();
  }
  return {
    pull() {
      if (!items.length && ends === 'idles') site.isIdle = true;
      else site.world.after(pace, answer);
    },
    halt: () => void ((isHalted = true), (site.isIdle = false)),
  };
}

function nodeStream(site, options) {
  const resource = handle(site, 'a Node stream');
  let lastRead;
  const { pull, halt } = feeder(site, options, {
    push: (item) => stream.push(item),
    end: () => (halt(), stream.push(null)),
    fail: (error) => stream.destroy(error),
  });
  const stream = new Readable({
    objectMode: true,
    highWaterMark: options.highWaterMark,
    read: () => (resource.use(), pull()),
    destroy(error, done) {
      if (!stream.readableEnded && !site.world.failures.has(error)) site.leave();
      // Its buffer is dropped, and so is a chunk that Node's iterator is still carrying through its microtasks.
      if (lastRead?.rests === site.world.rests.length) mark(lastRead.item, { isInDoubt: true });
      halt();
      resource.close();
      site.step('is destroyed');
      site.world.after(options.cleanup, () => done(error));
    },
  });
  stream.read = (size) => {
    const item = Readable.prototype.read.call(stream, size);
    if (item) lastRead = { item, rests: site.world.rests.length };
    if (item && stream.destroyed) mark(item, { isInDoubt: true });
    return item && give(item);
  };
  return stream;
}

function webStream(site, options) {
  const { world } = site;
  const resource = handle(site, 'a web stream');
  let controller;
  const finish = () => (halt(), resource.close());
  const { pull, halt } = feeder(site, options, {
    push: (item) => controller.enqueue(give(item)),
    end: () => (finish(), controller.close(), site.step('has ended')),
    fail: (error) => (finish(), controller.error(error)),
  });
  async function cancel() {
    site.leave();
    halt();
    site.step('is canceled');
    await world.promise(options.cleanup);
    resource.close();
    site.cleanUp();
  }
  const stream = new ReadableStream(
    { start: (given) => void (controller = given), pull: () => (resource.use(), pull()), cancel },
    { highWaterMark: 0 },
  );
  world.atTheEnd.push(() => world.check(!stream.locked, 'a web stream was left locked', site.name));
  return stream;
}

export const STREAMS = {
  nodeStream: opened({ ...OPTIONS, highWaterMark: [1, 16], cleanup: CLEANUP.cleanup }, nodeStream),
  webStream: opened({ ...OPTIONS, ...CLEANUP }, webStream),
};
