import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';

/** Names a build by its version and its source, so that two copies share a runtime only if they are the same code. */
export function buildId(version, folder) {
  const hash = createHash('sha256');
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
  for (const file of files.map((file) => file.replaceAll(sep, '/')).sort()) {
    // Git may check the same source out with either line ending.
    hash.update(`${file}\0${readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n')}\0`);
  }
  return `${version}+${hash.digest('hex').slice(0, 8)}`;
}
