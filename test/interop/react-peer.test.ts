function loadWith(React) {
  jest.resetModules();
  jest.doMock('react', () => React);
  return jest.requireActual('../../src/interop/react.js');
}

test.each(['16.14.0', '17.0.2'])('the entry refuses React %s by name, as it loads', (version) => {
  expect(() => loadWith({ version, useState() {} })).toThrow(
    `lawful-future/react expected React 18 or later, but got "${version}". Upgrade react and react-dom.`,
  );
});

test.each([
  ['a stand-in that has the hooks and calls itself 17', { ...jest.requireActual('react'), version: '17.0.2' }],
  ["React's build for server components, which has few hooks", { version: '19.0.0' }],
])('the entry loads with %s', (_, React) => {
  expect(Object.keys(loadWith(React)).sort()).toEqual(['useAction', 'useFuture']);
});
