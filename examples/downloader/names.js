import { posix } from 'node:path';
import { unescape } from 'node:querystring';

/** Makes a function that gives each URL a plain file name, unlike any name in `existing` or given before. */
export function namer(existing) {
  // Some file systems ignore case.
  const taken = new Set(existing.map((name) => name.toLowerCase()));
  const claims = (name) => [name.toLowerCase(), `${name.toLowerCase()}.part`];

  return (url) => {
    const last = unescape(posix.basename(url.pathname)).replace(/^\.|[^\p{L}\p{N}.-]/gu, '_');
    const { name: stem, ext } = posix.parse(last || 'index.html');
    let name = stem + ext;
    for (let copy = 2; claims(name).some((claim) => taken.has(claim)); copy++) name = `${stem}-${copy}${ext}`;
    for (const claim of claims(name)) taken.add(claim);
    return name;
  };
}
