// What runMain needs to know and no host makes public. A host may lack any of it.
import { fieldOf } from '../core/probe.js';

/** A field whose key is one of the host's own symbols. */
export function hiddenField(holder: object, description: string): unknown {
  const key = Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
  return key && fieldOf(holder, key);
}

/** The bytes that the system has yet to take from one of Node's handles, also of one large write. */
export function queuedIn(handle: unknown): number | undefined {
  const size = fieldOf(handle, 'writeQueueSize');
  return typeof size === 'number' ? size : undefined;
}
