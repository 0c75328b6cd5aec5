// The page itself is tested in test/runtimes/browser.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT, startNode, startScript } from '../support/process.js';
import { runServer } from './support.js';

const FOLDER = join(ROOT, 'examples/search');

test('the search server bundles the page, and finds, saves and removes time zones', async () => {
  const { origin } = await runServer(['examples/search/main.js']);
  const body = async (path, init?) => (await fetch(origin + path, init)).text();
  const save = (zone) => body(`/saved?zone=${zone}`, { method: 'POST' });
  expect(await body('/')).toContain('<script src="/app.js">');
  expect(await body('/app.js')).toContain('Type to search.');
  expect(await save('No/Such_Zone')).toBe('No such time zone\n');
  const [found] = await Promise.all([body('/search?q=new+YORK'), save('Europe/Oslo')]);
  expect(JSON.parse(found)).toEqual(['America/New_York']);
  expect(JSON.parse(await body('/saved'))).toEqual(['Asia/Tokyo', 'America/New_York', 'Europe/Oslo']);
  expect(JSON.parse(await body('/saved?zone=Asia/Tokyo', { method: 'DELETE' }))).toEqual([
    'America/New_York',
    'Europe/Oslo',
  ]);
});

test('the search page is strict TypeScript', async () => {
  const compiler = startNode([require.resolve('typescript/bin/tsc'), '--project', FOLDER]);
  expect(await compiler.exited).toMatchObject({ code: 0, stdout: '' });
});

test('the search page renders on a server, where it is Idle and fetches nothing', async () => {
  const contents = `
    import { renderToString } from 'react-dom/server';
    import { App } from './app.js';
    globalThis.fetch = () => process.exit(1);
    console.log(renderToString(<App />));`;
  const stdin = { contents, loader: 'tsx', resolveDir: FOLDER };
  const options = { bundle: true, packages: 'external', format: 'esm', jsx: 'automatic', write: false };
  const { code, stdout, stderr } = await startScript(buildSync({ stdin, ...options }).outputFiles[0].text).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout.match(/class="tag \w+"/g)).toEqual(['class="tag Idle"', 'class="tag Idle"']);
  expect(stdout).toContain('Loading…');
});
