// The configuration of `npm run test:slow`: every test file that `npm test` leaves out.
import quick from './quick.config.js';
import { SLOW } from './slow-files.js';

export default { ...quick, testPathIgnorePatterns: [`^(?!.*(${SLOW.join('|')}))`] };
