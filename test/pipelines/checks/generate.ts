// What `generate` promises of an item, as long as no part between it and the consumer comes back early.

const waitsForReader = (site) => !site.path.some((above) => above.comesBackEarly);

/** The parts above the maker of `token`, and below `site`. */
function between(token, site) {
  const { path } = token.maker;
  return path.slice(
    0,
    Math.max(
      0,
      path.findIndex((above) => above.site === site),
    ),
  );
}

/** Whether what was made of an item may rightly go unhandled, or be handled later, by a part inside `taker`. */
const isLetGo = (made, taker) =>
  between(made, taker).some(({ site, from, cuts, comesBackEarly }) => {
    return cuts || comesBackEarly || site.isStopped || from.isReplaced;
  });

const isInUse = (token) => token.isInUse || token.made.some(isInUse);

function isHandled(token) {
  if (token.dropper && !token.taker) return token.dropper.plan.op === 'filter';
  return token.isDone && token.made.every((made) => isHandled(made) || made.isInDoubt || isLetGo(made, token.taker));
}

export function expectEmitMayEnd(token, tag) {
  const { maker, text } = token;
  if (!waitsForReader(maker)) return;
  maker.world.check(!isInUse(token), 'an emit of generate ended while its item was in use', text);
  maker.world.check(tag !== 'Resolved' || isHandled(token), 'an emit of generate resolved for an unhandled item', text);
}

/** Beside other inputs of a `merge`, it makes its item while theirs are in use. */
export function expectNoneAhead(site) {
  if (!waitsForReader(site) || site.path.some((above) => above.merges)) return;
  site.world.check(!site.world.isReaderBusy, 'generate made an item ahead of its reader', site.name);
}

export function expectNoneInUse(site) {
  if (!waitsForReader(site)) return;
  site.world.check(!site.tokens.some(isInUse), 'the body of generate cleaned up while its item was in use', site.name);
}

/** The other way round: an item whose job in `forEach` has resolved is not given back. */
export function expectAcknowledged({ maker, taker, isResolved, emitEnding, text }) {
  if (taker?.plan.op !== 'forEach' || !isResolved || !waitsForReader(maker)) return;
  if (maker.path.some((above) => above.holds)) return;
  maker.world.check(emitEnding !== 'Canceled', 'an emit of generate was canceled for a handled item', text);
}
