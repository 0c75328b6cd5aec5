import { readFileSync } from 'node:fs';
import { JSDOM } from 'jsdom';
import { UMD } from './copies.js';

const { window } = new JSDOM('', { runScripts: 'outside-only' });
console.log(await window.eval([UMD, readFileSync('any-host.js', 'utf8'), 'useOnAnyHost(Future);'].join('\n')));
window.close();
