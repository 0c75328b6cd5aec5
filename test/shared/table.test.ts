import fc from 'fast-check';
import { Table } from '../../src/shared/table.js';

test("memoize's table holds what a Map would, for every kind of key", () => {
  const keys = [0, -0, NaN, '0', undefined, null, Symbol.for('key'), 1n, {}, [], () => {}];
  const step = fc.tuple(fc.constantFrom('set', 'set', 'set', 'delete', 'delete', 'clear'), fc.constantFrom(...keys));
  const agrees = (steps) => {
    const [table, map] = [new Table(), new Map()];
    for (const [index, [method, key]] of steps.entries()) {
      for (const target of [table, map]) target[method](key, { index });
      expect(keys.map((each) => table.get(each))).toEqual(keys.map((each) => map.get(each)));
    }
  };
  fc.assert(fc.property(fc.array(step, { size: 'medium' }), agrees), { seed: 1 });
});
