import { parseArgs } from 'node:util';

const USAGE = 'Usage: npm run example feed -- [name=URL ...] [--out file] [--silence ms]';

function readFeed(argument: string): [string, URL] {
  const [, name, url] = /^([\w-]+)=(https?:.+)$/.exec(argument) ?? [];
  if (!URL.canParse(url)) throw new Error(`Give a feed as name=URL, not as ${argument}.`);
  return [name, new URL(url)];
}

/** Exits with code 2 if they are wrong. */
export function readArguments() {
  try {
    const options = { out: { type: 'string' }, silence: { type: 'string', default: '3000' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (!/^[1-9]\d{0,8}$/.test(values.silence)) throw new Error('--silence takes a whole number from 1.');
    const feeds = new Map(positionals.map(readFeed));
    if (feeds.size < positionals.length) throw new Error('Give each feed a name of its own.');
    return { feeds, out: values.out, silence: Number(values.silence) };
  } catch (thrown) {
    console.error(`${thrown instanceof Error ? thrown.message : String(thrown)}\n${USAGE}`);
    process.exit(2);
  }
}
