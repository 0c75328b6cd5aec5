// TypeScript refuses `export *` from a module whose `require` is callable. This passes every export on.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import Future = require('lawful-future');
export = Future;
