// Messages to a parent, for runMain: `process.exit` drops what `process.send` has not yet passed on.
import { fieldOf } from '../core/probe.js';
import { hiddenField, queuedIn } from './node-internals.js';

/** The sends that `countSends` has seen begin, and not end. */
let sending = 0;

/** Bun and Deno show no queue. Only a send's callback tells that its message has left, so each send is given one. */
export function countSends(): void {
  const send = process.send?.bind(process);
  if (send === undefined || (process.versions.bun ?? process.versions.deno) === undefined) return;
  const events: NodeJS.EventEmitter = process;
  process.send = (message: unknown, ...rest: unknown[]): boolean => {
    const callback = rest.find((argument) => typeof argument === 'function');
    // A handle and options come first. Ours must be the only callback, and stand no later than fourth.
    const handleAndOptions = rest.filter((argument) => typeof argument !== 'function').slice(0, 2);
    const onSent = (error?: Error | null): void => {
      sending--;
      if (typeof callback === 'function') Reflect.apply(callback, undefined, [error]);
      else if (error) events.emit('error', error);
    };
    const hasRoom: unknown = Reflect.apply(send, undefined, [message, ...handleAndOptions, onSent]);
    // Only now, as a send that throws never calls back.
    sending++;
    return hasRoom === true;
  };
}

/** Above 0 while something that was given to `process.send` has not left. */
export function unsentMessages(): number {
  if (!process.connected) return 0;
  // Node holds messages here while the parent has not yet confirmed a socket that was sent before them.
  const held = fieldOf(process, '_handleQueue');
  return sending + (queuedIn(hiddenField(process, 'kChannelHandle')) ?? 0) + (Array.isArray(held) ? held.length : 0);
}
