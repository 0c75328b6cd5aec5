import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { startNode } from '../support/process.js';
import { wrappers } from '../support/wrappers.js';

const ENDINGS = ['Resolved value', 'Rejected reason', 'Crashed Error: bug', 'Canceled'];
const LINES = ['at once', 'later'].flatMap((when) => ENDINGS.map((end) => `${when}: ${end}, released 1\n`));

/** Tests every operator with ./tower.ts, each in a process of its own. */
export function testTowers(levels, nodeFlags = []) {
  let script;
  beforeAll(() => {
    const options = { entryPoints: [join(__dirname, 'tower.ts')], bundle: true, format: 'esm', write: false };
    script = buildSync(options).outputFiles[0].text;
  });

  test.concurrent.each(wrappers('variant').map(([name]) => name))(
    `of %s, ${levels} deep, end in all four ways, at once and later`,
    async (name) => {
      // Its first hundred levels run inside `enter`, which takes about a quarter of the usual stack.
      const flags = name === 'within' ? [] : nodeFlags;
      const { child, exited } = startNode([...flags, '--input-type=module', '-', name, String(levels)]);
      child.stdin.end(script);
      const { stdout, stderr } = await exited;
      expect(stdout + stderr).toBe(LINES.join(''));
    },
    600_000,
  );
}
