// A PostgreSQL server for trying the service out. A deployed service sets DATABASE_URL, and needs none of this.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { attemptP, reject, routine, type Scope } from 'lawful-future';
import { log } from './log.js';

const NOT_INSTALLED = `Found no PostgreSQL. Set DATABASE_URL to a server of yours, or install version 14 or later:
  Debian, Ubuntu   sudo apt install postgresql
  Fedora           sudo dnf install postgresql-server
  macOS            brew install postgresql
If it is installed, set PG_BIN to the folder that holds initdb.`;

// The shell cleans up when its input closes, so it does so even if this process is killed. The server has no TCP port:
// its socket is in a folder that only its owner can enter.
const SCRIPT = `
  trap : HUP INT PIPE TERM
  folder=$(mktemp -d "$2/orders-XXXXXX") || exit
  export PGDATA="$folder/data" PGPORT=5432 folder
  if "$1/initdb" --username=postgres --auth=trust --encoding=UTF8 --no-locale --no-sync >/dev/null &&
    "$1/pg_ctl" start --silent --log="$folder/log" -o '-F -h "" -k "$folder"'
  then echo "$folder" && read -r _
  else cat "$folder/log" >&2
  fi
  "$1/pg_ctl" stop --silent --mode=immediate 2>/dev/null
  rm -rf "$folder"`;

function findPrograms(): string | undefined {
  const { PG_BIN, PATH = '' } = process.env;
  // Debian keeps the server's programs off the PATH.
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = PG_BIN ? [PG_BIN] : [...PATH.split(delimiter), ...versions.map((each) => join(debian, each, 'bin'))];
  return folders.map((folder) => resolve(folder)).find((folder) => existsSync(join(folder, 'initdb')));
}

/** PostgreSQL refuses to run as root. */
function owner(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const id = (flag: string) =>
    Number(execFileSync('sh', ['-c', `id ${flag} postgres 2>/dev/null || id ${flag} nobody`]));
  return { uid: id('-u'), gid: id('-g') };
}

async function launch(programs: string) {
  // Detached, so that Ctrl-C does not reach the database while the service still drains.
  const shell = spawn('/bin/sh', ['-c', SCRIPT, 'sh', programs, resolve(tmpdir())], {
    ...owner(),
    cwd: '/',
    detached: true,
  });
  await once(shell, 'spawn');
  const [closed, complaints] = [once(shell, 'close'), text(shell.stderr)];
  for await (const folder of createInterface({ input: shell.stdout, crlfDelay: Infinity })) {
    const stop = async () => {
      shell.stdin.end();
      await closed;
      log('Database removed');
    };
    return { url: `postgres://postgres@${encodeURIComponent(folder)}:5432/postgres`, stop };
  }
  throw new Error(await complaints);
}

/** Resolves with the URL of a new server, which is stopped and removed when the scope ends. */
export const throwawayDatabase = routine(function* throwawayDatabase(scope: Scope) {
  const programs = findPrograms();
  if (programs === undefined) return yield* reject(NOT_INSTALLED);
  const launched = attemptP(() => launch(programs)).mapRej((error) => `Cannot start PostgreSQL. ${String(error)}`);
  const { url } = yield* scope.acquire(launched, ({ stop }) => attemptP(stop));
  log('Database started', { url });
  return url;
});
