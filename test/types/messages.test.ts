import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/process.js';

const PRELUDE = `
import { chain, go, routine, scoped, type Future } from 'lawful-future';
declare const user: Future<Error, { name: string }>;
declare const save: (user: { name: string }) => Future<Error, void>;
`;

const NO_FUTURE = ['user.pipe(chain((user) => user.name));', 'user.chain((user) => user.name);'];

const NO_STAR = ['go', 'routine', 'scoped'].flatMap((name) => [
  `${name}(function* () { const found = yield user; return found.name; });`,
  `${name}(function* () { yield* save(yield user); });`,
]);

/** What the compiler says of each line. All are in one file, which is not on the disk, as compiling is slow. */
function messagesOf(lines) {
  const path = join(ROOT, 'mistakes.ts');
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (join(name) === path ? PRELUDE + lines.join('\n') : readFile(name));
  const program = ts.createProgram([path], options, host);
  const file = program.getSourceFile(path);
  const textLines = file.text.split('\n');
  return program.getSemanticDiagnostics(file).map(({ start, messageText }) => ({
    line: textLines[file.getLineAndCharacterOfPosition(start).line],
    text: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
}

let messages;
beforeAll(() => void (messages = messagesOf([...NO_FUTURE, ...NO_STAR])));
const said = (code) => messages.filter(({ line }) => line === code).map(({ text }) => text);

test.each(NO_FUTURE)('each complaint of the compiler at %s asks for a Future', (code) => {
  const [text] = said(code);
  const complaints = text.match(/is not assignable to type .*/g);
  expect(complaints.filter((complaint) => !complaint.includes('Future'))).toEqual([]);
  expect(text).not.toMatch('fantasy-land');
});

test.each(NO_STAR)('the compiler says to write yield* at %s', (code) => {
  expect(said(code)).toEqual([expect.stringContaining('write yield*')]);
});
