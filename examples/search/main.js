// Serves the page, a search of time zones and a list of saved ones. They are slow enough to type and click ahead of.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { all, attemptP, ensure, go, reject, resolve, sleep } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { HttpError, serve } from './serve.js';

const ZONES = Intl.supportedValuesOf('timeZone');

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

const assets = all({
  page: attemptP(() => readFile(beside('index.html'))),
  script: attemptP(() => build({ entryPoints: [beside('client.tsx')], bundle: true, write: false })).map(
    (result) => result.outputFiles[0].text,
  ),
});

const saved = new Set(['Asia/Tokyo', 'America/New_York']);

function search(text) {
  const wanted = text.toLowerCase().replaceAll(' ', '_');
  return ZONES.filter((zone) => zone.toLowerCase().includes(wanted)).slice(0, 8);
}

/** Answers with `answer()` after a while, and logs whether the client waited for it. */
const slowly = (request, answer) =>
  go(function* () {
    yield* sleep(600);
    return { type: 'application/json', body: JSON.stringify(answer()) };
  }).pipe(ensure((state) => console.log(`${state.tag} ${request.method} ${request.url}`)));

const routes = (files) => (request) => {
  const [path, query] = request.url.split('?');
  const parameters = new URLSearchParams(query);
  switch (`${request.method} ${path}`) {
    case 'GET /':
      return resolve({ type: 'text/html', body: files.page });
    case 'GET /app.js':
      return resolve({ type: 'text/javascript', body: files.script });
    case 'GET /search':
      return slowly(request, () => search(parameters.get('q') ?? ''));
    case 'GET /saved':
      return slowly(request, () => [...saved]);
    case 'POST /saved':
      return ZONES.includes(parameters.get('zone'))
        ? slowly(request, () => [...saved.add(parameters.get('zone'))])
        : reject(new HttpError(400, 'No such time zone'));
    case 'DELETE /saved':
      return slowly(request, () => {
        saved.delete(parameters.get('zone'));
        return [...saved];
      });
    default:
      return reject(new HttpError(404, 'Not Found'));
  }
};

runMain(assets.chain((files) => serve(routes(files), { port: Number(process.env.PORT ?? 3001), grace: 1000 })));
