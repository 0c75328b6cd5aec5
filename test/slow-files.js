/** The test files that `npm test` leaves out, by the suite of `npm run check` that runs them. */
export const SLOW = {
  slow: [
    '/test/deep/',
    '/test/examples/(?!read-files|restart)',
    '/test/interop/node-stopping',
    '/test/laws/(lawful|futures|seeds|sources)',
  ],
  manual: ['/test/docs/', '/test/tools/testing-runners', '/test/streams/writing'],
  package: ['/test/package/(loading|types)\\.test', '/test/tools/eslint-packed'],
};
