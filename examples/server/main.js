// An HTTP server. Try /story?ms=3000 and hang up early, then /stats; try /crash; send it SIGTERM during a request.
import { open } from 'node:fs/promises';
import { attemptP, bracket, delay, ensure, limiter, reject, resolve } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { HttpError, serve } from './serve.js';

const STORY = new URL('../texts/intro.txt', import.meta.url);

const withStoryFile = bracket(attemptP(() => open(STORY)))((file) => attemptP(() => file.close()));
const slots = limiter(16);
const endings = { Resolved: 0, Rejected: 0, Crashed: 0, Canceled: 0 };

/** Slow work that holds two things: one of the slots, and an open file. */
const slowStory = (ms) =>
  withStoryFile((file) => attemptP(() => file.readFile()).pipe(delay(ms))).pipe(
    slots,
    ensure((state) => endings[state.tag]++),
  );

function route(request) {
  const [path, query] = request.url.split('?');
  switch (path) {
    case '/':
      return resolve({ body: 'Try /story?ms=3000, /stats and /crash.\n' });
    case '/story': {
      const ms = Number(new URLSearchParams(query).get('ms'));
      if (!(ms >= 0)) return reject(new HttpError(400, 'ms must be a number from 0.'));
      return slowStory(ms).map((body) => ({ body }));
    }
    case '/stats': {
      const stats = { active: slots.active, waiting: slots.waiting, ...endings };
      return resolve({ type: 'application/json', body: `${JSON.stringify(stats)}\n` });
    }
    case '/crash':
      return slowStory(0).map(() => {
        throw new Error('A bug in the handler');
      });
    default:
      return reject(new HttpError(404, 'Not Found'));
  }
}

runMain(serve(route, { port: Number(process.env.PORT ?? 3000) }));
