import { availableParallelism } from 'node:os';

// Tests are only transpiled: `tsc` checks the source, and test/types checks what users' compilers infer.
const tsconfig = {
  target: 'es2022',
  module: 'commonjs',
  isolatedModules: true,
  esModuleInterop: true,
  allowJs: true,
  useDefineForClassFields: false,
};

export default {
  roots: ['<rootDir>/src', '<rootDir>/laws', '<rootDir>/test'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig, diagnostics: false }] },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  // Jest's default leaves a core idle, which on two cores is half of them.
  maxWorkers: Math.min(availableParallelism(), 8),
  // Looking a global up is slow in Jest's sandbox, and the property tests do it millions of times.
  // No module can declare a name that is listed here, so the list is short.
  sandboxInjectedGlobals: ['Array', 'Math', 'Object', 'Symbol'],
  // A limit for a hung test on a busy machine, not a speed target.
  testTimeout: 120_000,
};
