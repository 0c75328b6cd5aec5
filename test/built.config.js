// Runs the quick tests against dist/ in place of the source, as that is what users run.
import source from '../jest.config.js';

const [transformer] = Object.values(source.transform);

export default {
  ...source,
  rootDir: '..',
  // These use dist/ already, are slow, or import a file that is no entry.
  testPathIgnorePatterns: [
    '/test/(deep|docs|examples|package|pipelines|types)/',
    'tools/(eslint|testing-runners)',
    'interop/node',
    'streams/writing',
    'stack-safe',
    'laws/(lawful|futures|seeds|sources)',
    'rate-limiter-steps',
  ],
  transform: { ...source.transform, '/dist/\\w+\\.js$': transformer },
  moduleNameMapper: {
    '/src/index\\.js$': '<rootDir>/dist/index.js',
    '/src/interop/(\\w+)\\.js$': '<rootDir>/dist/$1.js',
    '/src/tools/testing\\.js$': '<rootDir>/dist/testing.js',
    '/laws/index\\.js$': '<rootDir>/dist/laws.js',
    ...source.moduleNameMapper,
  },
};
