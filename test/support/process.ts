import { spawn } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** Starts a process in the project's folder, where `lawful-future` is the built package. */
export function startProcess(command, args, options = {}) {
  const child = spawn(command, args, { cwd: ROOT, ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
  const exited = new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, signal) => resolve({ code, signal, ...output }));
  });

  /** Resolves with the match once stdout matches `pattern`. Rejects if the process exits first. */
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => {
        const match = output.stdout.match(pattern);
        if (!match) return;
        child.stdout.off('data', check);
        resolve(match);
      };
      child.stdout.on('data', check);
      check();
      exited.then(
        () => reject(new Error(`Exited without printing ${pattern}:\n${output.stdout}${output.stderr}`)),
        reject,
      );
    });

  return { child, output, exited, printed };
}

export function startNode(args, options = {}) {
  return startProcess(process.execPath, args, options);
}

/** Starts `source` as an ES module. */
export function startScript(source, nodeFlags = []) {
  return startNode([...nodeFlags, '--input-type=module', '--eval', source]);
}
