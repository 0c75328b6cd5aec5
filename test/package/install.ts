// A user's project, outside the checkout, with the package installed in it.
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import manifest from '../../package.json';
import { ROOT, startProcess } from '../support/process.js';

/** Gives the command's stdout. If it fails, the error holds all that it printed. */
export async function outputOf(command, args, options = {}) {
  const { code, signal, stdout, stderr } = await startProcess(command, args, options).exited;
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${code ?? signal}:\n${stdout}${stderr}`);
  return stdout;
}

/** Finds a path among this folder's own packages, or else among the root's. */
function installed(path) {
  const found = [__dirname, ROOT].map((folder) => join(folder, 'node_modules', path)).find(existsSync);
  if (!found) throw new Error(`Not installed: ${path}. Run \`npm ci --prefix test/package\`.`);
  return found;
}

export const tool = (name) => installed(`.bin/${name}`);

/** Holds the files of ./consumer, and nothing installed yet. */
export function createProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lawful-future-user-')));
  cpSync(join(__dirname, 'consumer'), folder, { recursive: true });
  const run = (command, ...args) => outputOf(command, args, { cwd: folder });
  return {
    folder,
    run,
    node: (...args) => run(process.execPath, ...args),
    install: (...args) => run('npm', 'install', '--no-audit', '--no-fund', ...args),
    /** Adds packages from the checkout, so that no registry is needed. */
    link(...names) {
      for (const name of names) {
        const path = join(folder, 'node_modules', name);
        mkdirSync(dirname(path), { recursive: true });
        symlinkSync(installed(name), path, 'junction');
      }
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export const PEERS = Object.keys(manifest.peerDependenciesMeta);

/** Packs what is built, and installs the tarball in a project that lasts for the enclosing tests. */
export function usePackedProject(...linked) {
  const project = {};
  beforeAll(async () => {
    Object.assign(project, createProject());
    const report = await outputOf('npm', ['pack', '--ignore-scripts', '--json', '--pack-destination', project.folder]);
    const [{ filename, files }] = Object.values(JSON.parse(report));
    Object.assign(project, { tarball: join(project.folder, filename), files: files.map(({ path }) => path) });
    await project.install('--offline', project.tarball);
    project.link(...linked);
  });
  afterAll(() => project.remove());
  return project;
}
