import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/process.js';

const PRELUDE = `
import { attempt, chain, go, memoize, rescue, resolve, routine, scoped, Source, timeout, type Future, type Scope } from 'lawful-future';
declare const user: Future<Error, { name: string }>;
declare const save: (user: { name: string }) => Future<Error, void>;
declare const order: Future<'Busy' | { name: 'Gone'; id: number }, number>;
declare const scope: Scope;
`;

const NO_FUTURE = ['user.pipe(chain((user) => user.name));', 'user.chain((user) => user.name);'];

const NO_STAR = ['go', 'routine', 'scoped'].flatMap((name) => [
  `${name}(function* () { const found = yield user; return found.name; });`,
  `${name}(function* () { yield* save(yield user); });`,
]);

const ADVICE = [
  ['user.chain((found) => found.name);', 'wrap a plain value in resolve'],
  ['user.pipe(chain((found) => found.name));', 'Future'],
  ['Source.of(1).chain(() => user);', 'Use mapEach'],
  ['user.chain(async (user) => user.name);', 'a Promise in attemptP'],
  ['user.chainRej((error) => error.message);', 'wrap a plain value in resolve'],
  ['user.orElse((error) => error.message);', 'wrap a plain value in resolve'],
  ['scope.spawn(user);', 'handle its rejection first'],
  ['order.pipe(rescue({ Bsy: () => resolve(0) }));', 'Bsy'],
  [
    'order.pipe(rescue({ Busy: () => resolve(0), Gon: () => resolve(0) }));',
    'No reason has the literal name or _tag Gon',
  ],
  ['rescue({ Gon: () => resolve(0) })(order);', 'No reason has the literal name or _tag Gon'],
  ['user.pipe(rescue({ Gone: () => resolve(0) }));', 'No reason has the literal name or _tag Gone'],
  ['attempt(() => 1).pipe(timeout(5), rescue({ TimeoutError: () => resolve(0) }));', 'Name it first, with mapRej'],
  ['rescue({ Gone: (id: number) => resolve(id) })(order);', 'The handler for Gone does not take that reason'],
  ['order.pipe(rescue({ Busy: () => 0 }));', 'Future'],
  ['memoize((a: string, b: number) => user, { key: (a) => a });', 'Give key a parameter for each'],
];

/** All the lines are in one file, which is not on the disk, as compiling is slow. */
function programOf(lines, isHidden = () => false) {
  const path = join(ROOT, 'mistakes.ts');
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  const { fileExists, readFile } = host;
  host.fileExists = (name) => !isHidden(name) && fileExists(name);
  host.readFile = (name) => (join(name) === path ? PRELUDE + lines.join('\n') : readFile(name));
  const program = ts.createProgram([path], options, host);
  return { program, file: program.getSourceFile(path) };
}

/** What the compiler says of each line. */
function messagesOf(lines) {
  const { program, file } = programOf(lines);
  const textLines = file.text.split('\n');
  return program.getSemanticDiagnostics(file).map(({ start, messageText }) => ({
    line: textLines[file.getLineAndCharacterOfPosition(start).line],
    text: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
}

let messages;
beforeAll(() => void (messages = messagesOf([...NO_FUTURE, ...NO_STAR, ...ADVICE.map(([code]) => code)])));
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

test.each(ADVICE)('the one error at %s is short, and says what to do', (code, advice) => {
  expect(said(code)).toEqual([expect.stringContaining(advice)]);
  expect(said(code)[0].split('\n').length).toBeLessThanOrEqual(4);
});

test.each([
  [
    'follow those of sanctuary',
    false,
    "import S from 'sanctuary';",
    "maybeToFuture('no')(S.Just(1))",
    'Future<"no", number>',
  ],
  ['compile without those of sanctuary', true, '', "maybeToFuture('no')(JSON.parse(''))", 'Future<"no", unknown>'],
])('the published types of lawful-future/sanctuary %s', (_, lacksTypes, imports, code, type) => {
  const lines = [imports, "import { maybeToFuture } from 'lawful-future/sanctuary';", code];
  const { program, file } = programOf(lines, (name) => lacksTypes && name.includes('@types/sanctuary'));
  const entry = program.getSourceFiles().find(({ fileName }) => fileName.endsWith('dist/sanctuary.d.ts'));
  const checker = program.getTypeChecker();
  expect(
    [entry, file].flatMap((each) => program.getSemanticDiagnostics(each)).map(({ messageText }) => messageText),
  ).toEqual([]);
  expect(checker.typeToString(checker.getTypeAtLocation(file.statements.at(-1).expression))).toBe(type);
});
