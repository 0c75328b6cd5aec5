// Which arguments of a memoized function make its call.
import { activeDebugger } from '../core/debug.js';
import { isFromCollection } from '../core/probe.js';

export type Variadic = (...args: unknown[]) => unknown;

/** `length` leaves out a parameter with a default, and a rest parameter. The text has a comma before each. */
function hasSecondParameter(f: Variadic): boolean {
  return f.length > 1 || /^[^(=]*\([^)]*,\s*[^\s)]/.test(Function.prototype.toString.call(f));
}

function warnOfDropped(args: unknown[], count: number): void {
  if (isFromCollection(args.slice(1)) || args.slice(count).every((dropped) => dropped === undefined)) return;
  activeDebugger?.warn(
    `memoize got ${args.length} arguments, and drops all after the first ${count}. ` +
      'Give it a key that declares a parameter for each, with no default and no rest parameter.',
  );
}

/** Makes the function that picks the arguments for `f` and `keyOf`: as many as `keyOf` declares for data. */
export function argumentPicker(f: Variadic, keyOf: Variadic): (args: unknown[]) => unknown[] {
  const takesMore = hasSecondParameter(f);
  // The further parameters of these two are settings. A radix is data only to a function that takes it too.
  const hasSettings = keyOf === JSON.stringify || (keyOf === parseInt && !takesMore);
  const declared = hasSettings ? 1 : Math.max(1, keyOf.length);
  // A `length` of 0 tells nothing: it is that of a wrapper, which hands on all that it gets.
  const takesOne = f.length === 1 && !takesMore;

  const countIn = (args: unknown[]): number => {
    if (!takesOne) return declared;
    return isFromCollection(args.slice(1)) ? 1 : Math.min(declared, args.length);
  };
  return (args) => {
    const count = countIn(args);
    if (args.length === count) return args;
    if (activeDebugger) warnOfDropped(args, count);
    return Array.from({ length: count }, (_, index) => args[index]);
  };
}
