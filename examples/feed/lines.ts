import { Source } from 'lawful-future';

/** The whole lines of a text. Unlike `readline`, this leaves out a last line that has no end, as it may have been cut. */
export const linesOf = <E>(chunks: Source<E, string>): Source<E, string> =>
  Source.of('').chain((rest) =>
    chunks.chain((chunk) => {
      const lines = chunk.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      return lines;
    }),
  );
