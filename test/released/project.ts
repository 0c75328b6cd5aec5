import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';

const scratch = mkdtempSync(join(tmpdir(), 'lawful-future-released-'));
symlinkSync(join(ROOT, 'node_modules'), join(scratch, 'node_modules'), 'junction');
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A user's project with a copy of the built package, in which each `[file, text, replacement]` has been applied. */
export function createProject(...edits) {
  const folder = mkdtempSync(join(scratch, 'user-'));
  const installed = join(folder, 'node_modules/lawful-future');
  mkdirSync(installed, { recursive: true });
  for (const path of ['dist', 'package.json']) cpSync(join(ROOT, path), join(installed, path), { recursive: true });
  for (const [file, text, replacement] of edits) {
    const path = join(installed, 'dist', file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(text, replacement));
  }
  return { folder, installed };
}
