// Run by `npm run check runtimes`. These install real packages, so they need the registry.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, PEERS, usePackedProject } from '../package/install.js';
import { ROOT } from '../support/process.js';

const SLOW_MS = 600_000;

const packed = usePackedProject();
let project;
beforeEach(() => void (project = createProject()));
afterEach(() => project.remove());

/** Each peer, at a version that is older or newer than the one that its entry was written for. */
const DEPENDENCIES = ['react@17.0.2', 'sanctuary-def@0.20.1', 'sanctuary-type-classes@11.0.0'];
const TOOLS = ['fast-check@5.0.1', 'typescript@4.5.5', 'eslint@7.32.0', '@typescript-eslint/utils@5.62.0'];

test(
  'npm installs the package beside any version of its peers, and changes nothing else, in production either',
  async () => {
    const nameOf = (spec) => spec.slice(0, spec.lastIndexOf('@'));
    expect([...DEPENDENCIES, ...TOOLS].map(nameOf).sort()).toEqual([...PEERS].sort());
    const locked = () => JSON.parse(readFileSync(join(project.folder, 'package-lock.json'), 'utf8')).packages;
    await project.install(...DEPENDENCIES);
    await project.install('--save-dev', ...TOOLS);
    const before = locked();

    await project.install('--strict-peer-deps', packed.tarball);
    expect(locked()).toEqual({ ...before, '': expect.anything(), 'node_modules/lawful-future': expect.anything() });

    await project.run('npm', 'ci', '--omit=dev', '--no-audit', '--no-fund');
    expect(TOOLS.map(nameOf).filter((name) => existsSync(join(project.folder, 'node_modules', name)))).toEqual([]);
    expect(await project.node('by-import.js')).toBe('works\n');
  },
  SLOW_MS,
);

describe("in pnpm's strictest layout", () => {
  /** The packages' files go outside the project, so that no peer is found by looking further up. */
  async function add(...specs) {
    const settings = ['hoist=false', 'strict-peer-dependencies=true', 'update-notifier=false'];
    const folders = [
      `virtual-store-dir=${join(elsewhere.folder, 'packages')}`,
      `store-dir=${join(elsewhere.folder, 'store')}`,
    ];
    const flags = [...settings, ...folders].map((setting) => `--config.${setting}`);
    await project.run(join(__dirname, 'node_modules/.bin/pnpm'), 'add', ...flags, ...specs);
  }

  let elsewhere;
  beforeEach(() => void (elsewhere = createProject()));
  afterEach(() => elsewhere.remove());

  test(
    'every entry finds its peers',
    async () => {
      const versionOf = (name) =>
        JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8')).version;
      await add(packed.tarball, ...[...PEERS, 'react-dom'].map((name) => `${name}@${versionOf(name)}`));
      for (const load of ['require', '(name) => import(name)']) {
        expect(await project.node('--eval', `require('./entries.cjs')(${load}).then(console.log)`)).toBe('works\n');
      }
    },
    SLOW_MS,
  );

  test(
    'the package brings no peer with it, and takes an old React',
    async () => {
      await add(packed.tarball, 'react@17.0.2');
      const lock = readFileSync(join(project.folder, 'pnpm-lock.yaml'), 'utf8');
      expect(PEERS.filter((name) => lock.includes(`${name}@`))).toEqual(['react']);
      expect(await project.node('by-import.js')).toBe('works\n');
    },
    SLOW_MS,
  );
});
