import { runInThisContext } from 'node:vm';
import { UMD } from './copies.js';
import smoke from './smoke.cjs';

runInThisContext(UMD);
console.log(await smoke(globalThis.Future));
