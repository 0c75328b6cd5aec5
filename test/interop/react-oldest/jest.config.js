// Runs the hooks' tests on the oldest React that the manual names. `npm ci` in this folder installs it.
import all from '../../../jest.config.js';

export default {
  ...all,
  rootDir: '../../..',
  testMatch: ['**/test/interop/react.test.ts', '**/test/interop/react-server.test.ts'],
  moduleNameMapper: {
    '^(react|react-dom)(/.*)?$': '<rootDir>/test/interop/react-oldest/node_modules/$1$2',
    ...all.moduleNameMapper,
  },
};
