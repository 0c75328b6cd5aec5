/** These install the packed package, or run the larger examples whole. `npm test` leaves them to `npm run test:slow`. */
export const SLOW = [
  '/test/package/(loading|types)\\.test',
  '/test/tools/eslint-packed',
  '/test/examples/(?!read-files|restart)',
];
