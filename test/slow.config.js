// The configuration of the suites that share the test files that `npm test` leaves out. SUITE names one.
import quick from './quick.config.js';
import { SLOW } from './slow-files.js';

export default { ...quick, testPathIgnorePatterns: [`^(?!.*(${SLOW[process.env.SUITE].join('|')}))`] };
