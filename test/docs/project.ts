// A user's project in a temporary folder. It can import the built package, the root's packages, and the recipes' libraries.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/process.js';

const LIBRARIES = Object.keys(JSON.parse(readFileSync(join(__dirname, 'package.json'), 'utf8')).devDependencies);

const installedAt = (name) => join(__dirname, 'node_modules', name);
const isInstalled = (name) => existsSync(installedAt(name));

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path, 'junction');
}

export function createProject(packageFolder = ROOT) {
  const outer = realpathSync(mkdtempSync(join(tmpdir(), 'lawful-future-docs-')));
  const folder = join(outer, 'project');
  link(join(ROOT, 'node_modules'), join(outer, 'node_modules'));
  link(packageFolder, join(folder, 'node_modules/lawful-future'));
  for (const name of LIBRARIES.filter(isInstalled)) link(installedAt(name), join(folder, 'node_modules', name));
  return { folder, remove: () => rmSync(outer, { recursive: true, force: true }) };
}

/** Throws if `code` imports one of the recipes' libraries that is not installed. Other code needs no install. */
export function requireLibrariesOf(code) {
  const paths = ts.preProcessFile(code).importedFiles.map(({ fileName }) => `${fileName}/`);
  const missing = LIBRARIES.filter((name) => !isInstalled(name) && paths.some((path) => path.startsWith(`${name}/`)));
  if (missing.length > 0) throw new Error(`Not installed: ${missing.join(', ')}. Run \`npm ci --prefix test/docs\`.`);
}
