import { useAsFluture } from './as-fluture.js';

const run = useAsFluture('fluture-sanctuary-types');

test.each([
  ['import', 'module', (name) => `await import('${name}')`],
  ['require', 'commonjs', (name) => `require('${name}')`],
])('fluture-sanctuary-types, loaded by %s, checks the Futures and Pars of this package', async (_, type, load) => {
  const { stdout, stderr } = await run(
    type,
    `
    const F = ${load('fluture')};
    const { env, FutureType, ConcurrentFutureType } = ${load('fluture-sanctuary-types')};
    const [sanctuary, $] = [${load('sanctuary')}, ${load('sanctuary-def')}].map((each) => each.default ?? each);
    const S = sanctuary.create({ checkTypes: true, env: sanctuary.env.concat(env) });

    const fits = (Type) => (value) => $.test([])(Type($.String)($.Number))(value);
    const futures = [F.resolve(1), F.reject('no'), F.resolve('one'), F.reject(0)];
    F.all({
      type: F.resolve(F.Future['@@type']),
      futures: F.resolve([...futures, F.Par(F.never), F.Future].map(fits(FutureType))),
      pars: F.resolve([...futures.map(F.Par), F.never, F.Par].map(fits(ConcurrentFutureType))),
      mixed: F.attempt(() => S.alt(F.resolve(1))(F.resolve('one'))).swap().map(({ message }) => message),
      mapped: S.map(S.add(1))(F.resolve(41)),
      traversed: F.seq(S.traverse(F.Par)((n) => F.Par(F.resolve(n * 2)))([1, 2])),
    }).fork(console.error, (results) => console.log(JSON.stringify(results)));`,
  ).exited;
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    type: 'lawful-future/Future@1',
    futures: [true, true, false, false, false, false],
    pars: [true, true, false, false, false, false],
    mixed: expect.stringMatching(/Type-variable constraint[^]*Number[^]*String/),
    mapped: 42,
    traversed: [2, 4],
  });
});
