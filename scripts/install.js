import { spawnSync } from 'node:child_process';

/**
 * Installs the packages of a folder that has its own package.json, at the versions in its lock file, and says whether
 * that worked. Unlike `npm ci`, it leaves alone what is there already, so a second time is quick and needs no network.
 */
export function install(folder) {
  const flags = ['--no-save', '--no-audit', '--no-fund', '--loglevel=error', `--prefix ${folder}`];
  // Its report goes to stderr, apart from what an example prints.
  return (
    spawnSync(`npm install ${flags.join(' ')}`, { shell: true, stdio: ['ignore', process.stderr, 'inherit'] })
      .status === 0
  );
}
