import { join } from 'node:path';

// Neither Deno nor Bun looks for a newer version of itself, or sends a crash report.
export const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NO_COLOR: '1' };

const installed = (path) => join(__dirname, 'node_modules', path);

/** The command that runs a file on each host. */
export const HOSTS = {
  Node: [process.execPath],
  // Deno's own binary, as the launcher in .bin would not pass a signal on.
  Deno: [installed('deno/deno'), 'run', '--allow-read', '--allow-env'],
  Bun: [installed('.bin/bun'), 'run', '--no-install'],
};
