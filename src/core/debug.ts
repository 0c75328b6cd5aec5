// What debug mode changes. ../runtime/trace.ts fills it in, so a program that never turns it on bundles none of that.
import type { Op } from './node.js';

export interface Debugger {
  /** An op that does what `op` does, and remembers where the user's code is now. */
  trace<X>(op: Op<X>): Op<X>;
  checkOptions(name: string, options: object, known: readonly string[]): void;
  /** Prints the message, and the user's line. */
  warn(message: string): void;
}

export let activeDebugger: Debugger | undefined;

export function setDebugger(next: Debugger | undefined): void {
  activeDebugger = next;
}

/** The op for a node that the user builds now. */
export function traced<X>(op: Op<X>): Op<X> {
  return activeDebugger === undefined ? op : activeDebugger.trace(op);
}
