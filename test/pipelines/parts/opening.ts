// The host's items are given bare, or opened by `source`.

/** `source` answers at once, or by a Promise after so long. */
const VIA = ['bare', 'bare', 'bare', 'bare', 'source', 'source', 'soon', 2, 30];

const THROW = ['throw'];

/** The error of a read. That of a stream is dropped if the run has given up on the read. */
export function readFailure(site, details?) {
  return site.options.via === 'bare' ? site.crash({ mustBeReported: false, ...details }) : site.rejection(details);
}

/** A step in a read. Returns the error that the read fails with, if any. */
export function reading(site, isAtEnd) {
  if (site.step('is read', THROW)) return readFailure(site);
  return isAtEnd && site.options.ends === 'fails' ? readFailure(site, { isPlanned: true }) : undefined;
}

/** `make(site, options)` gives the host's items. Those that a function returns are the package's to close. */
export const opened = (options, make) => ({
  inputs: 0,
  options: { ...options, via: VIA },
  make(F, site, chosen) {
    const { via } = chosen;
    if (via === 'bare') return make(site, chosen);
    site.isReturned = true;
    function open() {
      site.expectWanted('a source was opened');
      if (site.step('opens', THROW)) throw site.rejection();
      if (via === 'source') return make(site, chosen);
      const answer = site.open('the answer of an open');
      return site.world.promise(via).then(() => (answer(), site.step('has opened'), make(site, chosen)));
    }
    return F.source(open, (thrown) => (site.call('names the reason'), thrown));
  },
});

/** What is open from its first use, or from the start if a function has returned it. Each method works only once. */
export function handle(site, what) {
  let close;
  let isClosed = false;
  const self = {
    use: () => void (isClosed || (close ??= site.open(what))),
    close: () => void (isClosed || ((isClosed = true), close?.())),
  };
  if (site.isReturned) self.use();
  return self;
}
