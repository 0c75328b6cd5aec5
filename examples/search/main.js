// Serves the page, and a search of time zones that is slow enough to type ahead of.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { after, all, attemptP, ensure, reject, resolve } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { HttpError, serve } from '../server/serve.js';

const ZONES = Intl.supportedValuesOf('timeZone');

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

const assets = all({
  page: attemptP(() => readFile(beside('index.html'))),
  script: attemptP(() => build({ entryPoints: [beside('app.jsx')], bundle: true, jsx: 'automatic', write: false })).map(
    (result) => result.outputFiles[0].text,
  ),
});

function search(text) {
  const wanted = text.toLowerCase().replaceAll(' ', '_');
  const found = ZONES.filter((zone) => zone.toLowerCase().includes(wanted)).slice(0, 8);
  return after(600)({ type: 'application/json', body: JSON.stringify(found) }).pipe(
    ensure((state) => console.log(`${state.tag} ${JSON.stringify(text)}`)),
  );
}

const routes = (files) => (request) => {
  const [path, query] = request.url.split('?');
  if (path === '/') return resolve({ type: 'text/html', body: files.page });
  if (path === '/app.js') return resolve({ type: 'text/javascript', body: files.script });
  if (path === '/search') return search(new URLSearchParams(query).get('q') ?? '');
  return reject(new HttpError(404, 'Not Found'));
};

runMain(assets.chain((files) => serve(routes(files), { port: Number(process.env.PORT ?? 3001), grace: 1000 })));
