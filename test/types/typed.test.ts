import { startNode } from '../support/process.js';

describe('Typed', () => {
  test('the compiler infers and refuses what the *.types.ts files say', async () => {
    const { code, stdout } = await startNode([require.resolve('typescript/bin/tsc'), '--project', __dirname]).exited;
    expect(stdout).toBe('');
    expect(code).toBe(0);
  });
});
