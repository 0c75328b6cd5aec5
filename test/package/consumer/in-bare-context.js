import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { UMD } from './copies.js';

// Some hosts leave these out, though the language has them.
const strip = 'for (const name of ["FinalizationRegistry", "WeakRef", "console"]) delete globalThis[name];';
const script = [strip, UMD, readFileSync('any-host.js', 'utf8'), 'useOnAnyHost(Future);'].join('\n');
console.log(await runInNewContext(script, { setTimeout }));
