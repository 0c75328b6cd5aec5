// Uses every entry, given the function that loads one. These need the optional peers.
const { strictEqual: same } = require('node:assert');

module.exports = async function useEntries(load) {
  const main = await load('lawful-future');
  same((await load('lawful-future/index.js')).Future, main.Future);
  same(await main.promise(main.after(1)('tea')), 'tea');

  const { runMain } = await load('lawful-future/node');
  same(typeof runMain, 'function');

  const $ = require('sanctuary-def');
  const { env, FutureType } = await load('lawful-future/sanctuary');
  const holdsNumber = $.test(env)(FutureType($.String)($.Number));
  same(holdsNumber(main.resolve(1)), true);
  same(holdsNumber(main.resolve('one')), false);

  const { futureSubject, monadLaws } = await load('lawful-future/laws');
  const fc = await load('fast-check');
  same(futureSubject.typeRep, main.Future);
  await fc.assert(monadLaws(futureSubject)[0].property, { seed: 1, numRuns: 10 });

  const { cancelAtEveryWait } = await load('lawful-future/testing');
  const endings = [];
  const check = ({ tag }) => void endings.push(tag);
  same(await cancelAtEveryWait(() => ({ future: main.sleep(1), check })), 2);
  same(endings.join(), 'Resolved,Canceled');

  const { useFuture } = await load('lawful-future/react');
  const Tag = () => useFuture(() => main.resolve('tea'), []).tag;
  same(require('react-dom/server').renderToString(require('react').createElement(Tag)), 'Idle');

  const eslint = await load('lawful-future/eslint');
  const plugin = eslint.default ?? eslint;
  same(plugin.configs.recommended.rules['lawful-future/no-dropped-future'], 'error');
  return 'works';
};
