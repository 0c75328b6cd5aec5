// Streams a child process's output, and stops its whole process group. Windows has no process groups: use execa there.
//
// SIGTERM is sent under `graceful`, not in the release. By the release, the cancel has closed the pipe, so a child that
// prints while it stops would die of SIGPIPE.
import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { all, bracket, forEach, type Future, graceful, lazy, never, once, race, source } from 'lawful-future';

function signalGroup(child: ChildProcess, signal: NodeJS.Signals) {
  try {
    if (child.pid !== undefined) process.kill(-child.pid, signal);
  } catch {
    // The group has already gone.
  }
}

// A second Ctrl-C exits without the rest of the cleanup.
const children = new Set<ChildProcess>();
process.on('exit', () => children.forEach((child) => signalGroup(child, 'SIGKILL')));

const launch = (file: string, args: string[]) =>
  lazy(() => {
    const child = spawn(file, args, { detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
    if (child.pid !== undefined) children.add(child);
    return once('spawn')(child).map(() => child);
  });

function kill(child: ChildProcess) {
  signalGroup(child, 'SIGKILL');
  children.delete(child);
  return child.exitCode === null && child.signalCode === null ? once('exit')(child) : undefined;
}

/**
 * Gives each line to `onLine`, and resolves with the exit code. A cancel sends SIGTERM to the child and its grandchildren,
 * and SIGKILL two seconds later. If `onLine` fails, SIGKILL comes at once.
 */
export function runChild<E>(file: string, args: string[], onLine: (line: string) => Future<E, unknown>) {
  return bracket(launch(file, args))(kill)((child) =>
    graceful(2000)((stopping) => {
      const terminate = stopping.map(() => signalGroup(child, 'SIGTERM')).chain(() => never);
      const lines = source(() => createInterface({ input: child.stdout, crlfDelay: Infinity }));
      // In one `all`, as 'close' may be over by the end of the reading.
      const ended = all([once<number | null>('close')(child), forEach(onLine)(lines)]);
      return race(terminate)(ended.map(([code]) => code));
    }),
  );
}
