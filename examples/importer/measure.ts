// Prints the importer's peak memory for inputs of the given sizes in MB, from a file and from a URL. It needs Linux.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { sampleLine } from './sample.ts';

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100, 1000];
if (!sizes.every((size) => size > 0)) throw new RangeError('Give the sizes in MB, such as: 100 1000');
if (process.platform !== 'linux') throw new Error('This reads the peak from /proc, so it needs Linux.');

// Not `process.resourceUsage().maxRSS`, which starts from the memory of the parent process.
const REPORT = `process.on('exit', () =>
  console.log(process.getBuiltinModule('node:fs').readFileSync('/proc/self/status', 'utf8')));`;

function* sample(bytes: number): Generator<string> {
  for (let id = 0, written = 0; written < bytes;) {
    const text = Array.from({ length: 1000 }, () => sampleLine(++id)).join('');
    written += Buffer.byteLength(text);
    yield text;
  }
}

const folder = await mkdtemp(join(tmpdir(), 'import-memory-'));
const program = join(folder, 'importer.mjs');
const input = join(folder, 'in.ndjson');
const out = join(folder, 'out.ndjson');
const server = createServer((_, response) => createReadStream(input).pipe(response));

async function peakOf(location: string): Promise<string> {
  const { stdout } = await promisify(execFile)(process.execPath, [program, location, '--out', out]);
  if ((await stat(out)).size !== (await stat(input)).size) throw new Error(`The import is not whole:\n${stdout}`);
  await rm(out);
  const kibibytes = Number(/^VmHWM:\s+(\d+) kB$/m.exec(stdout)?.[1]);
  return `${Math.round((kibibytes * 1024) / 1e6)} MB`;
}

try {
  // Compiled first, so that no TypeScript loader's memory is counted.
  await build({
    entryPoints: [fileURLToPath(new URL('main.ts', import.meta.url))],
    outfile: program,
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: { js: REPORT },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  for (const size of sizes) {
    await pipeline(sample(size * 1e6), createWriteStream(input));
    console.log(`${size} MB: peak RSS ${await peakOf(input)} from a file, ${await peakOf(url)} from a URL`);
  }
} finally {
  server.close();
  await rm(folder, { recursive: true });
}
