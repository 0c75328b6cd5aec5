import jest from './jest.config.js';

export default {
  mutate: [
    'src/{runtime,shared,concurrent}/*.ts',
    'src/operators/{resource,scope}.ts',
    'src/outside/{reader,awaiting}.ts',
    // Only the cancel tester uses it, and its tests take real time.
    '!src/runtime/watched.ts',
  ],
  testRunner: 'jest',
  jest: {
    enableFindRelatedTests: false,
    config: {
      ...jest,
      testMatch: ['<rootDir>/test/mutation/suite.ts'],
      testEnvironment: './test/mutation/environment.cjs',
      testTimeout: 10_000,
    },
  },
  // Coverage misses what runs only once, such as the search for async hooks. So the second pass runs every test.
  coverageAnalysis: process.env.FIRST_PASS ? 'perTest' : 'off',
  concurrency: 2,
  // A mutant that times out counts as caught, so a run that is only slow must not.
  timeoutFactor: 3,
  maxTestRunnerReuse: 40,
  reporters: ['progress-append-only', 'clear-text', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { high: 95, low: 90, break: process.env.FIRST_PASS ? null : 90 },
};
