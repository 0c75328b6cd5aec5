import { refuse } from '../../core/refuse.js';

/** Checks `deps`. The length goes first, because React compares two lists only as far as the shorter one goes. */
export function keyOf(name: string, deps: unknown): unknown[] {
  if (!Array.isArray(deps)) refuse(name, 'an array of dependencies, such as [] or [id]', deps);
  const list: unknown[] = deps;
  return [list.length, ...list];
}
