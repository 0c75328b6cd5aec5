import { types } from 'node:util';

/** The names of the errors in a crash. How an AggregateError nests and orders them is not promised. */
export function namesIn(thrown) {
  if (!types.isNativeError(thrown)) return [show(thrown)];
  if (thrown.errors) return thrown.errors.flatMap(namesIn);
  if (thrown.name === 'CancelError') return [`CancelError(${show(thrown.cause)})`];
  if (['TimeoutError', 'ClosedError'].includes(thrown.name)) return [thrown.name];
  if (/scope had ended/.test(thrown.message)) return ['ended scope'];
  if (/outside its region/.test(thrown.message)) return ['outside its region'];
  return ['cause' in thrown ? show(thrown.cause) : thrown.message];
}

export function show(value) {
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (types.isNativeError(value)) return `Error(${[...new Set(namesIn(value))].sort().join(' & ')})`;
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (value.tag === 'Resolved') return `Resolved(${show(value.value)})`;
  if (value.tag === 'Rejected') return `Rejected(${show(value.reason)})`;
  // Which of the errors so far a finalizer is shown is not promised. A run's ending prints them all.
  if (value.tag) return value.tag;
  const fields = Object.keys(value).map((key) => `${key}: ${show(value[key])}`);
  return `{${fields.sort().join(', ')}}`;
}
