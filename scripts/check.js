// `npm run check NAME` builds, installs what that suite needs, and runs it. Without a name, it lists the suites.
import { spawnSync } from 'node:child_process';
import { install } from './install.js';
import { SUITES } from './suites.js';

const [name, ...args] = process.argv.slice(2);

function printUsage() {
  console.log('Usage: npm run check NAME [-- arguments for its last command]\n');
  for (const [name, { about, onlyByName }] of Object.entries(SUITES)) {
    console.log(`  ${name.padEnd(10)}${about}${onlyByName ? '. Not in all' : ''}`);
  }
  console.log(`  ${'all'.padEnd(10)}What CI runs`);
}

function run(command, args = []) {
  console.log(`\n$ ${[command, ...args].join(' ')}`);
  const script = args.length > 0 ? `${command} "$@"` : command;
  return spawnSync('bash', ['-o', 'pipefail', '-c', script, 'bash', ...args], { stdio: 'inherit' }).status === 0;
}

/** A command that fails does not hide the results of the rest. */
function check(name, args) {
  const { folders = [], commands } = SUITES[name];
  const began = performance.now();
  const runAll = () => commands.map((command) => run(command, command === commands.at(-1) ? args : []));
  const passed = folders.every(install) && runAll().every(Boolean);
  return { name, passed, seconds: Math.round((performance.now() - began) / 1000) };
}

if (name !== 'all' && !Object.hasOwn(SUITES, name)) {
  if (name) console.error(`There is no suite named ${name}.`);
  printUsage();
  process.exit(name ? 2 : 0);
}

if (!run('npm run --silent build')) process.exit(1);

const inAll = Object.keys(SUITES).filter((name) => !SUITES[name].onlyByName);
const results = name === 'all' ? inAll.map((name) => check(name, [])) : [check(name, args)];

console.log();
for (const { name, passed, seconds } of results) console.log(`${name} ${passed ? 'passed' : 'FAILED'} in ${seconds} s`);
if (results.some(({ passed }) => !passed)) process.exitCode = 1;
