// Checks each type with whichever sanctuary-def is installed.
import assert from 'node:assert/strict';
import { Par, promise, resolve, Source } from 'lawful-future';
import { env, FutureType, ParType, SourceType } from 'lawful-future/sanctuary';
import $ from 'sanctuary-def';

const values = [resolve(1), Par(resolve(1)), Source.of(1)];
for (const [index, type] of [FutureType, ParType, SourceType].entries()) {
  const fits = $.test(env)(type($.String)($.Number));
  assert.deepEqual(
    values.filter((value) => fits(value)),
    [values[index]],
  );
}

const def = $.create({ checkTypes: true, env: $.env.concat(env) });
const Count = FutureType($.String)($.Number);
const next = def('next')({})([Count, Count])((count) => count.map((n) => n + 1));
assert.equal(await promise(next(resolve(1))), 2);
assert.throws(() => next(resolve('one')), /Invalid value/);

console.log('works');
