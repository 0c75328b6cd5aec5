/** What a user's callback may do besides its job. */
export const EFFECTS = {
  throws(world) {
    throw world.ledger.raise(new Error(world.fresh('bug')));
  },
  throwsText(world) {
    throw world.ledger.raise(world.fresh('text'));
  },
  cancelsFirstRun: (world) => world.runs[0].cancel(),
  cancelsLastRun: (world) => world.runs.at(-1).cancel(),
  startsNextRun: (world) => world.startNext(),
  settlesOldest: (world) => world.parked.shift()?.(),
  settlesNewest: (world) => world.parked.pop()?.(),
  resolvesDeferred: (world) => world.deferred.resolve(world.fresh('d')),
  rejectsDeferred: (world) => world.deferred.reject(world.fresh('d')),
  cancelsDeferred: (world) => world.deferred.cancel(world.fresh('d')),
  closesChannel: (world) => world.channel.close(),
  forgetsOne: (world) => world.memoized?.delete('a'),
  forgetsAll: (world) => world.memoized?.clear(),
  emits: (world) => void world.emitter.emit('event', world.fresh('event')),
};

/** As the choices of an option: the callback of that name may get one of the effects. */
export const EFFECT = Object.keys(EFFECTS);
