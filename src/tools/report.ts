// How the tester points at the user's lines.
import type { SeenWait } from './watched.js';

const LINES_PER_PLACE = 2;
const MOST_WAITS = 5;

const NO_LINE =
  ' has no line to show. Build the Future inside setup, or call debugMode(true) before it is built elsewhere.';

/** The entry has a copy of the runtime, whose lines the main entry's debug mode takes for the user's. */
function isNoise(line: string): boolean {
  const ownFile = /([^\s(@]+):\d+:\d+/.exec(String(new Error().stack))?.[1];
  return /[\\/]node_modules[\\/]/.test(line) || (ownFile !== undefined && line.includes(ownFile));
}

/** A place is a heading and the stack that built the step. The first of the user's lines say enough. */
function shortened(place: string): string[] {
  const [heading = '', ...stack] = place.slice(1).split('\n');
  const own = stack.filter((line) => !isNoise(line));
  return [heading, ...(own.length > 0 ? own : stack).slice(0, LINES_PER_PLACE)];
}

function describeWait({ number, places }: SeenWait): string {
  return places.length === 0
    ? `Wait ${number}${NO_LINE}`
    : [`Wait ${number}:`, ...places.flatMap(shortened)].join('\n');
}

/** The first wait in full, and the others by their innermost step. */
export function describeWaits([first, ...others]: readonly SeenWait[]): string[] {
  if (first === undefined) return [];
  if (others.length === 0) return [describeWait(first)];
  const brief = others.slice(0, MOST_WAITS).map(({ number, places }) => ({ number, places: places.slice(0, 1) }));
  const heading = others.length === 1 ? 'Another wait was going on too.' : `${others.length} more were going on too.`;
  return [describeWait(first), heading, ...brief.map(describeWait)];
}
