import { strictEqual } from 'node:assert';
import Future, * as api from 'lawful-future';
import smoke from './smoke.cjs';

strictEqual(Future, api.Future);
console.log(await smoke(api));
