// node run-example.js <compiled example> <the file it came from> <line of each marker>...
import { pathToFileURL } from 'node:url';
import { inspect, isDeepStrictEqual } from 'node:util';
import './steady-time.js';

const [compiled, origin, ...lines] = process.argv.splice(2);
const unchecked = new Set(lines.map(Number));
// Collected, not thrown: inside a Future's callback a throw would be a crash, which the example may handle.
const problems = [];

globalThis.checkShown = (line, actual, shown) => {
  unchecked.delete(line);
  if (!isDeepStrictEqual(actual, shown)) {
    problems.push(`${origin}:${line}: shows ${inspect(shown)}, but gives ${inspect(actual)}`);
  }
  return actual;
};

process.on('exit', () => {
  for (const line of unchecked) problems.push(`${origin}:${line}: this result was never checked`);
  if (!problems.length) return;
  console.error(problems.join('\n'));
  process.exitCode = 1;
});

await import(pathToFileURL(compiled));
