import { Canceled, cata, Crashed, Idle, never, Pending, Rejected, Resolved } from '../../src/index.js';
import { BUG, ignore } from '../support/probes.js';

const TYPES = { Idle, Pending, Canceled, Crashed, Rejected, Resolved };
const STATES = [
  ['Idle', Idle, {}],
  ['Pending', Pending(ignore), { cancel: ignore }],
  ['Canceled', Canceled(never), { future: never }],
  ['Crashed', Crashed(BUG), { exception: BUG }],
  ['Rejected', Rejected('no'), { reason: 'no' }],
  ['Resolved', Resolved(undefined), { value: undefined }],
];

describe.each(STATES)('%s', (tag, state, field) => {
  test('is plain data: a tag and at most one field', () => {
    expect({ ...state }).toStrictEqual({ tag, ...field });
  });

  test('is recognized by its own `is` and no other, also as a copy', () => {
    for (const value of [state, { ...state }]) {
      expect(Object.keys(TYPES).filter((name) => TYPES[name].is(value))).toEqual([tag]);
    }
  });

  test('has an `is` that is false of what is no state', () => {
    expect([undefined, null, 0, tag, {}].filter(TYPES[tag].is)).toEqual([]);
  });

  test('makes cata call its one handler, with the field', () => {
    const cases = Object.fromEntries(Object.keys(TYPES).map((name) => [name, (...args) => [name, ...args]]));
    expect(cata(cases)(state)).toStrictEqual([tag, ...Object.values(field)]);
  });

  test('must have a handler in cata', () => {
    expect(() => cata({ ...TYPES, Idle: ignore, [tag]: undefined })).toThrow(new RegExp(`cata.*${tag}`));
  });
});
