// The suites of `npm run check`. CONTRIBUTING.md says why each is apart.
// A suite has the folders whose own packages it needs, and its shell commands.
const slow = (name) => `SUITE=${name} jest --config test/slow.config.js`;
const onLts = (command) => `bash scripts/on-lts.sh ${command}`;

export const SUITES = {
  quick: {
    about: "The README's two commands",
    // The build is done already.
    commands: ['npm start', 'npm test --ignore-scripts'],
  },
  slow: {
    about: 'The larger examples, real signals, the slower law tests, and nesting 100,000 deep',
    commands: [
      'FULL_DEPTH=1 jest test/guarantees/stack-safe test/sources/ --maxConcurrency=2',
      `${slow('slow')} --maxConcurrency=2`,
    ],
  },
  manual: {
    about: "The manual's examples and recipes, and writeTo against Node's pipeline",
    folders: ['test/docs'],
    commands: [slow('manual')],
  },
  package: {
    about: 'The quick tests again on dist/, and the packed package in a new project',
    folders: ['test/package'],
    commands: ['jest --config test/built.config.js', slow('package')],
  },
  size: {
    about: 'The budgets for bundle size',
    commands: ['node scripts/size.js'],
  },
  released: {
    about: "Each release's examples, types and surface, against today's package",
    folders: ['test/docs'],
    commands: ['node scripts/releases.js && jest --config test/released.config.js'],
  },
  versions: {
    about: 'The newest Node LTS, and old and new versions of each peer (needs micromamba)',
    folders: ['test/peers/oldest', 'test/peers/later', 'test/peers/refused', 'test/docs'],
    commands: [
      'LINT_PEERS=test/peers/oldest jest test/tools/eslint.test',
      'LINT_PEERS=test/peers/later jest test/tools/eslint.test',
      'jest --config test/peers/react.config.js',
      onLts('jest --testMatch "**/test/peers/*.check.ts" --maxConcurrency=2'),
      onLts(
        `node --eval "import('lawful-future').then(require('./test/package/consumer/smoke.cjs')).then(console.log)" | grep -x works`,
      ),
      onLts(
        'jest test/outside/ test/streams/ test/concurrent/ test/sources/ test/guarantees/own-context test/interop/node.test',
      ),
    ],
  },
  runtimes: {
    about: 'Deno, Bun, workerd and jsdom, and installs by npm, by pnpm and from a git URL',
    folders: ['test/runtimes'],
    commands: ['jest --testMatch "**/test/runtimes/*.check.ts" --maxWorkers=2'],
  },
  browser: {
    about: 'The script tag and the search example (needs Chromium)',
    folders: ['test/runtimes'],
    commands: ['jest --testMatch "**/test/runtimes/browser/*.check.ts" --runInBand'],
  },
  service: {
    about: 'The order service, on a throwaway server (needs PostgreSQL)',
    folders: ['examples/service'],
    commands: ['jest --testMatch "**/test/service/*.check.ts" --runInBand'],
  },
  temporal: {
    about: 'The durable saga, on a dev server (needs temporal or micromamba)',
    folders: ['examples/temporal'],
    commands: ['npm test --prefix examples/temporal'],
  },
  // After temporal, whose install lets the typed rules see that example too.
  lint: {
    about: 'ESLint and Prettier on all code, and tsc on the source and on the examples',
    folders: ['examples/service', 'test/docs'],
    commands: ['eslint .', 'prettier --check .', 'tsc', 'tsc --project examples'],
  },
  soak: {
    about: 'A million random runs of pipelines, and of the model. It takes [runs] [seed] [pipelines | model]',
    commands: ['esbuild test/soak.ts --bundle --platform=node --log-level=warning | node -'],
    onlyByName: true,
  },
  mutation: {
    about: 'The mutation tests, with Stryker',
    commands: ['npm test --prefix test/mutation --'],
    onlyByName: true,
  },
};
