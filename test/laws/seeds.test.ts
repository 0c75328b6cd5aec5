import { findsEachMistake } from './findings.js';

describe('from each of 20 seeds,', () => findsEachMistake(Array.from({ length: 20 }, (_, place) => place + 1)));
