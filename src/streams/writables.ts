// Which sink writes to which destination.
import { hasMethod } from '../core/probe.js';
import { NodeSink } from './node-sink.js';
import { isNodeWritable } from './node-writables.js';
import type { Sink } from './sink.js';
import { WebSink } from './web-sink.js';

function isWebWritable(value: unknown): value is WritableStream<unknown> {
  return hasMethod(value, 'getWriter');
}

/** Starts to listen to the destination, if it is one. */
export function sinkOf(destination: unknown, ends: boolean): Sink | undefined {
  if (isNodeWritable(destination)) return new NodeSink(destination, ends);
  return isWebWritable(destination) ? new WebSink(destination, ends) : undefined;
}
