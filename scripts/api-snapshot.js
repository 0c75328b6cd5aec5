// Writes down the public names and types of every entry. They are sorted, so moving code changes nothing.
import ts from 'typescript';
import { deliver, formatted, parse, readEntries } from './declarations.js';

const printer = ts.createPrinter({ removeComments: true });
const print = (statement) => printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile());

const sections = readEntries().flatMap(({ name, declared, exported }) => [
  `\n// ${name}\n`,
  ...[...exported.keys()].sort().map((as) => `export { ${exported.get(as)} as ${as} };`.replace(`${as} as ${as}`, as)),
  ...[...declared.keys()].sort().flatMap((key) => declared.get(key).map(print)),
]);

const text = [
  '// The public API. After a change that is meant, refresh this file with `npm run docs`.',
  ...sections,
  '\n// lawful-future, by require\n',
  // The namespace only repeats the main entry.
  ...parse('dist/index.d.cts')
    .statements.filter((statement) => !ts.isModuleDeclaration(statement))
    .map(print),
].join('\n');

deliver('test/package/public-api.txt', await formatted(text, 'public-api.d.ts'));
