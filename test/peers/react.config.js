// Runs the hooks' tests on the oldest React that the manual names.
import all from '../../jest.config.js';

export default {
  ...all,
  rootDir: '../..',
  testMatch: ['**/test/interop/react.test.ts', '**/test/interop/react-server.test.ts'],
  moduleNameMapper: {
    '^(react|react-dom)(/.*)?$': '<rootDir>/test/peers/oldest/node_modules/$1$2',
    ...all.moduleNameMapper,
  },
};
