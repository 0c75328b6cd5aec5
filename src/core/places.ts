// Adds to an Error's stack the places that it has passed through: routines and, in debug mode, steps.

/** Counted in places and not in characters, so that a trace is the same wherever the files are. */
const MOST_PLACES = 20;

const added = /*#__PURE__*/ new WeakMap<Error, string[]>();

/** A place is text that starts with a line break. Each is added once. */
export function addPlace(error: Error, place: string): void {
  const places = added.get(error) ?? [];
  if (places.length === MOST_PLACES || places.includes(place)) return;
  added.set(error, [...places, place]);
  try {
    error.stack = (error.stack ?? String(error)) + place;
  } catch {
    // The Error is frozen, or throws at being looked at. It must still arrive as itself.
  }
}

export function copyPlaces(from: Error, to: Error): void {
  for (const place of added.get(from) ?? []) addPlace(to, place);
}
