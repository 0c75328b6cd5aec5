/** @jest-environment jsdom */
import { TextEncoder } from 'node:util';
import { act, render } from '@testing-library/react';
import { createElement as h, StrictMode } from 'react';
import { deferred, resolve } from '../../src/index.js';
import { useAction, useFuture } from '../../src/interop/react.js';

// React's server renderer needs this as it loads, and jsdom has none.
globalThis.TextEncoder = TextEncoder;
const { renderToString } = jest.requireActual('react-dom/server.node');

function page(make, tags = []) {
  function Page() {
    const state = useFuture(make, []);
    const [action] = useAction(make);
    if (tags.at(-1) !== state.tag) tags.push(state.tag);
    return `${state.value ?? state.tag} ${action.tag}`;
  }
  return h(StrictMode, null, h(Page));
}

test('on the server both hooks are Idle, and call nothing', () => {
  const make = jest.fn(() => resolve('tea'));
  expect(renderToString(page(make))).toBe('Idle Idle');
  expect(make).not.toHaveBeenCalled();
});

test("hydration matches the server's HTML, and then the run starts", async () => {
  const tea = deferred();
  const container = document.createElement('div');
  container.innerHTML = renderToString(page(() => tea.future));
  const tags = [];
  const onRecoverableError = jest.fn();
  render(
    page(() => tea.future, tags),
    { container, hydrate: true, onRecoverableError },
  );
  await act(async () => void tea.resolve('tea'));
  expect(tags).toEqual(['Idle', 'Pending', 'Resolved']);
  expect(container.textContent).toBe('tea Idle');
  expect(onRecoverableError).not.toHaveBeenCalled();
});
