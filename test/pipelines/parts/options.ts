// The options that many parts share.

/** 150 ms is longer than the package waits for an idle iterator. */
export const PACE = ['now', 'now', 'soon', 1, 1, 3, 150];
/** The limits of `idleTimeout`. No input takes as long as the second, unless it idles. */
export const [SHORT_MS, LONG_MS] = [2, 100_000];
export const COUNT = [1, 0, 1, 2, 2, 3, 4];
export const ENDS = ['ends', 'ends', 'ends', 'idles', 'idles', 'fails'];
export const CONCURRENCY = [1, 1, 1, 2, Infinity];
export const SOMETIMES = [false, false, true];
export const CLEANUP = { cleanup: ['now', 'now', 'soon', 2, 150], cleanupCrashes: SOMETIMES };
