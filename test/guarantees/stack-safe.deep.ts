// Run by `npm run test:deep`.
import { testTowers } from './towers.js';

describe('Stack-safe nested levels', () => testTowers(100_000));
