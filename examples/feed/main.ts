import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { batches, forEach, graceful, merge, scoped, takeUntil } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { openArchive } from './archive.ts';
import { readArguments } from './arguments.ts';
import { follow } from './follow.ts';
import { serveSample } from './sample.ts';

const { feeds: given, silence, out = join(mkdtempSync(join(tmpdir(), 'feed-')), 'events.ndjson') } = readArguments();

const main = scoped(function* (scope) {
  const feeds = given.size > 0 ? given : yield* serveSample(scope);
  const { positions, append } = yield* openArchive(scope, out);

  const entriesOf = ([feed, url]: [string, URL]) =>
    follow(url, positions.get(feed) ?? 0, {
      silence,
      onRetry: (reason, position, ms) =>
        console.log(`${feed}: Going on after ${position} in ${Math.round(ms)} ms. ${String(reason)}`),
    }).map((event) => ({ feed, event }));

  console.log(`Writing to ${out}`);
  yield* graceful(5000)((stopping) =>
    // `takeUntil` comes before `batches`, so that the last batch is written though it is not full.
    merge([...feeds].map(entriesOf)).pipe(takeUntil(stopping), batches(500, { maxWait: 200 }), forEach(append)),
  );
});

runMain(main.mapRej(String));
