// Runs the components of docs/user-interfaces.md. Each block there names its file in its first line.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { JSDOM, VirtualConsole } from 'jsdom';
import { compile } from 'svelte/compiler';
import { compileScript, parse } from 'vue/compiler-sfc';
import { eventually } from '../examples/support.js';
import { ROOT, startNode } from '../support/process.js';
import { createProject } from './project.js';

const PAGE = readFileSync(join(ROOT, 'docs/user-interfaces.md'), 'utf8');
const FILES = [...PAGE.matchAll(/^```\w+\n((?:\/\/|<!--) (\S+)[^]*?)^```$/gm)].map(([, code, name]) => [name, code]);

/** Each gives `show(props)`, which mounts or updates, and `remove()`. */
const DRIVERS = {
  react: (name) => `
    import { createElement, StrictMode } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    import { ${name} } from './${name}.tsx';
    const root = createRoot(document.querySelector('main'));
    export const show = (props) =>
      flushSync(() => root.render(createElement(StrictMode, null, createElement(${name}, props))));
    export const remove = () => root.unmount();`,
  vue: () => `
    import { h, render } from 'vue';
    import Profile from './Profile.vue';
    export const show = (props) => render(h(Profile, props), document.querySelector('main'));
    export const remove = () => render(null, document.querySelector('main'));`,
  svelte: () => `
    import { createClassComponent } from 'svelte/legacy';
    import component from './Profile.svelte';
    let app;
    export const show = (props) =>
      app ? app.$set(props) : (app = createClassComponent({ component, props, target: document.querySelector('main') }));
    export const remove = () => app.$destroy();`,
};

const ON_THE_SERVER = {
  vue: `
    import { createSSRApp } from 'vue';
    import { renderToString } from 'vue/server-renderer';
    import Profile from './Profile.vue';
    export const html = renderToString(createSSRApp(Profile, { id: '1' }));`,
  svelte: `
    import { render } from 'svelte/server';
    import Profile from './Profile.svelte';
    export const html = render(Profile, { props: { id: '1' } }).body;`,
};

const { folder, remove: removeProject } = createProject();

beforeAll(() => {
  for (const [name, code] of [...FILES, ['package.json', '{"type":"module"}']]) writeFileSync(join(folder, name), code);
});

afterAll(removeProject);

/** A script that puts the exports of `contents` in the global `app`. */
async function bundle(contents, side = 'client') {
  function setup({ onLoad }) {
    onLoad({ filter: /\.vue$/ }, ({ path }) => {
      const { descriptor } = parse(readFileSync(path, 'utf8'));
      return { contents: compileScript(descriptor, { id: 'page', inlineTemplate: true }).content, loader: 'ts' };
    });
    onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
      contents: compile(readFileSync(path, 'utf8'), { generate: side }).js.code,
    }));
  }
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    plugins: [{ name: 'components', setup }],
    platform: side === 'client' ? 'browser' : 'node',
    define: {
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    bundle: true,
    jsx: 'automatic',
    format: 'iife',
    globalName: 'app',
    write: false,
  });
  return outputFiles[0].text;
}

const scripts = new Map();
const problems = [];
let window;

afterEach(() => {
  window?.close();
  expect(problems.splice(0)).toEqual([]);
});

/** Loads a script in a page whose `fetch` the test answers. */
async function open(source) {
  if (!scripts.has(source)) scripts.set(source, await bundle(source));
  const virtualConsole = new VirtualConsole();
  for (const kind of ['error', 'warn', 'jsdomError']) virtualConsole.on(kind, (problem) => problems.push(problem));
  ({ window } = new JSDOM('<main></main>', { runScripts: 'outside-only', virtualConsole }));
  const requests = [];
  window.reportError = (error) => problems.push(error);
  window.fetch = (url, { signal }) =>
    new Promise((resolve) => {
      requests.push({ url, signal, answer: (body, status = 200) => resolve(Response.json(body, { status })) });
    });
  const app = window.eval(`${scripts.get(source)}; app`);
  const live = () => requests.filter(({ signal }) => !signal.aborted);
  return {
    ...app,
    requests,
    live,
    expectText: (text) => eventually(() => expect(window.document.body.textContent).toBe(text)),
    /** Waits until the newest request is for `url`, and gives it. */
    requestFor: (url) => eventually(() => (expect(live().at(-1)?.url).toBe(url), live().at(-1))),
  };
}

test('every block of the page is a file, and the React ones are strict TypeScript', async () => {
  expect(FILES).toHaveLength(PAGE.match(/^```\w/gm).length);
  const components = FILES.map(([name]) => name).filter((name) => name.endsWith('.tsx'));
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --jsx react-jsx'.split(' ');
  const compiler = startNode([require.resolve('typescript/bin/tsc'), ...flags, ...components], { cwd: folder });
  expect(await compiler.exited).toMatchObject({ code: 0, stdout: '' });
});

describe.each(Object.keys(DRIVERS))('the profile in %s', (framework) => {
  const openProfile = () => open(DRIVERS[framework]('Profile'));

  test('loads on mount and for each new id, and shows a rejection', async () => {
    const { show, requestFor, expectText } = await openProfile();
    show({ id: '1' });
    await expectText('Loading…');
    (await requestFor('/users/1')).answer({ name: 'first' });
    await expectText('first');
    show({ id: '2' });
    await expectText('Loading…');
    (await requestFor('/users/2')).answer({}, 404);
    await expectText('Error: HTTP 404');
  });

  test('aborts its request for a new id and on unmount', async () => {
    const { show, remove, requestFor, live } = await openProfile();
    show({ id: '1' });
    await requestFor('/users/1');
    show({ id: '2' });
    const second = await requestFor('/users/2');
    expect(live()).toEqual([second]);
    remove();
    await eventually(() => expect(live()).toEqual([]));
  });
});

test('the React search sends one request for a burst of keys', async () => {
  const { show, requests, requestFor, expectText } = await open(DRIVERS.react('Matches'));
  for (const query of ['', 'a', 'ad']) show({ query });
  await expectText('Searching…');
  (await requestFor('/users?q=ad')).answer([{ id: '1', name: 'admin' }]);
  await expectText('admin');
  expect(requests).toHaveLength(1);
});

test('the React button sends one request for two clicks, and can try again', async () => {
  const { show, requests, expectText } = await open(DRIVERS.react('Invite'));
  show({ id: '1' });
  const button = window.document.querySelector('button');
  button.click();
  button.click();
  expect(requests).toMatchObject([{ url: '/users/1/invitations' }]);
  requests[0].answer({}, 503);
  await expectText('Try again');
  button.click();
  requests[1].answer({});
  await expectText('Invited');
});

test('the React button is back for the next user after a success', async () => {
  const { show, requestFor, expectText } = await open(DRIVERS.react('Invite'));
  for (const id of ['1', '2']) {
    show({ id });
    expect(window.document.body.textContent).toBe('Invite');
    window.document.querySelector('button').click();
    (await requestFor(`/users/${id}/invitations`)).answer({});
    await expectText('Invited');
  }
});

test("the React list stays as it reloads, and a row's delete that is under way finishes", async () => {
  const { show, requestFor, expectText } = await open(DRIVERS.react('Users'));
  const [ada, bo] = [
    { id: '1', name: 'Ada' },
    { id: '2', name: 'Bo' },
  ];
  show({});
  (await requestFor('/users')).answer([ada, bo]);
  await expectText('Delete AdaDelete Bo');
  const buttons = window.document.querySelectorAll('button');
  buttons[1].click();
  const slow = await requestFor('/users/2');
  buttons[0].click();
  (await requestFor('/users/1')).answer({});
  const reload = await requestFor('/users');
  expect(window.document.body.textContent).toBe('Delete AdaDelete Bo');
  reload.answer([bo]);
  await expectText('Delete Bo');
  expect(slow.signal.aborted).toBe(false);
  slow.answer({});
  (
    await eventually(async () => {
      const next = await requestFor('/users');
      expect(next).not.toBe(reload);
      return next;
    })
  ).answer([]);
  await expectText('');
});

/** Each gives `tags`, the states that it showed, and `swap()`, which leaves `first` for a Future that never ends. */
const SWAPS = {
  vue: `
    import { h, render, shallowRef } from 'vue';
    import { useFuture } from './useFuture.js';
    const future = shallowRef(first);
    function setup() {
      const state = useFuture(() => future.value);
      return () => void tags.push(state.value.tag);
    }
    render(h({ setup }), document.querySelector('main'));
    export const swap = () => (future.value = never);`,
  svelte: `
    import { futureStore } from './futureStore.js';
    const store = futureStore(first);
    const listener = (state) => tags.push(state.tag);
    const unsubscribe = store.subscribe(listener);
    export const swap = () => (unsubscribe(), store.subscribe(listener));`,
};

describe.each(['vue', 'svelte'])('the %s recipe', (framework) => {
  test("reports a late crash in a canceled run's cleanup, and does not show it", async () => {
    const { swap, tags } = await open(`
      import { ensure, never, sleep } from 'lawful-future';
      export const tags = [];
      const first = never.pipe(ensure(() => sleep(1).map(() => { throw new Error('bug'); })));
      ${SWAPS[framework]}`);
    swap();
    await eventually(() => expect(problems).toHaveLength(1));
    expect(problems.pop().message).toBe('bug');
    expect(tags.at(-1)).toBe('Pending');
  });

  test('fetches nothing on the server', async () => {
    const fetch = jest.fn(() => new Promise(() => {}));
    const globals = { require, process, fetch, AbortController, TextEncoder, TextDecoder, URL, Buffer };
    const { html } = runInNewContext(`${await bundle(ON_THE_SERVER[framework], 'server')}; app`, globals);
    expect(await html).toContain('Loading…');
    expect(fetch).not.toHaveBeenCalled();
  });
});

describe('the store recipe', () => {
  const openStore = () =>
    open(`
      import { createRunner } from './runner.js';
      export * as F from 'lawful-future';
      export const tags = [];
      export const subscribers = [];
      export const runner = createRunner(({ tag }) => {
        tags.push(tag);
        for (const subscriber of subscribers) subscriber(tag);
      });`);

  /** A Future that never ends, and whose cleanup waits until `finish` says how it ends. */
  function slowToStop(F) {
    let finish;
    const cleanup = F.Future((reject, resolve) => void (finish = (error?) => (error ? reject(error) : resolve())));
    return { future: F.never.pipe(F.ensure(() => cleanup)), finish: (error?) => finish(error) };
  }

  test("shows Pending after a cancel and a restart, though the old run's cleanup ends later", async () => {
    const { F, runner, tags } = await openStore();
    const old = slowToStop(F);
    runner.run(old.future);
    runner.cancel();
    runner.run(F.never);
    old.finish();
    expect([...tags]).toEqual(['Idle', 'Pending', 'Idle', 'Pending']);
    runner.cancel();
    expect(tags.at(-1)).toBe('Canceled');
  });

  test('cancels a replaced run, and reports a crash in its cleanup', async () => {
    const { F, runner, tags } = await openStore();
    const old = slowToStop(F);
    runner.run(old.future);
    runner.run(F.never);
    old.finish(new window.Error('bug'));
    expect([problems.pop().message, tags.at(-1)]).toEqual(['bug', 'Pending']);
  });

  test('can cancel a run that a subscriber has started', async () => {
    const { F, runner, tags, subscribers } = await openStore();
    subscribers.push((tag) => tag === 'Rejected' && runner.run(F.never));
    runner.run(F.reject('no'));
    runner.cancel();
    expect([...tags]).toEqual(['Idle', 'Rejected', 'Idle', 'Pending', 'Canceled']);
  });
});
