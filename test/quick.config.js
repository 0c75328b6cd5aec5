// The configuration of `npm test`.
import all from '../jest.config.js';
import { SLOW } from './slow-files.js';

// Node reads these certificates each time it starts, which can double the cost of a child process. No test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

export default { ...all, rootDir: '..', testPathIgnorePatterns: Object.values(SLOW).flat() };
