// Someone who has only the installed package can follow every link of the manual.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ROOT } from '../support/process.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

/** npm packs these three, whatever `files` says. */
const ALWAYS_PACKED = ['LICENSE', 'README.md', 'package.json'];
const PACKED = [...ALWAYS_PACKED, ...JSON.parse(read('package.json')).files];
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((file) =>
  file.endsWith('.md'),
);

function isShipped(file) {
  const isPacked = PACKED.some((entry) => file === entry || file.startsWith(`${entry}/`));
  return isPacked && statSync(join(ROOT, file), { throwIfNoEntry: false })?.isFile();
}

const withoutBlocks = (text) => text.replace(/^ *(`{3,}).*\n[^]*?^ *\1 *$/gm, '');

/** As GitHub makes them: a heading that comes again gets a number. */
function anchorsOf(text) {
  const slugs = [...withoutBlocks(text).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function brokenLinks(page, text) {
  const prose = withoutBlocks(text).replace(/`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)/g)].map(([, link]) => link);
  return links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [path, anchor] = link.split('#');
    const file = path ? posix.join(posix.dirname(page), path) : page;
    return !isShipped(file) || (anchor !== undefined && !anchorsOf(path ? read(file) : text).includes(anchor));
  });
}

test.each(PAGES)('every link in %s leads to a file and a heading that the package ships', (page) => {
  expect(brokenLinks(page, read(page))).toEqual([]);
});

test('the check finds a missing file, a missing heading, and a file that only the repository has', () => {
  const sound = ['#tea', '#tea-1', 'lint.md#versions', '../LICENSE', 'https://example.com/#tea'];
  const broken = ['#tea-2', '#comment', 'lint.md#tea', 'tea.md', '../src/index.ts'];
  const links = [...sound, ...broken].map((link) => `[\`a\` link](${link})`);
  const text = ['# Tea', '## `Tea`?', '```sh', '# comment', '```', ...links].join('\n');
  expect(brokenLinks('docs/guide.md', text)).toEqual(broken);
});
