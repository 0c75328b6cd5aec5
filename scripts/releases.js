// Builds each release from git history into .released/VERSION, once. `npm run check released` compares with them.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const RELEASES = JSON.parse(readFileSync('test/released/releases.json', 'utf8'));
const CACHE = '.released';

const isInHistory = (commit) => spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status === 0;

function build(version, commit) {
  // It gets its name last, so a build that was cut short is never taken for a release.
  const folder = join(CACHE, `${version}.partial`);
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), commit]);
  run('tar', '-xf', 'source.tar');
  // Its own lock file names the tools that it was released with.
  run('npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error');
  run('npm', 'run', 'build');
  // From here on it finds today's peers, further up.
  for (const path of ['node_modules', '.build', 'source.tar'])
    rmSync(join(folder, path), { recursive: true, force: true });
  renameSync(folder, join(CACHE, version));
}

for (const [version, commit] of Object.entries(RELEASES)) {
  if (existsSync(join(CACHE, version))) continue;
  if (!isInHistory(commit)) {
    console.error(`Version ${version} is built from commit ${commit}, which this checkout does not have.`);
    console.error('In a shallow clone, run `git fetch --unshallow`. Otherwise, use a full git clone.');
    process.exit(1);
  }
  console.log(`Building ${version} from git history`);
  build(version, commit);
}
