// Prints the server's peak memory for reports of the given numbers of orders. It needs Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20_000, 200_000];
if (process.platform !== 'linux') throw new Error('This reads the peak from /proc, so it needs Linux.');

// Compiled first, so that no TypeScript loader's memory is counted.
const entryPoints = [fileURLToPath(new URL('main.ts', import.meta.url))];
const [program] = buildSync({ entryPoints, bundle: true, platform: 'node', format: 'esm', write: false }).outputFiles;

for (const count of counts) {
  const server = spawn(process.execPath, ['--input-type=module'], {
    env: { PORT: '0' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  try {
    server.stdin.end(program.text);
    const origin = /http\S+/.exec(String(await once(server.stdout, 'data')))?.[0];
    const report = await (await fetch(`${origin}/report?limit=${count}`)).text();
    if (report.match(/^\{/gm)?.length !== count) throw new Error(`The report is not whole: ${report.slice(-200)}`);
    const kibibytes = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))?.[1]);
    console.log(`${count} orders: peak RSS ${Math.round((kibibytes * 1024) / 1e6)} MB`);
  } finally {
    server.kill();
  }
}
