// Reads the built package's declarations, for the API reference and for the snapshot of the public API.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

function nameOf(statement) {
  return (ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement).name?.text;
}

export function isType(statement) {
  return ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
}

export function parse(file) {
  return ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
}

/** `declared` maps each name in the file to its statements, and `exported` maps each public name to a declared one. */
function readEntry(file) {
  const declared = new Map();
  const exported = new Map();
  for (const statement of parse(file).statements) {
    const name = nameOf(statement);
    if (name) declared.set(name, [...(declared.get(name) ?? []), statement]);
    if (!ts.isExportDeclaration(statement)) continue;
    for (const { name, propertyName = name } of statement.exportClause.elements) {
      exported.set(name.text, propertyName.text);
    }
  }
  return { declared, exported };
}

export function readEntries() {
  return Object.entries(manifest.exports)
    .filter(([path]) => !/\.js(on)?$/.test(path))
    .map(([path, target]) => ({ name: manifest.name + path.slice(1), ...readEntry(target.import.types) }));
}

export async function formatted(text, filepath) {
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}

/** Writes a generated file. With `--print` it goes to stdout, for a test to compare. */
export function deliver(file, text) {
  if (process.argv.includes('--print')) process.stdout.write(text);
  else writeFileSync(file, text);
}
