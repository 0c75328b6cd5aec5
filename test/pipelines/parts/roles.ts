// What a part may do to the items of an input. The checks ask only this of the parts between an item and its reader.
// - `looks`: it calls a function of the user's as it reads each item;
// - `takes`: the items end at its function;
// - `holds`: it may have read items that it has not handed on, so a cancel loses those;
// - `cuts`: it may end before the items do;
// - `merges`: it may hold one item, but none of a channel or an `emit`;
// - `runsBeside`: it reads in a run of its own;
// - `waitsInChild`: it runs the items' waits in a child, beside a timer, a stop or its jobs;
// - `comesBackEarly`: it may ask for an item while the last is in use;
// - `throwsRejections`: it has no way to pass a rejection on but to throw it.
export const role = (traits) => () => traits;

export const PASSES_ON = role({});
