/** @jest-environment jsdom */
import { act, renderHook } from '@testing-library/react';
import { ensure, never } from '../../src/index.js';
import { useAction } from '../../src/interop/react.js';

// Stands in for React 18 to 19.1 as they unmount under a Suspense fallback, where insertion effects get no cleanup.
jest.mock('react', () => {
  const React = { ...jest.requireActual('react') };
  const { useInsertionEffect } = React;
  delete React.Activity;
  return { ...React, useInsertionEffect: (effect, deps) => useInsertionEffect(() => void effect(), deps) };
});

test('in a React without Activity, an action outlasts StrictMode and is canceled by any unmount', async () => {
  const endings = [];
  const work = jest.fn(() => never.pipe(ensure((state) => void endings.push(state.tag))));
  const { result, unmount } = renderHook(() => useAction(work), { reactStrictMode: true });
  await act(async () => {});
  act(() => result.current[1]());
  expect(result.current[0].tag).toBe('Pending');
  await act(async () => unmount());
  result.current[1]();
  expect(endings).toEqual(['Canceled']);
  expect(work).toHaveBeenCalledTimes(1);
});
