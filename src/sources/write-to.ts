import { draining } from '../concurrent/jobs.js';
import { build, derived } from '../core/build.js';
import type { Node } from '../core/node.js';
import { isThenable } from '../core/probe.js';
import { expectFunction, expectOptions, refuse } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { leaving } from '../streams/closing.js';
import { expectItems, notItems, readerOf, type Items } from '../streams/items.js';
import type { NodeWritable } from '../streams/node-writables.js';
import type { Reader } from '../streams/reader.js';
import type { Sink } from '../streams/sink.js';
import { sinkOf } from '../streams/writables.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';
import { inTurn } from './in-turn.js';
import type { Source } from './types.js';

export interface WriteOptions {
  /** Whether the destination is ended after the last item, and destroyed by a failure. It is unless this is `false`. */
  readonly end?: boolean | undefined;
}

function openSink(open: () => unknown, ends: boolean): Sink {
  const destination = open();
  const advice = isThenable(destination) ? 'Open it in a step before, with scoped or bracket.' : undefined;
  return (
    sinkOf(destination, ends) ?? refuse('writeTo', 'its function to return a Node or web writable', destination, advice)
  );
}

function write(items: Items<unknown>, open: () => unknown, ends: boolean): Node {
  let sink: Sink | undefined;
  let isUnread = true;
  const openItems = (): Reader => {
    isUnread = false;
    return readerOf('writeTo', items);
  };
  // Under the finalizers, as `open` may throw, or cancel the run.
  const writing = lazily(() => {
    const opened = (sink = openSink(open, ends));
    const jobs = draining((item) => opened.write(item));
    const written = lazily(() => inTurn(openItems, jobs));
    const flushed = chained(written, () => opened.finish());
    // A race, as the destination may fail while the items are idle.
    return raced(flushed, opened.failed);
  });
  const closed = finalized(writing, (outcome) => (isUnread ? openItems().close(leaving(outcome)) : undefined));
  return finalized(closed, (outcome) => sink?.release(outcome));
}

/**
 * Writes the items to the Node or web writable that `open()` gives, with back-pressure, and resolves when all is flushed.
 * A failed write, or a destination that closes early, is a rejection with an `Error`. Any failure or cancel closes the
 * items and, unless `end` is false, destroys the destination. Standard output is never ended.
 *
 * @example
 * const menu: string[] = [];
 * const board = () => new WritableStream<string>({ write: (line) => void menu.push(line) });
 * await promise(writeTo(board)(['tea', 'coffee']));
 * menu; // => ['tea', 'coffee']
 */
export function writeTo<X = unknown>(
  open: () => NodeWritable | WritableStream<X>,
  options?: WriteOptions,
): <E = never>(items: Source<E, X> | Items<X>) => Future<E | Error, void> {
  expectFunction('writeTo', open);
  const { end = true } = expectOptions('writeTo', notItems('writeTo', options), ['end']);
  if (typeof end !== 'boolean') refuse('writeTo', 'end to be true or false', end);
  const op = derived<Items<unknown>>(
    'writeTo',
    (items) => write(items, open, end),
    (items) => [open, items],
  );
  return (items) => build(op, expectItems('writeTo', items));
}
