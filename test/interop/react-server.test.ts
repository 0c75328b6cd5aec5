/** @jest-environment jsdom */
import { TextEncoder } from 'node:util';
import { act, render } from '@testing-library/react';
import { createElement as h, StrictMode } from 'react';
import { deferred, resolve } from '../../src/index.js';
import { useAction, useFuture } from '../../src/interop/react.js';

// React's server renderer needs this as it loads, and jsdom has none.
globalThis.TextEncoder = TextEncoder;
const { renderToString } = jest.requireActual('react-dom/server.node');

function page(make, tags = [], hasOptions = false) {
  function Page() {
    const state = useFuture(make, [], hasOptions ? { keep: true } : undefined);
    const [action] = useAction(make, hasOptions ? [] : undefined);
    if (tags.at(-1) !== state.tag) tags.push(state.tag);
    return `${state.value ?? state.tag} ${action.tag}`;
  }
  return h(StrictMode, null, h(Page));
}

test.each([false, true])('on the server both hooks are Idle, and call nothing (options: %p)', (hasOptions) => {
  const make = jest.fn(() => resolve('tea'));
  expect(renderToString(h('p', null, page(make, [], hasOptions)))).toBe('<p>Idle Idle</p>');
  expect(make).not.toHaveBeenCalled();
});

test.each([false, true])(
  "hydration matches the server's HTML, and then the run starts (options: %p)",
  async (hasOptions) => {
    const tea = deferred();
    const container = document.createElement('div');
    container.innerHTML = renderToString(page(() => tea.future));
    const tags = [];
    const onRecoverableError = jest.fn();
    render(
      page(() => tea.future, tags, hasOptions),
      { container, hydrate: true, onRecoverableError },
    );
    await act(async () => void tea.resolve('tea'));
    expect(tags).toEqual(['Idle', 'Pending', 'Resolved']);
    expect(container.textContent).toBe('tea Idle');
    expect(onRecoverableError).not.toHaveBeenCalled();
  },
);
