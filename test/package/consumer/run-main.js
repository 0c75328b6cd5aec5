import { ensure, never, reject, resolve, sleep, start } from 'lawful-future';
import { runMain } from 'lawful-future/node';

const say = (text) => resolve(text).map(console.log);
const cleaningUp = ensure(() => sleep(5).chain(() => say('cleaned up')));

const programs = {
  resolve: say('x'.repeat(500_000)),
  reject: reject('no tea'),
  crash: sleep(1).map(() => JSON.parse('{')),
  // Says so from a later turn, when the run is under way.
  wait: sleep(1).chain(() => say('waiting').chain(() => sleep(600_000))),
  stuck: never,
  throw: sleep(1).chain(() => (setTimeout(() => null.stray), sleep(600_000))),
  unhandled: sleep(1).chain(() => (Promise.reject(new Error('stray')), sleep(600_000))),
  unread: sleep(1).map(() => start(resolve('{').map(JSON.parse))),
};

// One listener of the program's own, which is gone after the first signal.
if (process.argv[3] === 'reloads') process.once('SIGHUP', () => console.log('reloaded'));

runMain(cleaningUp(programs[process.argv[2]]));
