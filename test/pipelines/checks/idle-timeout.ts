// The clock of `idleTimeout` never runs out early, nor once the items are being closed. That it does run out, and that
// it stands still while the reader is busy, are in arrays.ts.

export function checkTimeout(world) {
  const sites = world.sites.filter((site) => site.plan.op === 'idleTimeout');
  if (world.ending.reason?.name !== 'TimeoutError' || sites.length !== 1) return;
  const [{ plan, path, options }] = sites;
  const input = world.sites.find((site) => site.parent === sites[0]);
  // A function must see each item as it is handed on.
  const isWatched = !plan.parts[0].parts.length && path[0].looks;
  const lastItemMs = isWatched ? Math.max(0, ...input.tokens.map((token) => token.seenMs ?? 0)) : 0;
  const dueMs = lastItemMs + options.ms;

  world.check((input.left?.ms ?? world.clock.now) >= dueMs, 'idleTimeout ran out early');
  world.check(!path.some(({ site }) => site.stoppedMs < dueMs), 'idleTimeout ran out after a stop');
}
