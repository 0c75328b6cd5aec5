// Run by `npm run check released`: what other libraries can see of a release may be added to, and never changed.
import { join } from 'node:path';
import { outputOf } from '../package/install.js';
import { ROOT } from '../support/process.js';
import { release, VERSIONS } from './releases.js';

/** Where the releases differ from each other, one must give way. Today's package must then match the other. */
const GIVES_WAY = {
  '0.1.0': [
    // Its build renamed functions.
    /: name$/,
    // These counted an optional or unused parameter, for which Ramda would wait.
    /\b(Future|default|index|typeRep|constructor|all|allSettled|promise|start|request\(…\)): length$/,
    /^Future\.prototype\.[\w/-]+: length$/,
    // An iterator's `return` takes a value, and the key was a private field.
    /iterator.*(\.return: length$|lawful-future\/Future@1)/,
    // What `require` gives is tagged as a module.
    /^(node|laws|sanctuary): Sanctuary type$/,
  ],
  '0.2.0': [
    // Fluture refuses a cancel function with a parameter.
    /(\bcancel\b.*|\b(fork|forkCatch|value|done|observe)(\(…\))+): length$/,
    // Sanctuary took the type reps for members of their types.
    /\b(Future|Par|default|index|typeRep|constructor): Sanctuary type$/,
  ],
};

describe.each([
  ['import', 'js'],
  ['require', 'cjs'],
])('by %s', (_, extension) => {
  const facts = {};
  beforeAll(async () => {
    for (const [name, folder] of [['today', ROOT], ...VERSIONS.map((version) => [version, release(version).folder])]) {
      facts[name] = JSON.parse(await outputOf(process.execPath, [join(__dirname, 'surface.js'), folder, extension]));
    }
  });

  function changes(version, later) {
    const others = VERSIONS.filter((other) => other !== version);
    const givesWay = (key) =>
      GIVES_WAY[version]?.some((pattern) => pattern.test(key)) &&
      others.some((other) => facts[other][key] === later[key]);
    return Object.entries(facts[version])
      .filter(([key, fact]) => later[key] !== fact && !givesWay(key))
      .map(([key, fact]) => `${key} was ${fact}, and is ${later[key] ?? 'gone'}`);
  }

  test.each(VERSIONS)('every name, length, own key and Sanctuary type of %s is as it was', (version) => {
    expect(changes(version, facts.today)).toEqual([]);
  });

  test.each(VERSIONS)('samples.js has a call of every function of %s', (version) => {
    expect(Object.keys(facts[version]).filter((key) => key.endsWith('no sample'))).toEqual([]);
  });

  test('the check fails on 0.2.0, for its cancel function and for Par', () => {
    expect(changes('0.1.0', facts['0.2.0'])).toEqual(
      expect.arrayContaining([
        'the cancel function of a run that waits: length was 0, and is 1',
        'Par: Sanctuary type was Function@0, and is lawful-future/ConcurrentFuture@1',
      ]),
    );
  });

  test('the check fails on a key that is gone, and on a name that no release had', () => {
    const later = { ...facts.today, 'Par: own key @@type': undefined, 'map: name': 'mapped' };
    expect(changes('0.2.0', later)).toEqual(
      expect.arrayContaining(['Par: own key @@type was enumerable, and is gone', 'map: name was map, and is mapped']),
    );
  });
});
