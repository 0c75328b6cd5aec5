// Writes docs/api.md from the doc comments in the built declarations, and the signatures of docs/algebra.md.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { OTHER_TOPIC, TOPICS } from './api-topics.js';
import { deliver, formatted, isType, readEntries } from './declarations.js';

const FILE = 'docs/api.md';

const INTRODUCTION = `# API reference

<!-- Generated from the doc comments by \`npm run docs\`. -->

An operator's entry opens with its signature in [the notation of the algebra](algebra.md), and ends with its TypeScript
type. The examples leave out their imports from \`lawful-future\`, and \`// =>\` shows a statement's value.

Functions are curried with the Future last, so they fit \`future.pipe(…)\`. \`Future\` is also the default export.`;

const ALGEBRA = readFileSync(new URL('../docs/algebra.md', import.meta.url), 'utf8');

/** The algebra's lines for a name, and for its members such as `Source.of` and `Source#filter`. */
const readableSignaturesOf = (name) => ALGEBRA.match(new RegExp(`(?<=^// )${name}([.#]\\w+)? :: .+`, 'gm')) ?? [];

function docOf(statement) {
  const comment = statement.jsDoc?.at(-1)?.getText() ?? '';
  const [summary, ...examples] = comment.replace(/^\/\*\*|\*\/$|^ *\* ?(?!\/)/gm, '').split('@example');
  return { summary: summary.trim(), examples: examples.map((example) => example.trim()) };
}

const textsOf = (nodes = []) => nodes.map((node) => node.getText());

/** Whether the overload `earlier` already shows every call that `later` takes. */
function covers(earlier, later) {
  const [shown, repeated] = [earlier, later].map(({ name, typeParameters, parameters }) =>
    textsOf([name, ...(typeParameters ?? []), ...parameters]),
  );
  return (
    repeated.every((text, index) => text === shown[index]) &&
    earlier.parameters.slice(later.parameters.length).every((parameter) => parameter.questionToken)
  );
}

/** Some overloads are there only to steer the compiler's inference or its messages. They tell a reader nothing new. */
function repeatedAmong(nodes) {
  const overloads = nodes.filter((node) => ts.isFunctionDeclaration(node) || ts.isMethodSignature(node));
  return overloads.filter((later, index) => overloads.slice(0, index).some((earlier) => covers(earlier, later)));
}

function textWithoutRepeats(statement) {
  const without = (text, member) =>
    text.slice(0, member.pos - statement.getStart()) + text.slice(member.end - statement.getStart());
  return repeatedAmong(statement.members ?? []).reduceRight(without, statement.getText());
}

function declarationOf(statement) {
  return (
    textWithoutRepeats(statement)
      .replace(/^declare /, '')
      // This parameter is only there to refuse a further argument.
      .replace(/(, )?\.\.\.rest: \[\]/g, '')
      // `pipe` has one overload for each number of functions, and the first three show the pattern.
      .replace(
        /( *pipe<T, B, C, D.*\n)+/,
        (rest) => `// ...and so on, up to ${rest.match(/\n/g).length + 2} functions.\n`,
      )
  );
}

const fenced = (code, language = 'ts') => '```' + language + '\n' + code + '\n```';

function declarationsOf(statements) {
  const repeated = repeatedAmong(statements);
  const shown = statements.filter((statement) => !repeated.includes(statement));
  return fenced(shown.map(declarationOf).join('\n'));
}

/** A name may be both a value and a type, and the value comes first. Without a `readable` signature, its type leads. */
function describe(name, statements, readable) {
  const values = statements.filter((statement) => !isType(statement));
  if (values.length && !docOf(values[0]).summary) throw new Error(`The export ${name} has no doc comment.`);
  const parts = [values, statements.filter(isType)]
    .filter((group) => group.length)
    .flatMap((group) => {
      const { summary, examples } = docOf(group[0]);
      const shown = examples.map((example) => fenced(example));
      return group === values && readable.length
        ? [fenced(readable.join('\n'), 'text'), summary, ...shown, declarationsOf(group)]
        : [summary, declarationsOf(group), ...shown];
    });
  return [`### ${name}`, ...parts].join('\n\n');
}

function topicsOf(entry, isMain) {
  if (!isMain) return [[entry.name, [...entry.exported.keys()]]];
  const names = [...entry.exported.keys()].filter((name) => name !== 'default');
  const topics = Object.entries(TOPICS).map(([title, list]) => [title, list.split(/\s+/)]);
  const placed = topics.flatMap(([, list]) => list);
  const gone = placed.filter((name) => !names.includes(name));
  if (gone.length) throw new Error(`scripts/api-topics.js lists names that are not exported: ${gone.join(', ')}.`);
  return [...topics, [OTHER_TOPIC, names.filter((name) => !placed.includes(name))]].filter(([, list]) => list.length);
}

/** Makes each heading's anchor as GitHub does: `cancel`, then `cancel-1`. Call it in the order of the page. */
function anchoring() {
  const uses = new Map();
  return (heading) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
    const count = uses.get(slug) ?? 0;
    uses.set(slug, count + 1);
    return `[${heading}](#${slug}${count ? `-${count}` : ''})`;
  };
}

const entries = readEntries();
const link = anchoring();
const contents = [];
const sections = [];

for (const entry of entries) {
  const isMain = entry === entries[0];
  const section = (name) =>
    describe(name, entry.declared.get(entry.exported.get(name)), isMain ? readableSignaturesOf(name) : []);
  for (const [title, names] of topicsOf(entry, isMain)) {
    contents.push(`- **${link(title)}:** ${names.map(link).join(', ')}`);
    sections.push(`## ${title}`, ...names.map(section));
  }
}

const unexported = entries.flatMap(({ declared, exported }) =>
  [...declared].filter(([name]) => ![...exported.values()].includes(name)).flatMap(([, statements]) => statements),
);
if (unexported.length) {
  const withComment = (statement) => [...(statement.jsDoc ?? []).map((doc) => doc.getText()), declarationOf(statement)];
  sections.push(
    '## Supporting types',
    'The signatures above use these. They are not exported.',
    fenced(unexported.flatMap(withComment).join('\n')),
  );
}

deliver(FILE, await formatted([INTRODUCTION, contents.join('\n'), ...sections].join('\n\n'), FILE));
