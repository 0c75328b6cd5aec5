import type { Node } from '../core/node.js';
import type { AnyFuture } from '../core/types.js';
import { waiting } from './wait.js';

/** Runs a Future of another version. Its public `fork` does not tell when its cleanup ends, so that is not awaited. */
export function throughFork(future: AnyFuture): Node {
  return waiting((wait) => {
    let onCrash = (error: Error): void => wait.crash(error);
    const cancel = future.fork(wait.reject.bind(wait), wait.resolve.bind(wait), { onCrash: (error) => onCrash(error) });
    wait.stop = () => {
      // Cleanup that crashes inside the cancel is still in time to crash this run.
      const afterwards = onCrash;
      let crash: Error | undefined;
      onCrash = (error) => (crash = error);
      cancel();
      onCrash = afterwards;
      if (crash) throw crash;
    };
  });
}
