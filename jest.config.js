// Tests are only transpiled: `tsc` checks the source, and test/types checks what users' compilers infer.
const tsconfig = {
  target: 'es2022',
  module: 'commonjs',
  isolatedModules: true,
  useDefineForClassFields: false,
  esModuleInterop: true,
  rootDir: '.',
};

export default {
  roots: ['<rootDir>/src', '<rootDir>/laws', '<rootDir>/test'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig, diagnostics: false }] },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  // A limit for a hung test on a busy machine, not a speed target.
  testTimeout: 120_000,
};
