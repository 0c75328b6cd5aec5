// A watched entry adds steps of its own, to tell the ledger what it could not see otherwise. An unwatched one leaves the
// operator bare, so that those steps hide nothing.
export const WATCHED = [false, true];

/** Calls `action` with the reason if the Future rejects, and no cancel has overruled that. */
export const onRejection = (F, action) => F.ensure((state) => void (state.tag === 'Rejected' && action(state.reason)));

/** For an operator that a part's rejection ends. If it crashes after that, the crash must have the reason too. */
export const keepingReasons = ({ parts, options, make }) => ({
  parts,
  options: { ...options, watched: WATCHED },
  make(F, at, chosen) {
    if (!chosen.watched) return make(F, at, chosen);
    return F.lazy(() => {
      const reasons = [];
      const noted = onRejection(F, (reason) => reasons.push(reason));
      // A canceled run passes `chainCrash` by, and that is just when a reason may be overruled.
      return F.chainCrash((error) => {
        for (const reason of reasons) at.world.ledger.expectReason(error, reason);
        throw error;
      })(make(F, at.moved({}, noted), chosen));
    });
  },
});

/** Calls `action`, and shows `onThrow` what it throws. */
export function noting(action, onThrow) {
  try {
    return action();
  } catch (thrown) {
    onThrow(thrown);
    throw thrown;
  }
}
