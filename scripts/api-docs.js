// Writes docs/api.md from the doc comments in the built declarations.
import { OTHER_TOPIC, TOPICS } from './api-topics.js';
import { deliver, formatted, isType, readEntries } from './declarations.js';

const FILE = 'docs/api.md';

const INTRODUCTION = `# API reference

<!-- Generated from the doc comments by \`npm run docs\`. -->

Functions are curried with the Future last, so they fit \`future.pipe(…)\`. \`Future\` is also the default export. The
examples leave out their imports from \`lawful-future\`, and \`// =>\` shows a statement's value.`;

function docOf(statement) {
  const comment = statement.jsDoc?.at(-1)?.getText() ?? '';
  const [summary, ...examples] = comment.replace(/^\/\*\*|\*\/$|^ *\* ?(?!\/)/gm, '').split('@example');
  return { summary: summary.trim(), examples: examples.map((example) => example.trim()) };
}

function signatureOf(statement) {
  return (
    statement
      .getText()
      .replace(/^declare /, '')
      // This parameter is only there to refuse a second argument.
      .replaceAll(', ...rest: []', '')
      // `pipe` has one overload for each number of functions, and the first three show the pattern.
      .replace(
        /( *pipe<T, B, C, D.*\n)+/,
        (rest) => `// ...and so on, up to ${rest.match(/\n/g).length + 2} functions.\n`,
      )
  );
}

const fenced = (code) => '```ts\n' + code + '\n```';

/** A name may be both a value and a type. The value comes first, with its example. */
function describe(name, statements) {
  const values = statements.filter((statement) => !isType(statement));
  if (values.length && !docOf(values[0]).summary) throw new Error(`The export ${name} has no doc comment.`);
  const parts = [values, statements.filter(isType)]
    .filter((group) => group.length)
    .flatMap((group) => {
      const { summary, examples } = docOf(group[0]);
      return [summary, fenced(group.map(signatureOf).join('\n')), ...examples.map(fenced)];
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
  for (const [title, names] of topicsOf(entry, entry === entries[0])) {
    contents.push(`- **${link(title)}:** ${names.map(link).join(', ')}`);
    sections.push(`## ${title}`, ...names.map((name) => describe(name, entry.declared.get(entry.exported.get(name)))));
  }
}

const unexported = entries.flatMap(({ declared, exported }) =>
  [...declared].filter(([name]) => ![...exported.values()].includes(name)).flatMap(([, statements]) => statements),
);
if (unexported.length) {
  const withComment = (statement) => [...(statement.jsDoc ?? []).map((doc) => doc.getText()), signatureOf(statement)];
  sections.push(
    '## Supporting types',
    'The signatures above use these. They are not exported.',
    fenced(unexported.flatMap(withComment).join('\n')),
  );
}

deliver(FILE, await formatted([INTRODUCTION, contents.join('\n'), ...sections].join('\n\n'), FILE));
