// The manual's own recipes, for tests to run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { blocksOf } from '../docs/extract.js';
import { ROOT } from '../support/process.js';

/** The JavaScript of the page's first block that holds `marker`. */
export function recipeText(page, marker, module = ts.ModuleKind.ES2022) {
  const { code } = blocksOf(page, readFileSync(join(ROOT, page), 'utf8')).find(({ code }) => code.includes(marker));
  return ts.transpileModule(code, { compilerOptions: { module, target: ts.ScriptTarget.ES2022 } }).outputText;
}

/** The exports of that block, given real values for the names that it only declares. */
export function recipeExports(page, marker, declared = {}) {
  const scope = { exports: {}, require, ...declared };
  new Function(...Object.keys(scope), recipeText(page, marker, ts.ModuleKind.CommonJS))(...Object.values(scope));
  return scope.exports;
}

/** The recipes that use the transaction helper. */
export const manualRecipes = (transaction, isConflict) =>
  recipeExports('docs/transactions.md', 'payOnce', { transaction, isConflict });
