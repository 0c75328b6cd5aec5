/** These install the packed package, or run the manual or the larger examples. `npm run test:slow` runs them. */
export const SLOW = [
  '/test/package/(loading|types)\\.test',
  '/test/tools/eslint-packed',
  '/test/docs/',
  '/test/examples/(?!read-files|restart)',
];
