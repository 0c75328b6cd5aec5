import jest from './jest.config.js';

export default {
  mutate: ['src/runtime/*.ts', 'src/shared/*.ts', 'src/concurrent/*.ts', 'src/operators/resource.ts'],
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
  concurrency: 2,
  maxTestRunnerReuse: 40,
  reporters: ['progress-append-only', 'clear-text', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { high: 95, low: 90, break: 90 },
};
