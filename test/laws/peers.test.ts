import fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import Z12 from 'sanctuary-type-classes-12';
import { expectPeers } from '../../laws/peers.js';

const typeClasses = (version) => ({ Functor: { url: Z.Functor.url.replace(/v[\d.]+/, `v${version}`) } });

test('the oldest peers that work, and all later ones, are accepted', () => {
  for (const __version of ['3.0.0', fc.__version, '5.0.1', '10.0.0']) {
    for (const each of [typeClasses('8.0.0'), Z12, Z]) expect(() => expectPeers({ __version }, each)).not.toThrow();
  }
});

test.each([
  ['fast-check 3.0.0 or later, but found 2.25.0', { __version: '2.25.0' }, Z],
  ['fast-check 3.0.0 or later, but found an older one', {}, Z],
  ['sanctuary-type-classes 8.0.0 or later, but found 7.2.0', fc, typeClasses('7.2.0')],
  ['sanctuary-type-classes 8.0.0 or later, but found an older one', fc, { Functor: {} }],
])('an old peer is refused by name: %s', (message, fastCheck, classes) => {
  expect(() => expectPeers(fastCheck, classes)).toThrow(`lawful-future/laws needs ${message}. Run: npm install`);
});

test('the entry refuses an old peer as it loads, before it uses it', async () => {
  await jest.isolateModulesAsync(async () => {
    jest.doMock('fast-check', () => ({ __version: '2.25.0' }));
    await expect(import('../../laws/index.js')).rejects.toThrow('needs fast-check 3.0.0 or later');
  });
});
