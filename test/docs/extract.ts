// Finds examples. Each keeps its place in its file: its code is preceded by as many empty lines as come before it there.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';

function example(file, text, offset, code, traits) {
  const linesBefore = text.slice(0, offset).split('\n').length - 1;
  return { file, place: `${file}:${linesBefore + 1}`, code: '\n'.repeat(linesBefore) + code, ...traits };
}

/** The `ts` and `js` blocks of a Markdown page. Each is a whole module. */
export function blocksOf(file, text) {
  const fences = text.matchAll(/^( *(`{3,})(\w*).*\n)([^]*?)^ *\2 *$/gm);
  return [...fences]
    .filter(([, , , language]) => /^(ts|js|typescript|javascript)$/.test(language))
    .map(({ 1: opening, 3: language, 4: code, index }) =>
      example(file, text, index + opening.length, code, { isTyped: language.startsWith('t') }),
    );
}

/** The `@example`s of a source file's doc comments. Each has the main entry's exports in scope. */
export function docExamplesOf(file, text) {
  return [...text.matchAll(/(\* @example\b)([^]*?)(?=\* @\w|\*\/)/g)].map(({ 1: tag, 2: body, index }) =>
    example(file, text, index + tag.length, body.replace(/^ *\* ?/gm, ''), { isTyped: true, hasExports: true }),
  );
}

function filesIn(folder, extension) {
  return readdirSync(join(ROOT, folder), { recursive: folder !== '.' })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name))
    .sort();
}

const read = (extract) => (file) => extract(file, readFileSync(join(ROOT, file), 'utf8'));

export function pageExamples() {
  // The reference repeats the doc comments' examples, without imports.
  return [...filesIn('.', '.md'), ...filesIn('docs', '.md')]
    .filter((file) => file !== join('docs', 'api.md'))
    .flatMap(read(blocksOf));
}

export function sourceExamples() {
  return [...filesIn('src', '.ts'), ...filesIn('laws', '.ts')].flatMap(read(docExamplesOf));
}
