import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { blocksOf } from '../docs/extract.js';
import { ROOT } from '../support/process.js';

/** The exports of the manual's block that uses the helper, given the real functions for those that it declares. */
export function manualRecipes(transaction, isConflict) {
  const page = 'docs/transactions.md';
  const { code } = blocksOf(page, readFileSync(join(ROOT, page), 'utf8')).find(({ code }) => code.includes('payOnce'));
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  const recipes = {};
  new Function('exports', 'require', 'transaction', 'isConflict', outputText)(
    recipes,
    require,
    transaction,
    isConflict,
  );
  return recipes;
}
